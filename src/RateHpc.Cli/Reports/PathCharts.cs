namespace RateHpc.Cli;

/// <summary>Charts of scenarios, drawn from the first paths of a table.</summary>
internal sealed class PathCharts
{
    private const int MostPaths = 4000;
    private const int MostRows = 1 << 23;
    private const int MostDates = 150;
    private const int PathsInFan = 8;
    private const int PathsInBounds = 3;

    /// <summary>Stationary bounds so many times as wide as the exact ones would flatten those.</summary>
    private const double WidestStationary = 20;

    private readonly double[] _tenors;
    private readonly ScreenUnits _units;
    private readonly double _level;

    /// <summary>On some of the dates, each path's rate and zero rates, in the units of the chart.</summary>
    private readonly SortedDictionary<double, List<double[]>> _byTime = [];

    /// <summary>The rates of the first few paths on every date.</summary>
    private readonly List<List<(double Time, double? Rate)>> _drawn = [];

    private PathCharts(JsonObject run, IEnumerable<RecordBatch> batches)
    {
        _tenors = [.. run["tenors"]!.AsArray().Select(tenor => (double)tenor!)];
        _units = ScreenUnits.Of(run);
        _level = (double?)run["level"] ?? Bands.DefaultLevel;
        int dates = ScenarioView.DatesOf(run);
        int stride = 1 + dates / MostDates;
        string[] zeros = Array.ConvertAll(_tenors, PathTable.ZeroColumn);
        foreach (var (index, row) in ResultRow.All(batches).Take(Math.Min(MostRows / dates, MostPaths) * dates).Index())
        {
            var (path, date) = Math.DivRem(index, dates);
            if (path < PathsInBounds && date == 0)
                _drawn.Add([]);
            if (path < PathsInBounds)
                _drawn[path].Add((row.Real("time")!.Value, Unit * row.Real("rate")));
            if (date % stride != 0 && date != dates - 1)
                continue;
            if (!_byTime.TryGetValue(row.Real("time")!.Value, out var paths))
                _byTime[row.Real("time")!.Value] = paths = [];
            paths.Add([Unit * row.Real("rate")!.Value, .. zeros.Select(name => 100 * row.Real(name)!.Value)]);
        }
    }

    private double Unit => _units.RateScale;

    private string Tails => $"{50 * (1 - _level):G6}% to {50 * (1 + _level):G6}%";

    public static IEnumerable<Chart> Of(JsonObject run, IEnumerable<RecordBatch> batches, ExactBounds? bounds)
    {
        var charts = new PathCharts(run, batches);
        if (charts._byTime.Count == 0)
            yield break;
        yield return charts.Fan();
        if (bounds is not null)
            yield return charts.Within(bounds);
        if (charts._tenors.Length > 0)
            yield return charts.Curves();
    }

    private static double? Quantile(List<double[]> paths, int column, double p) =>
        Sorted.Quantile([.. paths.Select(path => path[column]).Order()], p);

    private static (double, double?, double?) Inside(double x, List<double[]> paths, int column, double level) =>
        (x, Quantile(paths, column, (1 - level) / 2), Quantile(paths, column, (1 + level) / 2));

    private Chart OverTime(string title) => new(title, "Time (years)", _units.RateAxis);

    private Chart Fan()
    {
        int count = _byTime.Last().Value.Count;
        var fan = OverTime($"{(_units.IsAsset ? "The asset" : "The short rate")}: bands of the first {count:N0} paths, with a few of them")
            .Band(Tails, _byTime.Select(date => Inside(date.Key, date.Value, 0, _level)))
            .Band("25% to 75% (darker)", _byTime.Select(date => Inside(date.Key, date.Value, 0, 0.5)));
        foreach (int path in Enumerable.Range(0, Math.Min(PathsInFan, count)))
            fan.Line(null, _byTime.Select(date => (date.Key, (double?)date.Value[path][0])), Chart.Grey, faint: true);
        return fan.Line("Median", _byTime.Select(date => (date.Key, Quantile(date.Value, 0, 0.5))), 0);
    }

    /// <summary>The first two of the bounds are the two-sided ones.</summary>
    private Chart Within(ExactBounds bounds)
    {
        var chart = OverTime($"Sample paths inside the {100 * _level:G8}% bounds of the exact law");
        foreach (var (index, path) in _drawn.Index())
            chart.Line(null, path, 2 + index, faint: true);
        IEnumerable<(double, double?)> Exact(int k) => bounds.Times.Zip(bounds.ByTime, (time, at) => (time, (double?)Unit * at[k]));
        chart.Line("Exact, two-sided", Exact(0), 0).Line(null, Exact(1), 0);
        chart.Line("Exact, one-sided", Exact(2), 1, dashed: true).Line(null, Exact(3), 1, dashed: true);
        if (bounds.Stationary is not { } stationary)
            return chart;
        if (stationary[1] - stationary[0] > WidestStationary * bounds.ByTime.Max(at => at[1] - at[0]))
            return chart.Captioned($"The stationary bounds, {Unit * stationary[0]:G4} and {Unit * stationary[1]:G4}, lie far outside.");
        IEnumerable<(double, double?)> Limit(int k) => [(0, Unit * stationary[k]), (bounds.Times[^1], Unit * stationary[k])];
        return chart.Line("Stationary, two-sided", Limit(0), Chart.Grey, dashed: true).Line(null, Limit(1), Chart.Grey, dashed: true);
    }

    private Chart Curves()
    {
        var byTenor = _tenors.Select((tenor, k) => (Tenor: tenor, Column: k + 1)).Concat(_units.IsAsset ? [] : [(0, 0)]).Order().ToList();
        var last = _byTime.Last();
        var curves = new Chart("Median zero curves by tenor", "Tenor (years)", "Zero rate (%)");
        curves.Band($"{Tails} at {last.Key:G4} years", byTenor.Select(one => Inside(one.Tenor, last.Value, one.Column, _level)));
        int[] dates = [_byTime.Count - 1, _byTime.Count / 4, 0];
        foreach (var (colour, date) in dates.Distinct().Select(index => _byTime.ElementAt(index)).Index())
        {
            var medians = byTenor.Select(one => (one.Tenor, Quantile(date.Value, one.Column, 0.5)));
            curves.Line($"At {date.Key:G4} years", medians, colour, marked: true);
        }
        return curves;
    }
}
