namespace RateHpc.Cli;

/// <summary>Charts of scenarios, drawn from the first paths of a table.</summary>
internal static class PathCharts
{
    private const int MostPaths = 4000,
        MostDates = 150,
        PathsDrawn = 8;

    public static IEnumerable<Chart> Of(JsonObject run, IEnumerable<RecordBatch> batches)
    {
        double[] tenors = [.. run["tenors"]!.AsArray().Select(tenor => (double)tenor!)];
        string[] names = ["rate", .. tenors.Select(PathTable.ZeroColumn)];
        int dates = ((int)run["steps"]! + (int)run["every"]! - 1) / (int)run["every"]! + 1,
            stride = 1 + dates / MostDates;
        bool asset = ((string)run["model"]!).StartsWith("gbm", StringComparison.Ordinal);
        var byTime = new SortedDictionary<double, List<double[]>>();
        foreach (var (index, row) in ResultRow.All(batches).Take((int)Math.Min(1 << 23, (long)MostPaths * dates) / dates * dates).Index())
        {
            if (index % dates % stride != 0 && index % dates != dates - 1)
                continue;
            if (!byTime.TryGetValue(row.Real("time")!.Value, out var paths))
                byTime[row.Real("time")!.Value] = paths = [];
            paths.Add(Array.ConvertAll(names, name => row.Real(name)!.Value * (asset && name == "rate" ? 1 : 100)));
        }
        if (byTime.Count == 0)
            yield break;
        static double? Quantile(List<double[]> paths, int column, double p) =>
            Sorted.Quantile([.. paths.Select(path => path[column]).Order()], p);
        var last = byTime.Last();
        var fan = new Chart(
            $"{(asset ? "The asset" : "The short rate")}: bands of the first {last.Value.Count:N0} paths, with a few of them",
            "Time (years)",
            asset ? "Price" : "Rate (%)"
        )
            .Band("5% to 95%", byTime.Select(date => (date.Key, Quantile(date.Value, 0, 0.05), Quantile(date.Value, 0, 0.95))))
            .Band("25% to 75% (darker)", byTime.Select(date => (date.Key, Quantile(date.Value, 0, 0.25), Quantile(date.Value, 0, 0.75))));
        foreach (int path in Enumerable.Range(0, Math.Min(PathsDrawn, last.Value.Count)))
            fan.Line(null, byTime.Select(date => (date.Key, (double?)date.Value[path][0])), 7, faint: true);
        yield return fan.Line("Median", byTime.Select(date => (date.Key, Quantile(date.Value, 0, 0.5))), 0);
        if (tenors.Length == 0)
            yield break;
        var byTenor = tenors
            .Select((tenor, k) => (Tenor: tenor, Column: k + 1))
            .Concat(asset ? [] : [(0, 0)])
            .OrderBy(one => one.Tenor)
            .ToList();
        var curves = new Chart("Median zero curves by tenor", "Tenor (years)", "Zero rate (%)").Band(
            $"5% to 95% at {last.Key:G4} years",
            byTenor.Select(one => (one.Tenor, Quantile(last.Value, one.Column, 0.05), Quantile(last.Value, one.Column, 0.95)))
        );
        foreach (
            var (colour, date) in new[] { byTime.Count - 1, byTime.Count / 4, 0 }
                .Distinct()
                .Select(index => byTime.ElementAt(index))
                .Index()
        )
            curves.Line(
                $"At {date.Key:G4} years",
                byTenor.Select(one => (one.Tenor, Quantile(date.Value, one.Column, 0.5))),
                colour,
                marked: true
            );
        yield return curves;
    }
}
