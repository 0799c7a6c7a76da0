namespace RateHpc.Tests;

public class ControlTests
{
    private static readonly SimulationOptions Controlled = new() { Variance = VarianceReduction.Control, Sampler = Sampler.Pseudo };
    private static readonly Curve Flat = Curve.Flat(0.03);
    private static readonly Model Exact = new HullWhite(Flat, 0.1, 0.01);

    [Fact]
    public void AnOptionIsControlledByItsExpiryAndEachPayment()
    {
        var option = Instrument.BondOption(OptionType.Call, 1, 3, 1, 0.05, 1);
        Check.AllNear([P(1), 0.05 * P(2), 1.05 * P(3)], Means(Exact, option), 1e-15);
    }

    [Fact]
    public void ACapIsControlledByTheSwapletOfEachPeriod() =>
        Check.AllNear([P(1) - 1.04 * P(2), P(2) - 1.04 * P(3)], Means(Exact, Instrument.Cap(1, 3, 1, 0.04)), 1e-15);

    /// <summary>Neighbours share a control, so that there are 24 at most, or 2 where the scheme misses their means.</summary>
    [Theory]
    [InlineData("hull-white", 23, 24)]
    [InlineData("hull-white", 24, 13)]
    [InlineData("hull-white", 47, 17)]
    [InlineData("hjm-gaussian", 5, 2)]
    public void ManyPaymentsShareControlsThatSumToTheBond(string name, int payments, int controls)
    {
        double[] means = Means(Zoo.Models[name], Instrument.BondOption(OptionType.Call, 1, 1 + payments, 1, 0.05, 1));
        double bond = Zoo.Kinked.Discount(1 + payments) + Enumerable.Range(2, payments).Sum(year => 0.05 * Zoo.Kinked.Discount(year));
        Assert.Equal(controls, means.Length);
        Check.Near(bond, means.Skip(1).Sum(), 1e-14);
    }

    [Fact]
    public void AnOptionOnAnAssetIsControlledByTheAsset() =>
        Check.AllNear([100], Means(new Gbm(100, 0.03, 0.2), Instrument.European(OptionType.Call, 2, 90)), 1e-12);

    /// <summary>At its mean, CIR has the local variance σ²θ throughout.</summary>
    [Fact]
    public void AOneFactorModelIsControlledByTheSamePayoffUnderVasicek()
    {
        var caplet = Instrument.Caplet(2, 3, 0.04);
        double twin = Pricer.Price(new Vasicek(0.04, 0.5, 0.04, 0.1 * 0.2), caplet, new() { Paths = 64 }).Exact.Value;
        Check.AllNear([twin], Means(new Cir(0.04, 0.5, 0.04, 0.1), caplet), 1e-12);
    }

    /// <summary>The price is the intercept of a regression on the centred control, and its error is the intercept's.</summary>
    [Fact]
    public void AControlledPriceIsTheTextbookRegressionEstimate()
    {
        const int Paths = 200;
        var model = new Gbm(100, 0.03, 0.3);
        var options = Controlled with { Paths = Paths, Steps = 1, Seed = 7 };
        var scenarios = Scenarios.Of(model, options with { Variance = null }, 1, 1, []);
        double[] spots = [.. Zoo.Paths(scenarios, Zoo.Alone)[0].Where((_, row) => row % 2 == 1)];
        double[] x = [.. spots.Select(spot => P(1) * spot - 100)];
        double[] y = [.. spots.Select(spot => P(1) * Math.Max(0, spot - 95))];
        double xMean = x.Average();
        double squares = x.Sum(value => Math.Pow(value - xMean, 2));
        double slope = x.Zip(y, (a, b) => (a - xMean) * b).Sum() / squares;
        double intercept = y.Average() - slope * xMean;
        double variance = x.Zip(y, (a, b) => Math.Pow(b - intercept - slope * a, 2)).Sum() / (Paths - 2);

        var estimate = Pricer.Price(model, Instrument.European(OptionType.Call, 1, 95), options);
        Check.Relative(intercept, estimate.Price, 1e-11);
        Check.Relative(Math.Sqrt(variance * (1.0 / Paths + xMean * xMean / squares)), estimate.StandardError, 1e-9);
    }

    [Theory]
    [InlineData(15, false)]
    [InlineData(16, true)]
    public void AControlIsFittedOnlyOnSixteenDraws(int paths, bool fitted)
    {
        double Price(VarianceReduction variance) =>
            Pricer.Price(Exact, Instrument.ZeroBond(2), Controlled with { Paths = paths, Variance = variance }).Price;
        Check.Near(fitted ? P(2) : Price(VarianceReduction.None), Price(VarianceReduction.Control), 1e-15);
    }

    /// <summary>A payoff times the normal density peaks at z = 1 for an option at the money, on the side where it pays.</summary>
    [Theory]
    [InlineData(OptionType.Call, -1)]
    [InlineData(OptionType.Put, 1)]
    public void TheMeasureChangeSteersToThePeakOfThePayoff(OptionType type, int z)
    {
        var model = new Vasicek(0.03, 0.5, 0.05, 0.001);
        var option = Instrument.BondOption(type, 2, 5, model.InitialCurve.Discount(5) / model.InitialCurve.Discount(2));
        double deviation = 0.001 * Math.Sqrt(1 - Math.Exp(-2));
        Check.Relative(z / deviation, model.Spec(Scheme.Taylor2).TiltTowards(option.Product.Claims[0]), 1e-12);
    }

    /// <summary>One path in 200,000 reaches this strike: hardly one of the first 2,048, and five of the largest pilot.</summary>
    [Fact]
    public void APilotGrowsUntilAFarOptionPays()
    {
        var job = new PricingJob(
            Zoo.Models["vasicek"],
            [Instrument.Caplet(1, 2, 0.0708)],
            new() { Tolerance = 1e-6, Sampler = Sampler.Pseudo }
        );
        var pilot = new BiasControl(job, Zoo.Alone).Refine(job.First);
        Assert.Contains(pilot.Paths, new[] { 8 * 2048L, 64 * 2048, 512 * 2048 });
        Assert.True(pilot.Prices[0].Mean > 0);
    }

    private static double P(double time) => Math.Exp(-0.03 * time);

    private static double[] Means(Model model, Instrument instrument) =>
        new Controls(model, [instrument.Product], PricingRecipe.For(model, [instrument], Controlled)).Regressions[0].Expected;
}
