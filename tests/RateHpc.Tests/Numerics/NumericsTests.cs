using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

public class NumericsTests
{
    /// <summary>Each function with its relative tolerance. The reference values come from tools/references/functions.py.</summary>
    private static readonly Dictionary<string, (Func<double[], double> Value, double Tolerance)> Functions = new()
    {
        ["log-gamma"] = (x => Scalar.LogGamma(x[0]), 5e-14),
        ["exp-minus-one"] = (x => Scalar.ExpM1(x[0]), 1e-15),
        ["log-one-plus"] = (x => Scalar.Log1P(x[0]), 1e-15),
        ["normal-cdf"] = (x => Scalar.NormalCdf(x[0]), 1e-13),
        ["gamma-cdf"] = (x => ChiSquare.GammaCdf(x[0], x[1]), 1e-13),
        ["chi-square-cdf"] = (x => new ChiSquareLaw(x[1], x[2]).At(x[0]).Below, 1e-9),
        ["chi-square-log-density"] = (x => ChiSquareDensity.Log(x[0], x[1], x[2]), 1e-11),
        ["student-multiplier"] = (x => Student.Multiplier95((long)x[0]), 2.5e-7),
        ["integral-of-b"] = (x => Decay.IntegralOfB(x[0], x[1]), 1e-14),
        ["integral-of-product"] = (x => Decay.IntegralOfProduct(x[0], x[1], x[2]), 1e-13),
        ["integral-of-damped-b"] = (x => Decay.IntegralOfDampedB(x[0], x[1], x[2]), 1e-13),
    };

    public static TheoryData<string> Names => Reference.Ids("functions");

    [Theory]
    [MemberData(nameof(Names))]
    public void FunctionsMatchFortyDigitArithmetic(string name)
    {
        var one = Reference.Case("functions", name);
        foreach (var (point, value) in one["at"].AsArray().Zip(one["value"].Numbers()))
            Check.Relative(value, Functions[name].Value(point.Numbers()), Functions[name].Tolerance, point.ToJsonString());
    }

    /// <summary>Fisher's expansion states an error below 1e-7.</summary>
    [Fact]
    public void StudentsMultiplierKeepsItsStatedError() => Check.Near(2.042272456301238, Student.Multiplier95(30), 1e-7);

    [Fact]
    public void ARootIsFoundToTheLastBitInEitherDirection()
    {
        Check.Near(Math.Sqrt(2), Root.Between(x => x * x - 2, 0, 9), 3e-16);
        Check.Near(-Math.Sqrt(2), Root.Between(x => x * x - 2, -9, 0), 3e-16);
    }

    [Fact]
    public void SortingAgreesWithTheRuntimeOnSmoothSkewedTiedAndExtremeValues() =>
        Check.ForAll(Gen.Select(Gen.Double[-1, 1].Array[1, 3000], Gen.Int[0, 6]), 140, random =>
        {
            Func<double, double>[] shapes =
            [
                x => x,
                x => Math.Exp(300 * x),
                x => Math.Tan(1.57 * x),
                x => Math.Round(9 * x * x * x),
                x => x * double.MaxValue,
                x => x * 1e-320,
                _ => 0.5,
            ];
            double[] values = [.. random.Item1.Select(shapes[random.Item2])];
            Assert.Equal(values.Order(), Sorted.Of(values));
        });

    [Theory]
    [InlineData(0.05, 1)]
    [InlineData(0.25, 1.5)]
    [InlineData(0.5, 3)]
    [InlineData(0.8, 6.8)]
    [InlineData(0.99, 8)]
    public void QuantilesJoinTheMidpointsOfTheSteps(double p, double value) => Check.Near(value, Sorted.Quantile([1, 2, 4, 8], p), 1e-14);

    [Fact]
    public void TiesCountHalfInTheShareBelow() =>
        Assert.Equal([0, 0.1, 0.2, 0.5, 0.9, 1], new[] { -3, -2, -1, 0, 7, 8.0 }.Select(value => Sorted.ShareBelow([-2, -0.0, 0, 0, 7], value)));

    [Fact]
    public void CrpsIsTheMeanDistanceLessHalfTheMeanGap() =>
        Check.ForAll(Gen.Select(Gen.Double[-1, 1].Array[1, 30], Gen.Double[-2, 2]), 30, random =>
        {
            var (sample, actual) = random;
            double expected = sample.Average(x => Math.Abs(x - actual)) - sample.Average(x => sample.Average(y => Math.Abs(x - y))) / 2;
            Check.Near(expected, Sorted.Crps([.. sample.Order()], actual), 1e-14);
        });

    [Fact]
    public void CholeskySolvesAsALibraryDoesAndSeesASingularMatrix()
    {
        double[] a = [4, 2, -1, 2, 5, 3, -1, 3, 6];
        double[] x = [1, -2, 3];
        var expected = Matrix<double>.Build.DenseOfRowMajor(3, 3, a).Solve(Vector<double>.Build.DenseOfArray(x));
        Assert.True(Cholesky.Factor(a, 3));
        Cholesky.Solve(a, x);
        Check.AllNear(expected, x, 1e-14);
        double[] singular = [4, 2, 2, 2, 1, 1, 2, 1, 10];
        Assert.False(Cholesky.Factor(singular, 3));
        Assert.Equal([2, 1, 0, 1, 0, 3], [singular[0], singular[3], singular[4], singular[6], singular[7], singular[8]]);
    }

    [Theory]
    [InlineData("kapa", " Did you mean kappa?")]
    [InlineData("SIGMAS", " Did you mean sigma?")]
    [InlineData("r", " Did you mean r0?")]
    [InlineData("xy", "")]
    [InlineData("sxxxa", "")]
    [InlineData("sigxx", " Did you mean sigma?")]
    [InlineData("matxrxtyxstep", " Did you mean maturity-step?")]
    [InlineData("mxtxrxtyxstxp", "")]
    public void ANameIsSuggestedWithinAThirdOfItsLetters(string typed, string suggestion) =>
        Assert.Equal(suggestion, RateHpc.Names.Suggest(typed, ["kappa", "sigma", "r0", "maturity-step"]));
}
