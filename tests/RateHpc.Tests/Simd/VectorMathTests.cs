using CsCheck;
using MathNet.Numerics;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

/// <summary>The C library's functions are themselves within one ULP, so each stated error gets that one on top.</summary>
public class VectorMathTests
{
    private static readonly double[] Uniforms =
    [
        .. new Random(1).GetItems(Enumerable.Range(1, 1 << 20).ToArray(), 40_000).Select(i => i / (1048576 + Math.PI)),
    ];

    public static TheoryData<int> Widths => [.. VectorWidth.All];

    [Fact]
    public void ExpIsWithinOneUlp() =>
        Assert.InRange(
            Uniforms.SelectMany(u => new[] { 1400 * u - 700, 2 * u - 1, 1e-8 * u }).Max(x => Ulps(Math.Exp(x), Scalar.Exp(x))),
            0,
            1
        );

    [Fact]
    public void LogIsWithinTwoUlp() =>
        Assert.InRange(
            Uniforms.SelectMany(u => new[] { Math.Exp(1450 * u - 742), 0.5 + u, 1 + 1e-9 * u }).Max(x => Ulps(Math.Log(x), Scalar.Log(x))),
            0,
            2
        );

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(0.0)]
    [InlineData(-800.0)]
    public void EdgesAreThoseOfTheRuntime(double x) => Assert.Equal((Math.Exp(x), Math.Log(x)), (Scalar.Exp(x), Scalar.Log(x)));

    [Fact]
    public void SineAndCosineAreWithinTwoUlp() => Check.ForAll(Gen.Double[-1, 1], 40_000, s =>
        {
            VectorMath.SinCos<Lanes64>(s, out var sin, out var cos);
            Assert.InRange(Math.Max(Ulps(double.SinPi(s / 4), sin.Value), Ulps(double.CosPi(s / 4), cos.Value)), 0, 2);
        });

    /// <summary>The error in z is the error in its probability over the density.</summary>
    [Fact]
    public void InverseNormalIsWithinItsStatedErrorInBothTails()
    {
        foreach (double p in Uniforms.SelectMany(u => new[] { u, Math.Pow(10, -300 * u), 1 - Math.Pow(10, -15 * u) }))
        {
            double z = Scalar.InverseNormal(p),
                x = Math.Abs(z) / Math.Sqrt(2);
            double miss = x < 0.5 ? SpecialFunctions.Erf(x) / 2 - Math.Abs(p - 0.5) : SpecialFunctions.Erfc(x) / 2 - Math.Min(p, 1 - p);
            Assert.Equal(Math.Sign(p - 0.5), Math.Sign(z));
            Check.Near(0, miss / (Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI)), 1e-13 * Math.Abs(z), $"p = {p}");
        }
    }

    [Fact]
    public void TheNormalTailKeepsItsDigits() => Check.Relative(1.1285884059538405e-19, Scalar.NormalCdf(-9), 1e-14);

    [Theory]
    [InlineData(0UL)]
    [InlineData(ulong.MaxValue)]
    public void AWordAtTheEdgeGivesAFiniteNormal(ulong word) =>
        Assert.InRange(Math.Abs(VectorMath.InverseNormal(VectorMath.Uniform(Bits<Lanes64>(word))).Value), 8, 8.5);

    [Theory]
    [MemberData(nameof(Widths))]
    public void EveryWidthGivesTheScalarBits(int bits)
    {
        Assert.SkipUnless(VectorWidth.IsAvailable(bits), $"This processor lacks the vector width {bits}.");
        Assert.Equal(
            Uniforms.Select(u =>
                Scalar.Exp(60 * u - 30) + Scalar.Log(u) + Scalar.InverseNormal(u * u * u) + Scalar.NormalCdf(-(20 * u - 10))
            ),
            VectorWidth.Dispatch(bits, new Mixture())
        );
    }

    [Fact]
    public void AWidthThatIsMissingIsRefused() => Check.Refused(() => VectorWidth.Resolve(1024), "1024", "64");

    private static V Bits<V>(ulong word)
        where V : struct, ILanes<V> => V.Bits(word);

    private static double Ulps(double expected, double actual) =>
        Math.Abs(actual - expected) / (Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected));

    private sealed unsafe class Mixture : IAtWidth<double[]>
    {
        public double[] At<V>()
            where V : struct, ILanes<V>
        {
            double[] values = [.. Uniforms];
            fixed (double* row = values)
            {
                for (int i = 0; i < values.Length; i += V.Count)
                {
                    V u = V.Load(row + i);
                    V.Store(
                        V.Exp(u * 60 - 30) + V.Log(u) + VectorMath.InverseNormal(u * u * u) + VectorMath.NormalSurvival(u * 20 - 10),
                        row + i
                    );
                }
            }
            return values;
        }
    }

    [Fact]
    public void AListOfAnyLengthGetsTheScalarBits()
    {
        for (int length = 0; length < 20; length++)
        {
            double[] values = [.. Enumerable.Range(0, length).Select(i => 0.7 * i - 5)];
            var (exps, tails) = (values.ToArray(), values.ToArray());
            Elementwise.Exp(exps);
            Elementwise.NormalSurvival(tails);
            Assert.Equal(values.Select(Scalar.Exp), exps);
            Assert.Equal(values.Select(value => Scalar.NormalCdf(-value)), tails);
        }
    }
}
