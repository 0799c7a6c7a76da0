namespace RateHpc;

/// <summary>The forecasts of a backtest, and their scores.</summary>
public sealed class BacktestResult
{
    internal BacktestResult(BacktestRow[] rows, BacktestOptions options, int observations, DrawRecipe recipe)
    {
        Rows = rows;
        Scores = BacktestScore.ByHorizon(options.Horizons, options.Every, rows.Select(row => (row.Horizon, row.Outcome)));
        Notices = Unscored(rows.Count(row => row.Forecast is null));
        Options = options;
        Observations = observations;
        Recipe = recipe;
    }

    /// <summary>By origin, then by rising horizon. A horizon beyond the end of the series has no row.</summary>
    public IReadOnlyList<BacktestRow> Rows { get; }

    /// <summary>One for each horizon, in rising order.</summary>
    public IReadOnlyList<BacktestScore> Scores { get; }

    /// <summary>Says so if some rows have no forecast.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    internal BacktestOptions Options { get; }

    internal int Observations { get; }

    /// <summary>That of a typical window.</summary>
    internal DrawRecipe Recipe { get; }

    internal static Notice[] Unscored(int rows) =>
        rows == 0
            ? []
            : [
                Notice.Note(
                    NoticeKind.LeftOut,
                    Invariant($"{rows:N0} forecast(s) failed and are not scored; their status and reason say why.")
                ),
            ];
}
