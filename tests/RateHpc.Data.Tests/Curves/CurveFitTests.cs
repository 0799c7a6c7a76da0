using System.Globalization;
using Gen = CsCheck.Gen;

namespace RateHpc.Data.Tests;

public class CurveFitTests
{
    private static readonly double[] Maturities = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30];

    private static readonly CsCheck.Gen<double> Beta = Gen.Double[-0.03, 0.03];

    [Fact]
    public void SmithWilsonGivesEiopasEuroCurve()
    {
        string path = Repo.Shared("data/curves/eiopa-rfr-2023-08-no-va.csv");
        var published = CurveFile.Read(
            path,
            new()
            {
                Column = "Euro",
                Units = RateUnits.Decimals,
                Compounding = Compounding.Annual,
            }
        );
        var fit = CurveFitter.Run(
            published,
            CurveShape.SmithWilson,
            new()
            {
                Ufr = 0.0345,
                LastLiquid = 20,
                Convergence = 60,
            }
        );
        double[] rates = [.. File.ReadLines(path).Skip(1).Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture))];
        Assert.Equal((150, 20), (rates.Length, fit.Maturities.Count));
        Check.AllNear(rates, Enumerable.Range(1, 150).Select(years => Math.Pow(fit.Curve.Discount(years), -1.0 / years) - 1), 0.3e-4);
    }

    [Fact]
    public void ItPassesThroughItsPointsAndJustConverges()
    {
        var fit = CurveFitter.Run(Table(Curve.Svensson(0.01, -0.015, 0.01, 0, 2, 2)), CurveShape.SmithWilson, new() { Ufr = 0.04 });
        double Slope(double t) => Math.Log(fit.Curve.Discount(t - 1e-4) / fit.Curve.Discount(t + 1e-4)) / 2e-4;
        Assert.InRange(fit.LargestError, 0, 1e-12);
        Check.Near(Math.Log(1.04) - 1e-4, Slope(70), 1e-9);
        Assert.All(new[] { 0.1, 4, 29, 45 }, t => Check.Near(Slope(t), fit.Curve.Forward(t), 1e-9));
        Assert.Equal(0.05, CurveFitter.Run(Curve.Flat(Math.Log(1.04)), CurveShape.SmithWilson, new() { Ufr = 0.04 }).Parameters["alpha"]);
    }

    [Fact]
    public void RatesFarAboveTheUltimateOneKeepTheirDiscountFactorsPositive()
    {
        var fit = CurveFitter.Run(Curve.Flat(0.25), CurveShape.SmithWilson, new() { Ufr = 0.03, LastLiquid = 10 });
        Assert.All(new[] { 11.0, 20, 60, 150 }, t => Assert.InRange(fit.Curve.Discount(t), 1e-6, 1));
    }

    [Fact]
    public void NelsonAndSiegelsOwnParametersComeBack()
    {
        var fit = CurveFitter.Run(Table(Curve.Svensson(0.035, -0.04, 0.02, 0, 1.7, 1)), CurveShape.NelsonSiegel);
        Assert.Equal(["beta0", "beta1", "beta2", "tau1"], fit.Parameters.Keys);
        Check.AllNear([0.035, -0.04, 0.02, 1.7], fit.Parameters.Values, 1e-7);
    }

    [Fact]
    public void AnySvenssonCurveIsFoundAgain() =>
        Check.ForAll(
            Gen.Select(Gen.Select(Beta, Beta, Beta, (a, b, c) => new[] { a, b, c }), Gen.Double[0.3, 3], Gen.Double[4, 15]),
            20,
            one =>
            {
                var (betas, first, second) = one;
                var curve = Curve.Svensson(0.03, betas[0], betas[1], betas[2], first, second);
                Assert.InRange(CurveFitter.Run(Table(curve), CurveShape.Svensson).LargestError, 0, 1e-6);
            }
        );

    [Fact]
    public void AStraightLineEndsOnABoundAndSaysSo()
    {
        var line = Curve.FromZeroRates(Maturities, [.. Maturities.Select(t => 0.01 + 0.001 * t)]);
        Assert.Equal(NoticeKind.OnBound, Assert.Single(CurveFitter.Run(line, CurveShape.NelsonSiegel).Notices).Kind);
    }

    [Theory]
    [InlineData(CurveShape.NelsonSiegel, 1e308)]
    [InlineData(CurveShape.Svensson, 1e308)]
    [InlineData(CurveShape.Svensson, 1e200)]
    public void RatesThatOverflowAreRefused(CurveShape shape, double rate) =>
        Assert.Contains("overflows", Assert.Throws<InvalidInputException>(() => CurveFitter.Run(Curve.Flat(rate), shape)).Message);

    [Fact]
    public void SmithWilsonGivesNoCurveThatIsNotANumber() =>
        Assert.Throws<InvalidInputException>(() => CurveFitter.Run(Curve.Flat(1e308), CurveShape.SmithWilson, new() { Ufr = 0.033 }));

    [Fact]
    public void OptionsThatDoNotFitAreRefused()
    {
        var curve = Curve.Flat(0.03);
        Check.Refused(() => CurveFitter.Run(curve, CurveShape.SmithWilson), "options.Ufr");
        Check.Refused(() => CurveFitter.Run(curve, CurveShape.SmithWilson, new() { Ufr = 3.45 }), "3.3% is 0.033");
        Check.Refused(() => CurveFitter.Run(curve, CurveShape.SmithWilson, new() { Ufr = 0.03, Convergence = 20 }), "beyond the last");
        Check.Refused(() => CurveFitter.Run(curve, CurveShape.Svensson, new() { Ufr = 0.03 }), "Only smith-wilson");
        Check.Refused(() => CurveFitter.Run(curve, CurveShape.Svensson, new() { LastLiquid = 3 }), "6 parameters", "5 points");
    }

    private static Curve Table(Curve curve) => Curve.FromDiscountFactors(Maturities, [.. Maturities.Select(curve.Discount)]);
}
