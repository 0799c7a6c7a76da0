namespace RateHpc.Tests;

public class TrendBacktestTests
{
    private static readonly ForecastModel[] Trend = [ForecastModel.Trend];

    /// <summary>Both sides are simulated, the reference with far more paths. The share of ours below its quantile is binomial.</summary>
    [Theory]
    [MemberData(nameof(TrendTests.Examples), MemberType = typeof(TrendTests))]
    public void BothSamplersGiveTheWorkedQuantiles(int number)
    {
        const int Paths = 1 << 15;
        var (example, rates) = TrendTests.Example(number);
        var forecasts = example["forecasts"].AsArray();
        int[] horizons = [.. forecasts.Select(forecast => (int)forecast["horizon"])];
        foreach (var (sampler, variance) in new[] { (Sampler.Sobol, VarianceReduction.None), (Sampler.Pseudo, VarianceReduction.Antithetic) })
        {
            var fitted = new TrendForecast(TrendFitter.Fit(rates), 1, new() { Paths = Paths, Sampler = sampler, Variance = variance });
            foreach (var (ends, forecast) in fitted.Sample(horizons, new(1), Zoo.Alone, null).Rates.Zip(forecasts))
            {
                foreach (var (name, quantile) in forecast["quantiles"].AsObject())
                {
                    double p = double.Parse(name, System.Globalization.CultureInfo.InvariantCulture);
                    double error = Check.Sigmas * Math.Sqrt(p * (1 - p) / Paths);

                    // The quantiles are written to ten digits, and may sit on an atom.
                    Assert.InRange(ends.Count(end => end < (double)quantile - 1e-10) / (double)Paths, 0, p + error);
                    Assert.InRange(ends.Count(end => end <= (double)quantile + 1e-10) / (double)Paths, p - error, 1);
                }
            }
        }
    }

    [Fact]
    public void AMirroredPairAveragesToTheExactMean()
    {
        var fit = TrendFitter.Fit(MadeUp.History.AsSpan(0, 215));
        var fitted = new TrendForecast(fit, 1, new() { Paths = 600, Variance = VarianceReduction.Antithetic });
        double[] ends = fitted.Sample([30], new(1), Zoo.Alone, null).Rates[0];
        Assert.All(ends.Chunk(2), pair => Check.Near(fit.Mean(30), pair.Average(), 1e-15));
        Assert.Equal(600, ends.Distinct().Count());
    }

    [Fact]
    public void TheForecastIsTheExactMean()
    {
        var step = Backtester.Run(MadeUp.History.AsSpan(0, 235), new() { Models = Trend, Window = 215, Horizons = [20] }).Rows.Single().Forecast;
        Check.Relative(Reference.Case("trend", "turning")["forecasts"][0].Number("mean"), step.Mean, 1e-12);
        Assert.Equal(0, step.StandardError);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ChangingAnyLaterObservationChangesNoBitOfAForecast(bool expanding)
    {
        double[] history = MadeUp.History[170..220];
        var options = new BacktestOptions
        {
            Models = Enum.GetValues<ForecastModel>(),
            Window = 30,
            Expanding = expanding,
            Horizons = [1, 4],
            Simulation = new() { Paths = 32, Replicates = 2, Threads = 1 },
        };
        var rows = Backtester.Run(history, options).Rows;
        static object Known(BacktestRow row) => (row.Forecast, row.Status, row.Shift);
        for (int changed = 30; changed < history.Length; changed++)
        {
            var others = Backtester.Run([.. history.Select((rate, i) => i == changed ? rate - 0.05 : rate)], options).Rows;
            foreach (var (row, other) in rows.Zip(others).Where(pair => pair.First.Origin <= changed))
                Assert.Equal(row.Origin < changed, Known(row).Equals(Known(other)));
        }
    }

    [Fact]
    public void AConstantWindowGivesConstantPaths()
    {
        var result = Backtester.Run([.. Enumerable.Repeat(-0.005, 11), -0.004], new() { Models = Trend, Window = 10, Horizons = [1] });
        Assert.All(result.Rows, row => Assert.Equal((-0.005, -0.005, -0.005), (row.Forecast.Lower, row.Forecast.Mean, row.Forecast.Upper)));
        Check.AllNear([0, 0.001], result.Rows.Select(row => row.Crps.Value), 1e-16);
        Assert.Equal(0.5, result.Scores[0].Coverage);
    }

    [Fact]
    public void RatesThatOverflowGiveARowWithTheReason()
    {
        var row = Backtester.Run([1e308, -1e308, 1e308, 0], new() { Models = Trend, Window = 3, Horizons = [1] }).Rows.Single();
        Assert.Null(row.Forecast);
        Assert.Contains("overflowed", row.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void AModelsRowsAreTheSameInCompany()
    {
        var options = new BacktestOptions { Every = 90, Horizons = [7, 2], Fitting = new() { Method = FitMethod.Mle } };
        var together = Backtester.Run(MadeUp.History, options with { Models = [ForecastModel.Trend, ForecastModel.Vasicek, ForecastModel.Trend] });
        Assert.Equal(
            [(2, ForecastModel.Trend), (2, ForecastModel.Vasicek), (7, ForecastModel.Trend), (7, ForecastModel.Vasicek)],
            together.Scores.Select(score => (score.Horizon, score.Model))
        );
        var trend = Backtester.Run(MadeUp.History, options with { Models = Trend, Fitting = new() });
        var vasicek = Backtester.Run(MadeUp.History, options with { Fitting = options.Fitting with { Model = FitModel.Vasicek } });
        Assert.Equal(trend.Rows.Zip(vasicek.Rows, (first, second) => new[] { first, second }).SelectMany(pair => pair), together.Rows);
    }

    [Fact]
    public void OptionsThatNoModelUsesAreRefused()
    {
        void Refused(BacktestOptions options, string words) => Check.Refused(() => Backtester.Run(MadeUp.History, options), words);
        var trend = new BacktestOptions { Models = Trend };
        Refused(trend with { Fitting = new() { Method = FitMethod.Mle } }, "no estimator to choose. Leave out options.Fitting.Method.");
        Refused(trend with { Fitting = new() { Constraint = FitConstraint.Nonnegative } }, "no alpha or beta");
        Refused(trend with { Fitting = new() { Lags = null } }, "no moments");
        Refused(trend with { Fitting = new() { Shift = 0 } }, "no shift");
        Refused(trend with { Fitting = new() { Model = FitModel.Ckls } }, "not among the models");
        Refused(trend with { Simulation = new() { Scheme = Scheme.Euler } }, "Leave out options.Simulation.Scheme.");
        Refused(trend with { Simulation = new() { Bridge = true } }, "Gaussian");
        Refused(trend with { Simulation = new() { Variance = VarianceReduction.Control } }, "equally weighted");
        Refused(trend with { Simulation = new() { Paths = 1 << 27 } }, "paths times horizons");
        Refused(new() { Models = [ForecastModel.Cir, ForecastModel.Trend], Simulation = new() { Sampler = Sampler.Coin } }, "±1");
        Refused(new() { Models = [] }, "number of models");
        Refused(new() { Models = [(ForecastModel)9] }, "Trend, but is 9");
    }
}
