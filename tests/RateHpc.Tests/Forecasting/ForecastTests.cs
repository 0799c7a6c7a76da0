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

    [Fact]
    public void ABacktestUsesNothingAfterItsOrigin()
    {
        double[] history = Zoo.History(Zoo.Models["cir"], 130, 1),
            altered = [.. history.Select((rate, i) => i > 110 ? rate - 0.05 : rate)];
        ForecastStep[] Run(double[] rates) =>
            [
                .. new Backtest(rates, new(100), [5], 0.9, new(), new())
                    .Run(Shard.Whole, origin => (uint)origin, Zoo.Alone)
                    .Select(row => row.Forecast),
            ];
        Assert.Equal(Run(history)[..12], Run(altered)[..12]);
        Assert.NotEqual(Run(history)[12], Run(altered)[12]);
    }

    [Fact]
    public void AnExplodingForecastIsReportedAndNotScored()
    {
        double[] history =
        [
            .. Enumerable.Range(0, 12).Select(t => 1e-3 * Math.Pow(1.3, t) + 1e-4 * (t * t % 7)),
            .. Enumerable.Repeat(0.01, 50),
        ];
        var rows = new Backtest(
            history,
            new(12, Every: 100),
            [1, 50],
            0.9,
            new() { Model = FitModel.Vasicek, Method = FitMethod.Mle },
            new()
        ).Run(Shard.Whole, origin => (uint)origin, Zoo.Alone);
        Assert.Equal([(true, false), (false, true)], rows.Select(row => (row.Forecast is not null, row.Failure is not null)));
    }

    /// <summary>One-step outcomes are independent. The expected CRPS of a normal forecast is its deviation over √π.</summary>
    [Fact]
    public void OnTheModelsOwnDataTheBandCoversAndTheScoresAreThoseOfTheNoise()
    {
        var rows = new Backtest(
            Zoo.History(new Vasicek(0.03, 1, 0.03, 0.01), 4000, 1),
            new(2000),
            [1],
            0.9,
            new() { Model = FitModel.Vasicek },
            new()
        ).Run(Shard.Whole, origin => (uint)origin, Zoo.Alone);
        var score = Score.Of(
            1,
            1,
            [
                .. rows.Select(row => new Outcome(
                    row.Last,
                    row.Forecast.Mean,
                    row.Forecast.Lower,
                    row.Forecast.Upper,
                    row.Crps.Value,
                    row.Actual
                )),
            ]
        );
        double deviation = 0.01 / Math.Sqrt(250),
            error = Check.Sigmas / Math.Sqrt(2000);
        Check.Near(0.9, score.Coverage, error * Math.Sqrt(0.09 + 0.06));
        Check.Relative(deviation, score.Rmse, error / Math.Sqrt(2));
        Check.Relative(deviation / Math.Sqrt(Math.PI), score.Crps, error * 0.72);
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
