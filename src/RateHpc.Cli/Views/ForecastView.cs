namespace RateHpc.Cli;

/// <summary>The summary, the text and the chart of a forecast.</summary>
internal static class ForecastView
{
    /// <summary>A publisher's name for a series can fill a line, and would push the answer off it.</summary>
    private const int WidestName = 30;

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
            Verdicts = [Answer(series, result.Steps[^1], ahead, options.Level), new(result.Record.Lead, result.Record.Details)],
            Readable = ForPeople(result.Steps, ahead),
            Shown = ["horizon", "date", "forecast_pct", "lower_pct", "upper_pct", "std_error_bp"],
            Legend = [$"The horizon counts observations. lower and upper hold {100 * options.Level:G6}% of the paths. {dates}"],
            Method = $"Method: {Names.Of(result.Model)}, fitted to the last {options.Window:N0} observations."
                + FitView.InWords(fitted.Status),
            Cautions = result.Notices,
            Charts = () => SeriesCharts.Forecast(series, result.Steps, ahead, options.Level),
        };
    }

    private static Verdict Answer(RateSeries series, ForecastStep last, RowTimes ahead, double level)
    {
        string day = series.Dated ? $" for {series.Describe(ahead.At(last.Horizon - 1)!.Value)}" : "";
        string name = Names.Shortened(series.Name, WidestName);
        string origin = $"{(series.Dated ? "on" : "at")} {series.Describe(series.Times[^1])}";
        return new(
            $"The forecast of '{name}'{day}, {Names.Counted(last.Horizon, "observation")} ahead, is {Digits.Percent(last.Mean)}.",
            [
                $"{100 * level:G6}% of the paths end between {Digits.Percent(last.Lower)} and {Digits.Percent(last.Upper)}.",
                $"The last observation is {100 * series.Values[^1]:G10}%, {origin}.",
            ]
        );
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
            .Real("forecast", step => step.Mean)
            .Real("lower", step => step.Lower)
            .Real("upper", step => step.Upper)
            .Real("std_error", step => step.StandardError == 0 ? null : step.StandardError)
            .Build();
}
