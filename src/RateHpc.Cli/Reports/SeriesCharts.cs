namespace RateHpc.Cli;

/// <summary>Charts of rate histories, fits and forecasts.</summary>
internal static class SeriesCharts
{
    private static readonly (string Name, string Label, double Scale)[] WithErrors =
    [
        ("alpha", "alpha (% a year)", 100),
        ("beta", "beta (per year)", 1),
        ("sigma", "sigma (per √year)", 1),
        ("gamma", "gamma (no unit)", 1),
    ];

    public static IEnumerable<Chart> Histories(RateSeries[] all)
    {
        var chart = Chart.OverTime(all.Length > 12 ? "The first 12 series" : "The series", "Rate (%)", all[0].Dated);
        foreach (var (colour, series) in all.Take(12).Index())
            chart.Line(series.Name, series.Times.Zip(series.Values, (moment, rate) => (moment, (double?)100 * rate)), colour);
        return [chart];
    }

    public static IEnumerable<Chart> Parameters(List<ResultRow> rows)
    {
        var bounded = rows.FindAll(row => row["kappa_upper"] is not null);
        var intervals = bounded.Select(row => (row, row.Real("kappa_lower"), row.Real("kappa_upper")));
        if (bounded.Count >= 2)
            yield return Estimates(rows, "kappa", "kappa (per year)", 1, [.. intervals]);
        foreach (var (name, label, scale) in WithErrors)
        {
            var fitted = rows.FindAll(row => row[name + "_se"] is not null);
            double? At(ResultRow row, double errors) => row.Real(name) + errors * row.Real(name + "_se");
            if (fitted.Count >= 2)
                yield return Estimates(rows, name, label, scale, [.. fitted.Select(row => (row, At(row, -1.96), At(row, 1.96)))]);
        }
    }

    public static IEnumerable<Chart> Forecast(RateSeries series, IReadOnlyList<ForecastStep> steps, RowTimes ahead, double level)
    {
        double[] before = series.Dated ? series.Times : [.. Enumerable.Range(1 - series.Times.Length, series.Times.Length).Select(row => (double)row)];
        double[] after = series.Dated ? ahead.Values : [.. steps.Select(step => (double)step.Horizon)];
        var past = before.Zip(series.Values, (time, rate) => (time, (double?)100 * rate)).TakeLast(Math.Max(60, 3 * steps.Count)).ToList();
        var (now, last) = past[^1];
        var timed = after.Zip(steps, (time, step) => (Time: time, Step: step)).ToList();
        var (label, scale) = series.Dated ? ("Date", Scale.Dates) : ("Observations after the last", Scale.Linear);
        yield return new Chart($"{series.Name} and its forecast", label, "Rate (%)", scale)
            .Band(
                $"{100 * level:G6}% band",
                timed.Select(at => (at.Time, (double?)100 * at.Step.Lower, (double?)100 * at.Step.Upper)).Prepend((now, last, last))
            )
            .Line("Forecast", timed.Select(at => (at.Time, (double?)100 * at.Step.Mean)).Prepend((now, last)), 0)
            .Line("History", past, 1);
    }

    public static IEnumerable<Chart> Volatilities(PrincipalComponents components)
    {
        var chart = new Chart("Factor volatilities of the forward rate", "Time to maturity (years)", "Volatility (% per √year)");
        foreach (var (k, factor) in components.Volatilities.Index())
            chart.Line(
                $"Factor {k + 1} ({100 * components.Explained[k]:F1}%)",
                components.Tenors.Zip(factor, (tenor, value) => (tenor, (double?)100 * value)),
                k,
                marked: true
            );
        return [chart];
    }

    /// <summary>Only kappa's interval allows for the bias of the drift, so the others are not called 95% intervals.</summary>
    private static Chart Estimates(List<ResultRow> rows, string name, string label, double scale, (ResultRow Row, double? Low, double? High)[] bands)
    {
        double Edge(IEnumerable<double?> ends, double p) => scale * Sorted.Quantile([.. ends.OfType<double>().Order()], p);
        static double End(ResultRow row) => row.Real("end")!.Value;
        return Chart
            .OverTime($"{name} by the end of the window", label, rows[0]["end"] is DateOnly)
            .Between(Edge(bands.Select(band => band.Low), 0.02), Edge(bands.Select(band => band.High), 0.98))
            .Band(name == "kappa" ? "95% interval" : "±1.96 standard errors", bands.Select(band => (End(band.Row), scale * band.Low, scale * band.High)))
            .Line("Estimate", rows.Select(row => (End(row), scale * row.Real(name))), 0);
    }
}
