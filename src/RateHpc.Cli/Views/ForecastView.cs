namespace RateHpc.Cli;

/// <summary>The summary, the text and the chart of a forecast.</summary>
internal static class ForecastView
{
    public static Result Of(RateSeries series, ForecastResult result)
    {
        var (fitted, options) = (result.Job.Fitted, result.Job.Options);
        var ahead = series.When.Next(options.Horizon);
        string origin = series.Describe(series.Times[^1]);
        var summary = new JsonObject
        {
            ["origin"] = series.Dated ? origin : series.Times[^1],
            ["last"] = series.Values[^1],
            ["status"] = Names.Of(fitted.Status),
            ["shift"] = fitted.Shift,
        };
        foreach (var (name, value) in result.Parameters)
            summary[name] = value;
        summary["track_record"] = ForPrograms(result.TrackRecord);
        string dates = series.Dated
            ? "Dates follow the pattern of the series, and may miss a holiday."
            : "The series has no dates, so date continues its times.";
        return new(ForecastTable.Of(result.Steps, ahead))
        {
            Summary = summary,
            Headlines =
            [
                $"'{series.Name}' was {100 * series.Values[^1]:G10}% {(series.Dated ? "on" : "at")} {origin}. "
                    + $"The {Names.Of(result.Model)} fit to the last {options.Window:N0} observations has status {Names.Of(fitted.Status)}.",
                $"Rates are in percent. lower and upper hold {100 * options.Level:G6}% of the paths; "
                    + $"the track record shows how often they held the outcome. {dates}",
            ],
            Readable = ForPeople(result.Steps, ahead),
            Verdicts = [new(result.Record.Lead, result.Record.Details)],
            Cautions = result.Notices,
            Charts = () => SeriesCharts.Forecast(series, result.Steps, ahead, options.Level),
        };
    }

    private static JsonObject ForPrograms(BacktestScore record) =>
        new()
        {
            ["n"] = record.Count,
            ["coverage"] = record.Coverage,
            ["rmse"] = record.Rmse,
            ["random_walk_rmse"] = record.RandomWalkRmse,
            ["horizon"] = record.Horizon,
            ["failed"] = record.Failed,
            ["coverage_lower"] = record.Band?.Lower,
            ["coverage_upper"] = record.Band?.Upper,
            ["band"] = record.Band is { } band ? Names.Of(band.Finding) : null,
            ["crps"] = record.Crps,
            ["random_walk_crps"] = record.RandomWalkCrps,
        };

    private static List<RecordBatch> ForPeople(IReadOnlyList<ForecastStep> steps, RowTimes ahead) =>
        new TableBuilder<ForecastStep>(steps)
            .Count("horizon", step => step.Horizon)
            .Time("date", ahead.Dated, step => ahead.At(step.Horizon - 1))
            .Real("forecast_pct", step => 100 * step.Mean)
            .Real("lower_pct", step => 100 * step.Lower)
            .Real("upper_pct", step => 100 * step.Upper)
            .Real("std_error_bp", step => step.StandardError == 0 ? null : 1e4 * step.StandardError)
            .Build();
}
