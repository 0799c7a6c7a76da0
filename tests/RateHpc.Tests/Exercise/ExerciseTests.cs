using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

public class ExerciseTests
{
    /// <summary>bermudan-hull-white-1 of tests/reference/exotics.json.</summary>
    private const double FiveYearValue = 0.017052671745;

    private static readonly Model Flat = new HullWhite(Curve.Flat(0.03), 0.1, 0.01);
    private static readonly Instrument FiveYears = Instrument.Bermudan(SwaptionType.Payer, 1, 5, 1, 0.03);
    private static readonly SimulationOptions Small = new() { Paths = 512 };

    public static TheoryData<string> Models => Zoo.Names;

    /// <summary>The forward rates of the curve's four years are 3.0%, 2.4%, 3.4% and 3.9%.</summary>
    [Fact]
    public void WithoutVolatilityTheBestDateIsTaken()
    {
        static double P(double time) => Zoo.Kinked.Discount(time);
        Instrument[] book =
        [
            Instrument.Bermudan(SwaptionType.Payer, 0, 4, 1, 0.03),
            Instrument.PuttableBond(4, coupon: 0.03, frequency: 1, expiry: 1, strike: 0.999),
            Instrument.CallableBond(4, coupon: 0.05, frequency: 1, expiry: 1, strike: 1.01),
            Instrument.Bermudan(SwaptionType.Receiver, 0, 4, 1, 0.06),
            Instrument.Bermudan(SwaptionType.Receiver, 1, 4, 1, 0.01),
        ];
        var prices = Pricer.PriceAll(new HullWhite(Zoo.Kinked, 0.1, 0), book, new() { Paths = 32 });
        double[] expected =
        [
            P(2) - P(4) - 0.03 * (P(3) + P(4)),
            0.03 * (P(1) + P(2)) + 0.999 * P(2),
            (0.05 + 1.01) * P(1),
            0.06 * (P(1) + P(2) + P(3) + P(4)) + P(4) - 1,
            0,
        ];
        Check.AllNear(expected, prices.Select(price => price.Price), 1e-11);
        Assert.Equal([[0, 0, 1, 0], [0, 1, 0], [1, 0, 0], [1, 0, 0, 0], [0, 0, 0]], prices.Select(Chances));
        Assert.All(prices, price => Check.Near(0, price.Exercise.DualityGap, 1e-11));
    }

    /// <summary>A payer on one period exercises where its bond is below 1/1.04, which is where the normal short rate is above a level.</summary>
    [Fact]
    public void OneDateGivesTheEuropeanAndItsRiskNeutralProbability()
    {
        const double Kappa = 0.2, Theta = 0.045, Sigma = 0.012;
        double b = (1 - Math.Exp(-Kappa)) / Kappa;
        double logA = (Theta - Sigma * Sigma / (2 * Kappa * Kappa)) * (b - 1) - Sigma * Sigma * b * b / (4 * Kappa);
        double mean = Theta + (0.03 - Theta) * Math.Exp(-3 * Kappa);
        double deviation = Sigma * Math.Sqrt((1 - Math.Exp(-6 * Kappa)) / (2 * Kappa));
        Instrument[] book = [Instrument.Bermudan(SwaptionType.Payer, 3, 4, 1, 0.04), Instrument.Caplet(3, 4, 0.04)];
        var prices = Pricer.PriceAll(new Vasicek(0.03, Kappa, Theta, Sigma), book, new() { Paths = 4096 });
        Check.Priced(prices[1].Exact.Value, prices[0]);
        Assert.Equal(0, prices[0].Exercise.DualityGap);
        var date = Assert.Single(prices[0].Exercise.Dates);
        Check.Near(1 - Normal.CDF(mean, deviation, (logA + Math.Log(1.04)) / b), date.Probability, Check.Sigmas * date.StandardError.Value);
        Assert.Null(prices[1].Exercise);
    }

    /// <summary>Without dividends a call is never exercised early, so it has the price of Black and Scholes.</summary>
    [Fact]
    public void AnAmericanCallIsAEuropean()
    {
        var call = Pricer.Price(new Gbm(42, 0.1, 0.2), Instrument.American(OptionType.Call, 0.5, 8, 40), Small);
        Check.Priced(4.759422392871535, call);
        Assert.Equal([0, 0, 0], Chances(call)[..3]);
    }

    [Fact]
    public void TheBoundsEncloseThePriceOnTheSideOfWhoeverHasTheRight()
    {
        Instrument[] book = [FiveYears, Instrument.CallableBond(5, 0.03, 1, expiry: 1), Instrument.PuttableBond(5, 0.03, 1, expiry: 1)];
        var prices = Pricer.PriceAll(Flat, book, new() { Paths = 2048 });
        Check.Priced(FiveYearValue, prices[0], prices[0].BiasBound.Value);
        Assert.All(prices, price => Assert.InRange(price.Exercise.DualityGap, 1e-12, Math.Min(1e-6, price.BiasBound.Value)));
        foreach (var (price, side) in prices.Zip([1, -1, 1]))
        {
            var bounds = price.Exercise;
            Assert.Equal(price.Price, side > 0 ? bounds.LowerBound : bounds.UpperBound);
            Check.Near(bounds.DualityGap, bounds.UpperBound - bounds.LowerBound, 1e-15);
            Check.Near(side * price.BiasBound.Value, price.Upper - price.Price - (price.Price - price.Lower), 1e-15);
        }

        // The put swaps the bond for 1, as a payer does.
        double bond = Enumerable.Range(1, 5).Sum(year => 0.03 * Math.Exp(-0.03 * year)) + Math.Exp(-0.15);
        Check.Near(bond + prices[0].Price, prices[2].Price, 1e-12);
    }

    /// <summary>A fit of zero exercises as soon as the coming period pays. Its loss is large, and the upper bound must allow for it.</summary>
    [Fact]
    public void APoorRuleStillGivesTrueBounds()
    {
        var job = new PricingJob(Flat, [FiveYears], new() { Paths = 4096 });
        var rules = job.Plan(job.First).Exercise.Rules(Zoo.Alone);
        rules[FiveYears.Product] = new([.. rules[FiveYears.Product].Fits.Select(fit => fit is null ? null : fit with { Weights = [] })]);
        var price = PricingRun.Of(job, Shard.Whole, Zoo.Alone).Tally.Estimates()[0];
        Assert.InRange(FiveYearValue - price.Price, Check.Sigmas * price.StandardError.Value, price.Exercise.DualityGap);
    }

    [Fact]
    public void TheRuleDependsOnTheSeedAndNotOnThePricingPaths()
    {
        static string Digest(SimulationOptions options) =>
            PricingRun.Of(new(Flat, [FiveYears], options), Shard.Whole, Zoo.Alone).Tally.RulesDigest;
        Assert.Equal(Digest(Small), Digest(new() { Paths = 100, Sampler = Sampler.Pseudo }));
        Assert.NotEqual(Digest(Small), Digest(Small with { Seed = 2 }));
        Assert.Distinct([new StreamKey(1), new StreamKey(1).ForPilot, new StreamKey(1).ForTraining]);
    }

    [Theory]
    [InlineData(0, 1e-6, 1, null)]
    [InlineData(0.5e-6, 1e-6, 1, null)]
    [InlineData(0.6e-6, 1e-6, 1, 2)]
    [InlineData(500e-6, 1e-6, 1, 2)]
    [InlineData(520e-6, 1e-6, 1, null)]
    [InlineData(7e-6, 1e-6, 3, 4)]
    [InlineData(0.6e-6, 1e-6, 4, null)]
    [InlineData(1, null, 1, null)]
    public void TrainingGoesOnWhileItIsNeededAndMaySucceed(double gap, double? tolerance, int level, int? next) =>
        Assert.Equal(next, TrainingRule.Harder(new PricingJob(Flat, [FiveYears], new() { Training = level }).First, gap, tolerance)?.Training);

    /// <summary>The tolerance is 10, and the steps leave a bias of 3.</summary>
    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(1, 6, false)]
    [InlineData(1, 8, true)]
    [InlineData(11, 6, true)]
    [InlineData(11, 8, true)]
    [InlineData(1, 11, false)]
    [InlineData(8, 8, false)]
    public void TheStepsArePlannedAgainWhereThePilotsGapMisled(double ofPilot, double ofRun, bool expected)
    {
        var planned = new PilotOutcome(Recipe: null, Bias: [3], Prices: [], Paths: 1, WorkPerPath: 1) { Gaps = [ofPilot] };
        Assert.Equal(expected, TrainingRule.WasMisjudged(planned, planned with { Gaps = [ofRun] }, tolerance: 10));
    }

    /// <summary>The bonds of its 119 dates are nearly all its work, and shorter steps add none.</summary>
    [Fact]
    public void ManyDatesLeaveRoomForShorterSteps()
    {
        var job = new PricingJob(Zoo.Models["cir"], [Instrument.Bermudan(SwaptionType.Payer, 0.25, 30, 4, 0.04)], new());
        var plan = job.Plan(job.First);
        var reading = new PilotReading(new(0.05, 1e-6, 31), InTime: new(Bound: 1e-3, IsNoise: false), InMaturity: default, InBonds: 0);
        var pilot = new Pilot(job.First, 2048, plan.WorkPerPath, [reading]) { FixedWork = plan.FixedWork };
        Assert.InRange(new RefinementRule(job, pilot).Next().Recipe.Steps, 2 * job.First.Steps, int.MaxValue);
    }

    [Fact]
    public void OnGivenStepsAPriceBoundsItsGapButATotalHasNoBound()
    {
        var book = Pricer.PriceBook(Zoo.Models["cir"], [Instrument.Bermudan(SwaptionType.Payer, 1, 3, 1, 0.035)], Small with { Steps = 4 });
        Assert.InRange(book.Prices[0].BiasBound.Value, book.Prices[0].Exercise.DualityGap, 1e-4);
        Assert.Contains(book.Prices[0].Notices, notice => notice.Kind == NoticeKind.UnmeasuredBias);
        Assert.Null(book.BiasBound);
    }

    [Fact]
    public void AStudyOfVarianceLeavesOutTheMeasureChange() =>
        Assert.Equal(7, VarianceStudy.Jobs(Zoo.Models["cir"], FiveYears, new()).Count);

    /// <summary>The right to any one date is worth no less than each, and no more than a caplet on every period.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    [Trait("Category", "Statistics")]
    public void UnderEveryModelABermudanLiesBetweenItsEuropeansAndItsCap(string name)
    {
        Instrument[] book =
        [
            Instrument.Bermudan(SwaptionType.Payer, 1.43, 4.43, 1, 0.035),
            Instrument.Bermudan(SwaptionType.Payer, 3.43, 4.43, 1, 0.035),
            .. ((double[])[1.43, 2.43, 3.43]).Select(expiry => Instrument.Swaption(SwaptionType.Payer, expiry, 4.43, 1, 0.035)),
            Instrument.Cap(1.43, 4.43, 1, 0.035),
        ];
        var prices = Pricer.PriceAll(Zoo.Models[name], book, new() { Steps = 16, Paths = 4096, Sampler = Sampler.Sobol });
        double Noise(int i, int j) => Check.Sigmas * (prices[i].StandardError + prices[j].StandardError).Value;
        Assert.All([2, 3, 4], european => Assert.InRange(prices[0].Price, prices[european].Price - Noise(0, european), prices[5].Price));
        Check.Near(prices[4].Price, prices[1].Price, Noise(1, 4));
        Assert.InRange(prices[0].Exercise.DualityGap, 0, 1e-4);
    }

    [Theory]
    [MemberData(nameof(Models))]
    [Trait("Category", "Statistics")]
    public void EveryModelGivesTheSameBitsAtAnyWidthOnAnyThreadsAndInShards(string name) => SameBits(Zoo.Models[name]);

    [Fact]
    public void SoDoesG2OnEveryMachine() => SameBits(Zoo.Models["g2"]);

    [Fact]
    [Trait("Category", "Statistics")]
    public void TheGapUnderProportionalHjmIsBelowABasisPointAtTenYears()
    {
        var model = Hjm.Proportional(Zoo.Smooth, Volatility.Exponential([0.2, 0.15], [0.05, 0.8]));
        var price = Pricer.Price(model, Instrument.Bermudan(SwaptionType.Payer, 1, 10, 1, 0.04), new() { Steps = 80, Paths = 4096 });
        Assert.InRange(price.BiasBound.Value, 1e-6, 1e-4);
    }

    /// <summary>bermudan-g2-6, whose gap is 0.09 bp at the first level.</summary>
    [Fact]
    [Trait("Category", "Statistics")]
    public void AToleranceTrainsHarderOrIsMissed()
    {
        var model = new G2(Curve.Svensson(0.04, -0.02, 0.01, 0.015, 2, 8), 0.8, 0.02, 0.08, 0.013, -0.9);
        var bermudan = Instrument.Bermudan(SwaptionType.Receiver, 2, 12, 2, 0.04);
        var met = Pricer.Price(model, bermudan, new() { Tolerance = 1.5e-5 });
        Assert.InRange(met.Recipe.Training, 2, 4);
        Assert.False(met.MissedTolerance);
        Assert.InRange(met.Upper.Value - met.Price, 0, 1.5e-5);
        Check.Near(0.029854686193, met.Price, 1.5e-5);
        Assert.True(Pricer.Price(model, bermudan, new() { Tolerance = 1e-9, MaxPaths = 2048 }).MissedTolerance);
    }

    [Fact]
    public void WhatCannotBePricedIsRefusedAtOnce()
    {
        Check.Refused(() => Instrument.Bermudan(SwaptionType.Payer, 0, 50.1, 12, 0.03), "exercise dates must be between 1 and 600, but is 602");
        Check.Refused(() => Instrument.CallableBond(400, 0.03, 12, 0), "exercise dates");
        Check.Refused(() => Instrument.American(OptionType.Put, 2, 365, 40), "exercise dates");
        Check.Refused(() => Instrument.CallableBond(5, 0.03, 1, expiry: 4.5), "cannot be redeemed early");
        Check.Refused(() => Instrument.PuttableBond(5, 0.03, 1, expiry: 1, strike: 100), "par is 1");
        Check.Refused(() => Instrument.American(OptionType.Put, 0, 1, 40), "expiry must be above zero");
        var daily = Instrument.American(OptionType.Put, 2, 250, 40);
        Check.Refused(() => Pricer.PriceAll(new Gbm(40, 0.06, 0.2), [.. Enumerable.Repeat(daily, 101)]), "exercise dates in a portfolio");
        Check.Refused(() => Pricer.Price(Flat, daily), "asset of the gbm model");
        Check.Refused(() => Pricer.Price(Flat, FiveYears, new() { Training = 5 }), "training must be between 1 and 4");
        Check.Refused(() => Pricer.Price(Flat, Instrument.ZeroBond(1), new() { Training = 2 }), "early exercise");
        Check.Refused(() => Pricer.Price(Flat, FiveYears, new() { Scheme = Scheme.Direct }), "no path");
        Check.Refused(() => Pricer.Price(Zoo.Models["cir"], FiveYears, new() { Scheme = Scheme.Exact }), "Use qe");
        Check.Refused(() => Pricer.Price(Zoo.Models["cir"], FiveYears, new() { Sampler = Sampler.Coin }), "Gaussian increments");
        Check.Refused(() => Pricer.Price(Zoo.Models["cir"], FiveYears, new() { Variance = VarianceReduction.MeasureChange }), "risk-neutral");
        Check.Refused(() => Valuer.ValueUnder(FiveYears, Flat), "simulation");
        Assert.Equal(Scheme.Qe, new PricingJob(new Cir(0.03, 3, 0.04, 0.06), [FiveYears], new() { Steps = 4 }).First.Scheme.Name);
    }

    private static double[] Chances(PriceEstimate price) => [.. price.Exercise.Dates.Select(date => date.Probability)];

    private static void SameBits(Model model)
    {
        Instrument[] book = [Instrument.Bermudan(SwaptionType.Payer, 0.6, 1.6, 2, 0.03), Instrument.Tarn(1.6, 2, 0.09, 2, 0.03)];
        double[] Numbers(Execution execution, int shards)
        {
            var options = new SimulationOptions { Steps = 4, Paths = 1100, Sampler = Sampler.Sobol, Replicates = 2 };
            var parts = Enumerable.Range(0, shards).Select(i => PricingRun.Of(new(model, book, options), new(i, shards), execution).Tally);
            var prices = PriceTally.Merge([.. parts]).Estimates();
            return [prices[0].Price, prices[0].Upper.Value, .. Chances(prices[0]), prices[1].Price];
        }
        double[] expected = Numbers(Zoo.Alone with { Threads = 3 }, shards: 2);
        Assert.All(VectorWidth.Available, bits => Assert.Equal(expected, Numbers(Zoo.Alone with { VectorBits = bits }, shards: 1)));
    }
}
