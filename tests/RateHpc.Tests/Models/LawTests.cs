using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

/// <summary>The law of the rate against its textbook formula.</summary>
public class LawTests
{
    private const double Ever = double.PositiveInfinity;

    [Theory]
    [InlineData(2)]
    [InlineData(Ever)]
    public void BlackKarasinskiIsLognormal(double t) =>
        IsLognormal(
            Math.Log(0.05) + Math.Log(0.02 / 0.05) * Math.Exp(-0.4 * t),
            0.3 * Math.Sqrt((1 - Math.Exp(-0.8 * t)) / 0.8),
            new BlackKarasinski(0.02, 0.4, 0.05, 0.3).Formulas.LawAt(t)
        );

    [Fact]
    public void AnAssetIsLognormal() =>
        IsLognormal(Math.Log(100) + (0.05 - 0.02) * 3, 0.2 * Math.Sqrt(3), new Gbm(100, 0.05, 0.2).Formulas.LawAt(3));

    /// <summary>Brigo and Mercurio, (4.7) and (4.12).</summary>
    [Fact]
    public void TwoGaussianFactorsAreNormalAroundTheForwardPlusConvexity()
    {
        double convexity = Math.Pow(0.012 * B(0.5, 3), 2) / 2 + Math.Pow(0.009 * B(0.05, 3), 2) / 2 - 0.7 * 0.012 * 0.009 * B(0.5, 3) * B(0.05, 3);
        double variance = 0.012 * 0.012 * B(1, 3) + 0.009 * 0.009 * B(0.1, 3) - 2 * 0.7 * 0.012 * 0.009 * B(0.55, 3);
        var law = new G2(Curve.FromForwardRates([0, 10], [0.01, 0.06]), 0.5, 0.012, 0.05, 0.009, -0.7).Formulas.LawAt(3);
        var normal = new Normal(0.025 + convexity, Math.Sqrt(variance));
        Check.AllNear(
            [normal.Mean, normal.StdDev, normal.InverseCumulativeDistribution(0.1)],
            [law.Mean, law.Deviation, law.Quantile(0.1)],
            1e-14
        );
        Check.Near(normal.CumulativeDistribution(0.03), law.Cdf(0.03), 1e-14);
    }

    [Fact]
    public void AShiftMovesTheWholeCirLaw()
    {
        var shifted = new Cir(-0.005, 0.5, 0.01, 0.1, shift: 0.02).Formulas.LawAt(2);
        var plain = new Cir(0.015, 0.5, 0.03, 0.1).Formulas.LawAt(2);
        Check.Near(0.01 - 0.015 * Math.Exp(-1), shifted.Mean, 1e-16);
        Check.AllNear([plain.Quantile(0.2) - 0.02, plain.Cdf(0.02)], [shifted.Quantile(0.2), shifted.Cdf(0)], 1e-14);
    }

    [Fact]
    public void WithoutVolatilityOrTimeTheLawIsAPoint()
    {
        Law[] laws = [
            new Cir(0.03, 0, 0, 0, shift: 0.01).Formulas.LawAt(2),
            new Cir(0.03, 1, 0.05, 0.1).Formulas.LawAt(0),
            new Vasicek(0.03, 0, 0, 0).Formulas.LawAt(2),
        ];
        Assert.All(
            laws,
            law => Check.AllNear([0.03, 0, 0.03, 0, 1], [law.Mean, law.Deviation, law.Quantile(0.9), law.Cdf(0.029), law.Cdf(0.031)], 1e-16)
        );
    }

    [Fact]
    public void ALawIsLeftOutWhereThereIsNone()
    {
        Model[] unsettled =
        [
            new Vasicek(0.03, 0, 0, 0.01),
            new Cir(0.03, 0, 0, 0.1),
            new BlackKarasinski(0.03, 0, 0.03, 0.1),
            new Gbm(1, 0, 0.1),
            Zoo.Models["hull-white"],
        ];
        Assert.All(unsettled, model => Assert.Null(model.Formulas.LawAt(Ever)));
        Assert.All(
            [new Cir(0.03, 0.2, -0.01, 0.1), Zoo.Models["ckls"], Zoo.Models["bond-sqrt"]],
            model => Assert.Null(model.Formulas.LawAt(1))
        );
    }

    /// <summary>It is the integral of the bond's squared volatility over its first 3 of 10 years.</summary>
    [Fact]
    public void TheVarianceOfADiscountedBondFollowsFromItsVolatility()
    {
        var volatility = Volatility.Exponential([0.01], [0.2]);
        Model[] models =
        [
            new Vasicek(0.03, 0.2, 0.04, 0.01),
            new HullWhite(Zoo.Smooth, 0.2, 0.01),
            Hjm.Gaussian(Zoo.Smooth, volatility),
            BondVolatilityModel.Deterministic(Zoo.Smooth, volatility),
        ];
        double expected = Integrate.GaussLegendre(t => Math.Pow(0.01 * B(0.2, 10 - t), 2), 0, 3, 16);
        Assert.All(models, model => Check.Relative(expected, model.Formulas.DeflatedVariance(3, 7), 1e-12));
        Assert.Null(Hjm.Proportional(Zoo.Smooth, volatility).Formulas.DeflatedVariance(3, 7));
    }

    [Fact]
    public void TheMeanAfterStepsIsTheSchemesOwn()
    {
        double euler = 0.05 - 0.02 * Math.Pow(1 - 0.5 * 0.25, 8);
        double exact = 0.05 - 0.02 * Math.Exp(-1);
        foreach (var model in new Model[] { new Vasicek(0.03, 0.5, 0.05, 0.01), new Cir(0.03, 0.5, 0.05, 0.03, shift: 0.01) })
        {
            Check.Near(euler, model.Formulas.MeanAfter(Scheme.Euler, 0.25, 8), 1e-16);
            Check.Near(exact, model.Formulas.MeanAfter(Scheme.Exact, 0.25, 8), 1e-16);
            Assert.Null(model.Formulas.MeanAfter(Scheme.Taylor2, 0.25, 8));
        }
        Assert.Null(Zoo.Models["cir-feller"].Formulas.MeanAfter(Scheme.Euler, 0.25, 8));
    }

    private static double B(double k, double t) => (1 - Math.Exp(-k * t)) / k;

    private static void IsLognormal(double logMean, double logDeviation, Law law)
    {
        var expected = new LogNormal(logMean, logDeviation);
        Check.Relative(expected.Mean, law.Mean, 1e-14);
        Check.Relative(expected.StdDev, law.Deviation, 1e-13);
        Check.Relative(expected.InverseCumulativeDistribution(0.9), law.Quantile(0.9), 1e-12);
        Check.AllNear([0.5, 0], [law.Cdf(expected.Median), law.Cdf(-1)], 1e-14);
    }
}
