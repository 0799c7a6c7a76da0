namespace RateHpc;

/// <summary>How a forecast's model did on the latest origins of the same series, in numbers and in words.</summary>
internal sealed class TrackRecord
{
    /// <summary>An RMSE above this multiple of the random walk's is poor, significant or not.</summary>
    private const double PoorRmse = 1.05;

    /// <summary>So is a band that is missed more than this multiple as often as its level says.</summary>
    private const double PoorMisses = 1.5;

    /// <summary>On fewer origins only what is significant counts.</summary>
    private const int FewestOrigins = 20;

    private const string NoRecord = "This forecast has no track record.";

    private TrackRecord(BacktestScore score, string lead)
    {
        Score = score;
        Lead = lead;
    }

    public BacktestScore Score { get; }

    /// <summary>What was scored, in a sentence.</summary>
    public string Lead { get; }

    /// <summary>The scores, in sentences.</summary>
    public string[] Details { get; private init; } = [];

    public Notice? Warning { get; private init; }

    /// <summary>More would slow the record, and move no score by more than a small part of its noise, which grows with the horizon.</summary>
    public static int MostPaths(int horizon) => horizon <= 100 ? ScenarioRecipe.ForecastPaths : ScenarioRecipe.ForecastPaths / 8;

    public static TrackRecord Of(ForecastJob job, Execution execution)
    {
        var options = BacktestOf(job);
        var model = options.Models![0];
        var none = BacktestScore.None(model, options.Horizons[0]);
        if (options.Latest == 0)
            return new(none, NoRecord);
        long needed = (long)options.Window + none.Horizon;
        if (job.Rates.Length < needed)
        {
            bool hasRoom = job.Rates.Length - none.Horizon >= WindowFitter.FewestObservations;
            string remedy = hasRoom ? ". A smaller options.Window would leave some to test on" : "";
            return Missing(none, Invariant($"that needs {needed:N0} observations, and the series has {job.Rates.Length:N0}{remedy}"));
        }
        var score = Scored(job.Rates, options, execution.Part(0, 0.5));
        if (score.Count == 0)
            return Missing(score, "no earlier window could be fitted and simulated");
        string unscored = score.Failed == 0 ? "" : Invariant($" ({score.Failed:N0} more could not be made)");
        string origins = $"its latest {Names.Counted(score.Count, "forecast")} of this series{unscored}";
        string? poor = Fault(score, options.Level) is { } fault
            ? $"this model has done poorly here: {fault}. {Advice(job, score, options, execution.Part(0.5, 1))}"
            : null;
        return new(score, $"Track record of {Names.Of(model)}, {Names.Counted(score.Horizon, "observation")} ahead, on {origins}:")
        {
            Details =
            [
                Invariant($"Its {100 * options.Level:G6}% band {score.Band!.InWords()}."),
                Invariant($"Its RMSE was {1e4 * score.Rmse:#,0.##} bp, against {1e4 * score.RandomWalkRmse:#,0.##} bp for no change."),
            ],
            Warning = poor is null ? null : Notice.Warning(NoticeKind.PoorTrackRecord, poor),
        };
    }

    /// <summary>Null for a record that is not poor.</summary>
    internal static string? Fault(BacktestScore score, double level)
    {
        bool hasEnough = score.Count >= FewestOrigins;
        bool isOff = score.Band!.Finding is BandFinding.TooNarrow or BandFinding.TooWide;
        bool missesOften = 1 - score.Coverage > PoorMisses * (1 - level) && score.Band.Finding != BandFinding.Holds;
        string held = Invariant($"its {100 * level:G6}% band held {100 * score.Coverage:0.#}% of outcomes");
        if (isOff)
            return held;
        if (hasEnough && missesOften)
            return $"{held}, though that does not yet prove it too narrow";
        if (hasEnough && score.Rmse > PoorRmse * score.RandomWalkRmse)
            return "its mean did worse than forecasting no change";
        return Array.Find(LossGap.Both(score), gap => !gap.IsLead && gap.Test.IsSignificant) is { } worse
            ? $"its {worse.Loss} is significantly above the random walk's"
            : null;
    }

    private static BacktestOptions BacktestOf(ForecastJob job)
    {
        var options = job.Options;
        int paths = MostPaths(options.Horizon);
        return new()
        {
            Models = [options.Model!.Value],
            Window = options.Window!.Value,
            Horizons = [options.Horizon],
            Level = options.Level,
            Fitting = options.Fitting,
            Simulation = job.Recipe.Paths > paths ? options.Simulation with { Paths = paths, Replicates = null } : options.Simulation,
            Dates = options.Dates,
            Latest = options.TrackRecord,
        };
    }

    private static BacktestScore Scored(double[] rates, BacktestOptions options, Execution execution) =>
        Backtester.Run(rates, options, execution.Progress, execution.Cancellation).Scores[0];

    private static TrackRecord Missing(BacktestScore score, string reason) =>
        new(score, NoRecord)
        {
            Warning = Notice.Warning(NoticeKind.NoTrackRecord, $"the band has not been tested on this series: {reason}."),
        };

    /// <summary>The trend model is tried before it is recommended.</summary>
    private static string Advice(ForecastJob job, BacktestScore score, BacktestOptions options, Execution execution)
    {
        if (score.Model == ForecastModel.Trend)
            return "A backtest compares it with other models, and over a longer time.";
        var own = options.Simulation;
        var rival = options with
        {
            Models = [ForecastModel.Trend],
            Fitting = new(),
            Simulation = new() { Paths = MostPaths(score.Horizon), Seed = own.Seed, Threads = own.Threads, VectorBits = own.VectorBits },
        };
        var trend = Scored(job.Rates, rival, execution);
        string figures = Invariant($"its band held {100 * trend.Coverage:0.#}%, and its RMSE was {1e4 * trend.Rmse:#,0.##} bp");
        double Miss(BacktestScore one) => Math.Abs((one.Coverage ?? double.PositiveInfinity) - options.Level);
        bool didBetter = trend.Crps < score.Crps || Miss(trend) < Miss(score);
        if (!didBetter)
            return $"The trend model did no better over the same time: with options.Model = Trend {figures}.";
        return Fault(trend, options.Level) is null
            ? $"Try options.Model = Trend: over the same time {figures}."
            : $"The trend model did better, though not well: with options.Model = Trend {figures}.";
    }
}
