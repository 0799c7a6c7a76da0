namespace RateHpc;

/// <summary>The forecasts of a backtest, and their scores.</summary>
public sealed class BacktestResult
{
    internal BacktestResult(BacktestRow[] rows, BacktestOptions options, int observations)
    {
        Rows = rows;
        Scores = options.Scoring.Of(rows.Select(row => (row.Model, row.Horizon, row.Outcome)));
        Verdicts = BacktestVerdict.Of(Scores, options.Level);
        Notices = Scoring.Unscored(Scores);
        Options = options;
        Observations = observations;
    }

    /// <summary>By origin, then by rising horizon, then by model. A horizon beyond the end of the series has no row.</summary>
    public IReadOnlyList<BacktestRow> Rows { get; }

    /// <summary>
    /// By rising horizon, then by model. An origin at which one model has no forecast is scored for none, unless that model has none at all.
    /// </summary>
    public IReadOnlyList<BacktestScore> Scores { get; }

    /// <summary>What the scores mean, by rising horizon.</summary>
    public IReadOnlyList<BacktestVerdict> Verdicts { get; }

    /// <summary>Says so if some rows have no forecast.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    internal BacktestOptions Options { get; }

    internal int Observations { get; }
}
