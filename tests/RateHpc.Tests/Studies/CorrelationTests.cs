using MathNet.Numerics.Statistics;
using static RateHpc.VarianceReduction;

namespace RateHpc.Tests;

public class CorrelationTests
{
    private static readonly Gbm Asset = new(100, 0.05, 0.5);
    private static readonly Instrument Forward = Instrument.European(OptionType.Call, expiry: 1, strike: 1e-6);

    /// <summary>e^(σz) and e^(−σz) have the correlation −e^(−σ²). The errors of 200 seeds give their spread to 5%.</summary>
    [Fact]
    public void MirrorsOfALognormalWithATrueErrorBar()
    {
        MeanEstimate[] runs = [.. Enumerable.Range(0, 200).Select(seed => Correlations.OfMirrors(Job(Asset, Forward, Antithetic, seed), Zoo.Alone).Value)];
        double spread = runs.Select(run => run.Mean).StandardDeviation();
        Check.Near(-Math.Exp(-0.25), runs.Average(run => run.Mean), Check.Sigmas * spread / Math.Sqrt(200));
        Check.Relative(spread, runs.Select(run => run.Error.Value).RootMeanSquare(), Check.Sigmas * 0.05);
    }

    /// <summary>Andersen's Table 4, from 10,000 draws, whose own errors are about ours times √(draws/10,000).</summary>
    [Fact]
    public void AndersensCorrelations()
    {
        var options = new SimulationOptions { Scheme = Scheme.Euler, Steps = 32, Paths = 20_000 };
        var rows = VarianceStudy.Of(VarianceStudy.Jobs(new Cir(0.06, 0.4, 0.1, 0.1), Instrument.ZeroBond(5), options), Zoo.Alone);
        MeanEstimate?[] ours = [rows[1].MirrorCorrelation, rows[2].ControlCorrelation, rows[3].ControlCorrelation];
        foreach (var (printed, estimate) in new[] { -0.978, 0.983, -0.758 }.Zip(ours))
            Check.Near(printed, estimate.Value.Mean, 0.0005 + Check.Sigmas * Math.Sqrt(3) * estimate.Value.Error.Value);
    }

    /// <summary>Several controls leave 1 − R² of the variance.</summary>
    [Fact]
    public void SeveralControlsHaveAMultipleCorrelation()
    {
        var model = Zoo.Models["bond-gaussian"];
        double Error(VarianceReduction variance) => TimedPrice.Of(Job(model, Zoo.Instruments[4], variance), Zoo.Alone).Price.Error.Value;
        double correlation = Correlations.OfControl(Job(model, Zoo.Instruments[4], Control), Zoo.Alone).Value.Mean;

        // The price's error also allows for its seven fitted weights.
        Check.Relative(Math.Pow(Error(Control) / Error(None), 2), 1 - correlation * correlation, 0.01);
    }

    [Fact]
    public void NothingRandomHasNoCorrelation()
    {
        var still = new Gbm(100, 0.05, 0);
        Assert.Null(Correlations.OfMirrors(Job(still, Forward, Antithetic), Zoo.Alone));
        Assert.Null(Correlations.OfControl(Job(still, Forward, Control), Zoo.Alone));
    }

    /// <summary>Plain Monte Carlo has the variances 9 and 16 in 1 and 2 seconds, and pairs have 1 and 4 in 2 and 4, on half the draws.</summary>
    [Fact]
    public void EfficiencyIsPooledOverSchemes()
    {
        VarianceRow Row(Scheme scheme, VarianceReduction variance, double error, double seconds) =>
            new(new PricingJob(Asset, [Forward], new() { Scheme = scheme, Variance = variance, Steps = 4, Paths = 64 }).First, new(1, error, 9), seconds);
        var pooled = VarianceStudy.Pooled(
            [Row(Scheme.Euler, None, 3, 1), Row(Scheme.Euler, Antithetic, 1, 2), Row(Scheme.Taylor2, None, 4, 2), Row(Scheme.Taylor2, Antithetic, 2, 4)]
        );
        Check.AllNear([1, 25.0 * 3 / (5 * 6)], pooled.Select(one => one.ByVariance.Value), 1e-14);
        Check.Near(7 * 3 / (3 / Math.Sqrt(2) * 12), pooled[1].ByDeviation, 1e-14);
    }

    private static PricingJob Job(Model model, Instrument instrument, VarianceReduction variance, int seed = 1) =>
        new(model, [instrument], new() { Variance = variance, Sampler = Sampler.Pseudo, Steps = 4, Paths = 8192, Seed = (ulong)seed });
}
