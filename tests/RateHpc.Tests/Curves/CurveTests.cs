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
}
