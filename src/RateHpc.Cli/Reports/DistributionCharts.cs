namespace RateHpc.Cli;

/// <summary>Simulated rates against their exact law: bounds by horizon, histograms, and the histograms' error.</summary>
internal static class DistributionCharts
{
    public static IEnumerable<Chart> Of(DistributionRow[] rows, double level, Law? stationary, ScreenUnits units)
    {
        DistributionRow[] finest = [.. rows.GroupBy(row => row.Horizon).Select(Finest).OrderBy(row => row.Horizon)];
        if (finest.Length > 1)
            yield return Bounds(finest, DistributionStudy.Levels(level)[..2], stationary, units);
        var last = Array.FindAll(rows, row => row.Horizon == rows[^1].Horizon);
        var coarsest = last.MaxBy(row => (-row.Recipe.Steps, row.Recipe.Paths))!;
        foreach (var row in new[] { coarsest, Finest(last) }.Distinct())
            yield return Histogram(row, units);
        if (last.DistinctBy(row => row.Recipe.Paths).Skip(1).Any())
            yield return SquaredErrors(last);
    }

    private static DistributionRow Finest(IEnumerable<DistributionRow> rows) => rows.MaxBy(row => (row.Recipe.Steps, row.Recipe.Paths))!;

    private static Chart Bounds(DistributionRow[] rows, double[] levels, Law? stationary, ScreenUnits units)
    {
        double unit = units.RateScale;
        var chart = new Chart($"{100 * (levels[1] - levels[0]):G4}% bounds by horizon", "Horizon (years)", units.RateAxis);
        foreach (var (k, p) in levels.Index())
        {
            string? Named(string name) => k == 0 ? name : null;
            chart.Line(Named("Simulated"), rows.Select(row => (row.Horizon, (double?)unit * row.Bounds[k])), 0, marked: true);
            chart.Line(Named("Exact"), rows.Select(row => (row.Horizon, (double?)unit * row.Law.Quantile(p))), 1);
            if (stationary?.Quantile(p) is { } limit)
                chart.Line(Named("Stationary"), rows.Select(row => (row.Horizon, (double?)unit * limit)), Chart.Grey, dashed: true);
        }
        return chart;
    }

    private static Chart Histogram(DistributionRow row, ScreenUnits units)
    {
        double low = units.RateScale * row.Histogram.Low;
        double width = units.RateScale * row.Histogram.Width;
        var columns = row.Histogram.Simulated.SelectMany(
            (share, bin) => new[] { bin, bin + 1 }.Select(edge => (low + edge * width, (double?)0, (double?)share / width))
        );
        string sample = $"{Names.Counted(row.Recipe.Steps, "step")} and {row.Recipe.Paths:N0} paths";
        return new Chart(
            $"Histogram at {row.Horizon} years, from {sample}, against the exact density",
            units.RateAxis,
            units.IsAsset ? "Density (per unit of price)" : "Density (per percentage point)"
        )
            .Band("Simulated", columns)
            .Line("Exact", row.Histogram.Exact.Select((share, bin) => (low + (bin + 0.5) * width, (double?)share / width)), 1);
    }

    private static Chart SquaredErrors(DistributionRow[] rows)
    {
        var chart = new Chart("Squared error of the histogram", "Paths", "Sum of squares over the bins", Scale.Log, Scale.Log);
        static (double, double?) Point(DistributionRow row) => (row.Recipe.Paths, row.Histogram.SquaredError);
        foreach (var (colour, line) in rows.GroupBy(row => row.Recipe.Steps).Index())
            chart.LogLine(Names.Counted(line.Key, "step"), line.Select(Point), colour);
        var counts = rows.Select(row => (double)row.Recipe.Paths).Distinct();
        return chart.LogLine("1/paths, from sampling alone", counts.Select(paths => (paths, (double?)1 / paths)), Chart.Grey, dashed: true);
    }
}
