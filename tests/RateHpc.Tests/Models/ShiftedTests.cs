namespace RateHpc.Tests;

public class ShiftedTests
{
    private static readonly Curve Negative = Curve.FromZeroRates([0.5, 1, 2, 5, 10, 50], [-0.006, -0.004, -0.005, 0.002, 0.008, 0.004]);

    private static readonly Instrument Swaption = Instrument.Swaption(SwaptionType.Payer, 3, 8, 1, 0.01);

    [Fact]
    public void AShiftedVasicekIsHullWhite()
    {
        var shifted = new Vasicek(0.05, 0.2, 0.08, 0.012).FittedTo(Negative);
        var same = new HullWhite(Negative, 0.2, 0.012);
        Check.Relative(same.Formulas.Value(Swaption.Product).Value, shifted.Formulas.Value(Swaption.Product), 1e-12);
        Check.Near(same.Formulas.LawAt(4).Quantile(0.9), shifted.Formulas.LawAt(4).Quantile(0.9), 1e-15);
        Check.AllNear(Paths(same), Paths(shifted), 1e-14);
    }

    [Fact]
    public void WithoutVolatilityEveryDiscountFactorIsTheCurves()
    {
        double[] times = [0.25, 1, 3.3, 10, 50];
        foreach (var model in new[] { new Cir(0.03, 0.2, 0.03, 0).FittedTo(Negative), new Vasicek(0.01, 0.2, 0.04, 0).FittedTo(Negative) })
        {
            var prices = Pricer.PriceAll(model, [.. times.Select(Instrument.ZeroBond)], new() { Paths = 64 });

            // CIR takes steps even so, and must own up to their error.
            Assert.All(prices, price => Assert.InRange(price.BiasBound.Value, 0, 1e-9));
            foreach (var (time, price) in times.Zip(prices))
                Check.Near(Negative.Discount(time), price.Price, price.BiasBound.Value + 1e-14);
        }
    }

    [Theory]
    [InlineData(Scheme.Direct, null)]
    [InlineData(Scheme.Exact, null)]
    [InlineData(Scheme.Qe, VarianceReduction.Control)]
    [InlineData(Scheme.Split, VarianceReduction.Hedge)]
    [InlineData(Scheme.Richardson, VarianceReduction.MeasureChange)]
    public void EverySchemeOfCirRepricesTheCurveAndAnOption(Scheme scheme, VarianceReduction? variance)
    {
        var model = new Cir(0.03, 0.3, 0.04, 0.06).FittedTo(Negative);
        var options = new SimulationOptions
        {
            Scheme = scheme,
            Variance = variance,
            Steps = 128,
            Paths = 1 << 14,
        };
        Check.Priced(Negative.Discount(7), Pricer.Price(model, Instrument.ZeroBond(7), options), 2e-6);
        var option = Pricer.Price(model, Swaption, options);
        Check.Priced(option.Exact.Value, option, 2e-6);
    }

    [Fact]
    public void AnAbsorbedRateHasNoCurveToShift() => Check.Refused(() => new Cir(0.03, 0.2, -0.01, 0.1).FittedTo(Negative), "Raise theta");

    private static List<double> Paths(Model model)
    {
        var values = new List<double>();
        foreach (
            var batch in Simulator.Paths(
                model,
                new()
                {
                    Horizon = 3,
                    Tenors = [5],
                    Simulation = new() { Paths = 8, Steps = 6 },
                }
            )
        )
            values.AddRange([.. batch.Rate, .. batch.Discount, .. batch.Zero(0)]);
        return values;
    }
}
