namespace RateHpc.Tests;

public class BacktestTests
{
    private static readonly DateOnly[] Days = [.. MadeUp.History.Select((_, day) => MadeUp.FirstDay.AddDays(day))];

    [Fact]
    public void ABacktestUsesNothingAfterItsOrigin()
    {
        double[] history = Zoo.History(Zoo.Models["cir"], 130, 1);
        double[] altered = [.. history.Select((rate, i) => i > 110 ? rate - 0.05 : rate)];
        static ForecastStep[] Run(double[] rates) => [.. Backtester.Run(rates, new() { Window = 100 }).Rows.Select(row => row.Forecast)];
        Assert.Equal(Run(history)[..12], Run(altered)[..12]);
        Assert.NotEqual(Run(history)[12], Run(altered)[12]);
    }

    /// <summary>The method is no diffusion: it forecasts the window's sum, plus or minus the horizon, in two groups of two paths.</summary>
    [Theory]
    [InlineData(false, 0.9)]
    [InlineData(true, 1.0)]
    public void AnyMethodOfForecastingIsScoredAlike(bool expanding, double secondSum)
    {
        var options = new BacktestOptions { Window = 2, Every = 2, Expanding = expanding, Horizons = [2, 1], Level = 0.5 }.Checked(5);
        var rows = new Backtest([0, 0.1, 0.4, 0.5, 0.7], options, [new Summing()]).Run(Zoo.Alone);
        Assert.Equal(
            [(1, 1, 0.1, 0.4), (1, 2, 0.1, 0.5), (3, 1, 0.5, 0.7)],
            rows.Select(row => (row.Origin, row.Horizon, row.Last, row.Actual))
        );
        var step = rows[1].Forecast;
        Check.AllNear(
            [0.5, 0.1, 2, -1.9, 2.1, 1],
            [step.Time, step.Mean, step.StandardError.Value, step.Lower, step.Upper, rows[1].Crps.Value],
            1e-15
        );
        Check.Near(secondSum, rows[2].Forecast.Mean, 1e-15);
        double[] deviations = [0.1, 0.1 * Math.Sqrt(2), expanding ? Math.Sqrt(0.11 / 3) : 0.1];
        Check.AllNear(deviations, rows.Select(row => row.RandomWalkDeviation), 1e-15);
    }

    [Fact]
    public void WithDatesAnOriginKeepsItsNumbersWhereverTheSeriesStarts()
    {
        ForecastStep Last(int start, bool dated, ulong seed = 1)
        {
            var options = new BacktestOptions { Dates = dated ? Days[start..] : null, Simulation = new() { Seed = seed } };
            return Backtester.Run(MadeUp.History.AsSpan(start), options).Rows[^1].Forecast;
        }
        Assert.Equal(Last(380, dated: true), Last(383, dated: true));
        Assert.NotEqual(Last(380, dated: false), Last(383, dated: false));
        Assert.NotEqual(Last(383, dated: true), Last(383, dated: true, seed: 2));
    }

    [Fact]
    public void AnExplodingForecastIsReportedAndNotScored()
    {
        double[] history = [
            .. Enumerable.Range(0, 12).Select(t => 1e-3 * Math.Pow(1.3, t) + 1e-4 * (t * t % 7)),
            .. Enumerable.Repeat(0.01, 50),
        ];
        var fitting = new FitOptions { Model = FitModel.Vasicek, Method = FitMethod.Mle };
        var result = Backtester.Run(history, new() { Window = 12, Every = 100, Horizons = [1, 50], Fitting = fitting });
        Assert.Equal([(true, false), (false, true)], result.Rows.Select(row => (row.Forecast is not null, row.FailedToSimulate)));
        Assert.Contains("explodes", result.Rows[1].Reason, StringComparison.Ordinal);
        Assert.Equal([1, 0], result.Scores.Select(score => score.Count));
        Assert.StartsWith("1 forecast of vasicek failed", Assert.Single(result.Notices).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AWindowThatCannotBeFittedIsARowWithItsStatus()
    {
        var rows = Backtester.Run([.. Enumerable.Repeat(-0.03, 21)], new() { Window = 20, Horizons = [1] }).Rows;
        Assert.Equal(
            (FitStatus.Degenerate, null, false, 0.04),
            Assert.Single(rows) is var row ? (row.Status, row.Forecast, row.FailedToSimulate, row.Shift) : default
        );
    }

    /// <summary>One-step outcomes are independent. The expected CRPS of a normal forecast is its deviation over √π.</summary>
    [Fact]
    public void OnTheModelsOwnDataTheBandCoversAndTheScoresAreThoseOfTheNoise()
    {
        double[] history = Zoo.History(new Vasicek(0.03, 1, 0.03, 0.01), 4000, 1);
        var result = Backtester.Run(history, new() { Window = 2000, Horizons = [1], Fitting = new() { Model = FitModel.Vasicek } });
        double deviation = 0.01 / Math.Sqrt(250);
        double error = Check.Sigmas / Math.Sqrt(2000);
        Check.Near(0.9, result.Scores[0].Coverage, error * Math.Sqrt(0.09 + 0.06));
        Check.Relative(deviation, result.Scores[0].Rmse, error / Math.Sqrt(2));
        Check.Relative(deviation / Math.Sqrt(Math.PI), result.Scores[0].Crps, error * 0.72);
        Check.Relative(deviation / Math.Sqrt(Math.PI), result.Scores[0].RandomWalkCrps, error * 0.72);
        Check.Near(0.25, result.Rows.Average(row => row.Pit < 0.25 ? 1.0 : 0), error * Math.Sqrt(0.1875 + 0.124));
        Assert.All(result.Rows.Where(row => row.Actual > row.Forecast.Upper), row => Assert.InRange(row.Pit.Value, 0.949, 1));
        Assert.Empty(result.Notices);
    }

    [Fact]
    public void BadOptionsAreRefusedBeforeAnyWork()
    {
        void Refused(BacktestOptions options, string words) => Check.Refused(() => Backtester.Run(MadeUp.History, options), words);
        Refused(new() { Window = 636 }, "need 641 observations, and the series has 640");
        Refused(new() { Window = 1 }, "window");
        Refused(new() { Every = 0 }, "every");
        Refused(new() { Horizons = [] }, "horizons");
        Refused(new() { Horizons = [5, 0] }, "horizon must");
        Refused(new() { Level = 90 }, "level");
        Refused(new() { Dates = Days[1..] }, "640 rates and 639 dates");
        Refused(new() { Dates = [Days[0], .. Days[..^1]] }, "2020-01-01 follows 2020-01-01");
        Refused(new() { Simulation = new() { Steps = 9 } }, "one step per observation");
        Refused(new() { Simulation = new() { MaxPaths = 100 } }, "Give Paths");
        Refused(new() { Fitting = new() { Dt = 0 } }, "dt");
        Check.Refused(() => Backtester.Run([double.NaN, .. MadeUp.History]), "finite");
        Assert.ThrowsAny<OperationCanceledException>(() => Backtester.Run(MadeUp.History, cancellation: new(canceled: true)));
    }

    private sealed class Summing : IForecastMethod
    {
        public ForecastModel Model => ForecastModel.Cir;

        public DrawRecipe TypicalRecipe(int[] horizons) => null;

        public FitWindow Fitter(Arena arena, int capacity, int vectorBits) => window => new Spread(window.ToArray().Sum());
    }

    private sealed class Spread(double centre) : IFittedForecast
    {
        public FitStatus Status => FitStatus.Ok;

        public string Reason => null;

        public bool IsUsable => true;

        public double Shift => 0;

        public double Dt => 0.25;

        public IReadOnlyDictionary<string, double> Parameters => throw new NotSupportedException();

        public DrawRecipe Recipe(int steps) => throw new NotSupportedException();

        public ForecastSample Sample(int[] horizons, StreamKey key, Execution execution, ForecastSample reused) =>
            new([.. horizons.Select(h => new[] { centre + h, centre + h, centre - h, centre - h })], Mirrors: 1, Groups: 2);
    }
}
