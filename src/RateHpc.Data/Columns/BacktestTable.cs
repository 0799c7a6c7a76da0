using Apache.Arrow;

namespace RateHpc.Data;

internal static class BacktestTable
{
    public const int RowBytes = 140;

    public static List<RecordBatch> Of(BacktestResult result, RowTimes times) =>
        new TableBuilder<BacktestRow>(result.Rows)
            .Time("origin", times.Dated, row => times.Values[row.Origin])
            .Time("target", times.Dated, row => times.Values[row.Origin + row.Horizon])
            .Count("horizon", row => row.Horizon)
            .Real("last", row => row.Last)
            .Real("forecast", row => row.Forecast?.Mean)
            .Real("std_error", row => row.Forecast?.StandardError)
            .Real("lower", row => row.Forecast?.Lower)
            .Real("upper", row => row.Forecast?.Upper)
            .Real("actual", row => row.Actual)
            .Text("status", row => row.FailedToSimulate ? "not-simulated" : Names.Of(row.Status))
            .Real("crps", row => row.Crps)
            .Real("shift", row => row.Shift)
            .Text("reason", row => row.Reason)
            .Text("model", row => Names.Of(row.Model))
            .Real("pit", row => row.Pit)
            .Real("random_walk_sd", row => row.RandomWalkDeviation)
            .Build();

    /// <summary>The rows hold all that a score needs, so merged shards get the scores of the whole run.</summary>
    public static BacktestScore[] Scores(IEnumerable<ResultRow> rows, Scoring scoring) =>
        scoring.Of(rows.Select(row => (ModelOf(row, scoring), (int)row.Real("horizon")!, OutcomeOf(row))));

    /// <summary>A shard of release 1 has one model, and no column for it.</summary>
    public static ForecastModel ModelOf(ResultRow row, Scoring scoring) =>
        row.Text("model") is { } name ? RunRecord.Model(name) : scoring.Models[0];

    /// <summary>Null where there is no forecast.</summary>
    public static Outcome? OutcomeOf(ResultRow row)
    {
        double Rate(string column) => row.Real(column)!.Value;
        RandomWalk? walk = row.Real("random_walk_sd") is { } deviation ? new(deviation) : null;
        return row.Real("forecast") is null
            ? null
            : new(Rate("last"), Rate("forecast"), Rate("lower"), Rate("upper"), Rate("crps"), Rate("actual"), walk);
    }
}
