using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

public class CurveTests
{
    [Fact]
    public void ATableRepricesItsInputsAndItsForwardsIntegrateToIt() =>
        Check.ForAll(Gen.Select(Gen.Double[0.1, 5], Gen.Double[-0.02, 0.08]).Array[1, 12], 200, points =>
        {
            double[] maturities = [.. points.Select((_, i) => points[..(i + 1)].Sum(point => point.Item1))];
            var curve = Curve.FromZeroRates(maturities, [.. points.Select(point => point.Item2)]);
            for (int i = 0; i < points.Length; i++)
            {
                double inside = maturities[i] - points[i].Item1 / 3;
                Check.Relative(Math.Exp(-points[i].Item2 * maturities[i]), curve.Discount(maturities[i]), 1e-14);
                Check.Near((curve.LogDiscount(inside - 1e-6) - curve.LogDiscount(inside + 1e-6)) / 2e-6, curve.Forward(inside), 1e-5);
            }
        });

    [Fact]
    public void AllKindsOfTableAgreeOnAFlatNegativeCurve()
    {
        double[] maturities = [1, 2, 10];
        Curve[] curves =
        [
            Curve.FromZeroRates(maturities, [-0.005, -0.005, -0.005]),
            Curve.FromForwardRates(maturities, [-0.005, -0.005, -0.005]),
            Curve.FromDiscountFactors(maturities, [.. maturities.Select(t => Math.Exp(0.005 * t))]),
        ];
        Assert.All(curves, curve => Assert.All(new[] { 0.3, 4.4, 60 }, t => Check.Relative(Math.Exp(0.005 * t), curve.Discount(t), 1e-13)));
    }

    [Fact]
    public void SvenssonMatchesItsZeroRateFormula()
    {
        static double Slope(double x) => (1 - Math.Exp(-x)) / x;
        double zero =
            0.04 - 0.015 * Slope(7 / 1.5) + 0.01 * (Slope(7 / 1.5) - Math.Exp(-7 / 1.5)) - 0.005 * (Slope(7 / 8.0) - Math.Exp(-7 / 8.0));
        Check.Relative(Math.Exp(-7 * zero), Zoo.Smooth.Discount(7), 1e-14);
    }

    [Fact]
    public void FittedModelsWithoutVolatilityRepriceAKinkedCurveToFiftyYears()
    {
        var (none, curve) = (
            Volatility.Exponential([0], [0.1]),
            Curve.FromZeroRates([1, 2, 3, 10, 20, 50], [-0.006, 0.01, 0.002, 0.03, 0.021, 0.033])
        );
        double[] maturities = [1, 2, 3, 10, 20, 50];
        foreach (
            var model in new[]
            {
                new HullWhite(curve, 0.1, 0),
                new G2(curve, 0.1, 0, 1, 0, 0),
                Hjm.Gaussian(curve, none),
                Hjm.Proportional(curve, none),
                BondVolatilityModel.Deterministic(curve, none),
            }
        )
        {
            var prices = Pricer.PriceAll(model, [.. maturities.Select(Instrument.ZeroBond)], new() { Paths = 64 });
            for (int i = 0; i < maturities.Length; i++)
                Check.Relative(curve.Discount(maturities[i]), prices[i].Price, 1e-12);
        }
    }

    [Fact]
    public void MaturitiesMustRise() => Check.Refused(() => Curve.FromZeroRates([2, 1], [0.01, 0.02]), "aturit");

    /// <summary>The areas under the forward rate are a rectangle, two trapezoids and a rectangle.</summary>
    [Theory]
    [InlineData(0.5, 0.02, 0.01)]
    [InlineData(2, 0.035, 0.0475)]
    [InlineData(3, 0.05, 0.09)]
    [InlineData(4, 0.04, 0.135)]
    [InlineData(9, 0.01, 0.23)]
    public void ForwardRatesAreJoinedByStraightLines(double maturity, double forward, double area)
    {
        Curve[] curves = [
            Curve.FromForwardRates([1, 3, 7], [0.02, 0.05, 0.01]),
            Curve.FromForwardRates([0, 1, 3, 7], [0.02, 0.02, 0.05, 0.01]),
        ];
        Assert.All(curves, curve => Check.AllNear([forward, Math.Exp(-area)], [curve.Forward(maturity), curve.Discount(maturity)], 1e-15));
    }

    /// <summary>
    /// The mean forwards between the nodes are 2%, 3%, 0.5% and −1%. At 1 and at 4 the forward blends its neighbours by distance, at 3
    /// it is held to twice the smaller, and at each end it leaves no curvature. A Hermite cubic's midpoint is its mean plus h(f₀ − f₁)/8.
    /// </summary>
    [Fact]
    public void ZeroRatesAreJoinedByASplineWhoseForwardsKeepTheirSign()
    {
        double[] maturities = [0, 1, 3, 4, 7];
        double[] areas = [0, 0.02, 0.08, 0.085, 0.055];
        double[] forwards = [0.055 / 3, 0.07 / 3, 0.01, 0.00125, -0.015625];
        Curve[] curves =
        [
            Curve.FromZeroRates(maturities[1..], [.. areas.Zip(maturities, (area, maturity) => area / maturity).Skip(1)]),
            Curve.FromDiscountFactors(maturities, [.. areas.Select(area => Math.Exp(-area))]),
        ];
        foreach (var curve in curves)
        {
            Check.AllNear(forwards, maturities.Select(curve.Forward), 1e-15);
            Check.Relative(Math.Exp(-0.05 - 2 * (forwards[1] - forwards[2]) / 8), curve.Discount(2), 1e-15);
            Check.Relative(Math.Exp(-0.055 - 3 * forwards[4]), curve.Discount(10), 1e-14);
        }
    }

    [Fact]
    public void OnePointMakesAFlatCurve() =>
        Check.AllNear([Math.Exp(-0.03), Math.Exp(-0.15)], new[] { 1.0, 5 }.Select(Curve.FromZeroRates([2], [0.03]).Discount), 1e-15);

    [Fact]
    public void ImpossibleTablesAreRefused()
    {
        Check.Refused(() => Curve.FromZeroRates([], []), "at least one");
        Check.Refused(() => Curve.FromZeroRates([1, 2], [0.01]), "2 maturities and 1 values");
        Check.Refused(() => Curve.FromZeroRates([1, 1], [0.01, 0.02]), "1 follows 1");
        Check.Refused(() => Curve.FromZeroRates([0], [0.01]), "above zero");
        Check.Refused(() => Curve.FromDiscountFactors([0, 1], [0.9, 0.8]), "must be 1, but is 0.9");
        Check.Refused(() => Curve.FromDiscountFactors([1], [0]), "discount factor");
        Check.Refused(() => Curve.FromForwardRates([1, 2], [0.01, double.NaN]), "maturity 2");
    }
}
