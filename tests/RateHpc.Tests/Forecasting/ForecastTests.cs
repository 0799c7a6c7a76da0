namespace RateHpc.Tests;

public class ForecastTests
{
    public static TheoryData<string> Cases => Reference.Ids("cziraky-kucherenko", "forecast");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MomentsMatchTheReference(string id)
    {
        const int Paths = 1 << 15;
        var one = Reference.Case("cziraky-kucherenko", id);
        var (terms, value, steps, dt) = (
            DriftTerms.Affine(one.Number("y0"), -one.Number("driftSlope"), one.Number("driftConstant")),
            one["value"],
            (int)one["steps"],
            one.Number("dt")
        );
        Check.Near(value.Number("eulerMean"), terms.Drift.EulerMean(dt, steps), one.Number("tolerance"));
        Check.Near(value.Number("exactMean"), terms.Drift.Mean(dt * steps), one.Number("tolerance"));
        var band = Bands.Of(
            Scenarios.Of(
                new Cir(terms, one.Number("sigma")),
                new()
                {
                    Scheme = Scheme.Euler,
                    Sampler = Sampler.Sobol,
                    Steps = steps,
                    Paths = Paths,
                },
                dt * steps,
                steps,
                []
            ),
            Zoo.Alone
        )[1];
        Check.Near(value.Number("eulerMean"), band.Mean.Mean, Check.Sigmas * band.Mean.Error.Value);
        Check.Relative(value.Number("eulerSd"), band.Deviation, Check.Sigmas / Math.Sqrt(2 * Paths));
    }

    [Theory]
    [InlineData(Sampler.Pseudo)]
    [InlineData(Sampler.Sobol)]
    [Trait("Category", "Statistics")]
    public void TheErrorBarOfAForecastCovers(Sampler sampler)
    {
        double[] history = Zoo.History(Zoo.Models["cir"], 250, 1);
        var fit = Calibrator.Fit(history);
        double truth = Enumerable
                .Range(0, 5)
                .Aggregate(history[^1], (mean, _) => mean + (fit.Alpha.Value.Value + fit.Beta.Value.Value * mean) / 250),
            critical = sampler == Sampler.Sobol ? 2.131 : 1.961;
        Assert.InRange(
            Enumerable
                .Range(0, 1000)
                .Select(seed =>
                    Forecaster.Forecast(
                        fit,
                        5,
                        0.9,
                        new()
                        {
                            Sampler = sampler,
                            Seed = (ulong)seed,
                            Threads = 1,
                        }
                    )[^1]
                )
                .Count(step => Math.Abs(step.Mean - truth) <= critical * step.StandardError),
            920,
            980
        );
    }

    /// <summary>Euler steps of Vasicek are normal, with the mean and the variance of an autoregression.</summary>
    [Fact]
    public void AForecastHasTheMeanAndTheBandOfItsFit()
    {
        var fit = Calibrator.Fit(MadeUp.History.AsSpan(220), new() { Model = FitModel.Vasicek, Dt = 0.5, Shift = 0.01 });
        var steps = Forecaster.Forecast(fit, 4, 0.8, new() { Paths = 1 << 16 });
        double persistence = 1 + 0.5 * fit.Beta.Value.Value;
        double mean = MadeUp.History[^1];
        double variance = 0;
        Assert.Equal([1, 2, 3, 4], steps.Select(step => step.Horizon));
        foreach (var step in steps)
        {
            mean = 0.5 * fit.Alpha.Value.Value + persistence * (mean + 0.01) - 0.01;
            variance = persistence * persistence * variance + 0.5 * Math.Pow(fit.Sigma.Value.Value, 2);
            double reach = 1.2815515655446004 * Math.Sqrt(variance);
            Check.Near(mean, step.Mean, Check.Sigmas * step.StandardError.Value);

            // The error of a decile of independent paths: √(0.09/n) over the density 0.1755.
            Check.AllNear([mean - reach, mean + reach], [step.Lower, step.Upper], Check.Sigmas * 0.3 / 256 / 0.1755 * Math.Sqrt(variance));
        }
    }
}
