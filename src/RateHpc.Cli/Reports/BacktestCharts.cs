namespace RateHpc.Cli;

/// <summary>Charts of one horizon of a backtest: first how the models compare on the scored origins, then each model's forecasts.</summary>
internal sealed class BacktestCharts
{
    private const int MostHorizons = 6;
    private const int Bins = 20;
    private const int Recent = 250;
    private const string WalkName = "random walk";

    private readonly string _ahead;
    private readonly bool _dated;
    private readonly double _level;
    private readonly Rival[] _models;

    private BacktestCharts(List<ResultRow> rows, Scoring scoring)
    {
        _ahead = $"{rows[0].Real("horizon")} ahead";
        _dated = rows[0]["target"] is DateOnly;
        _level = scoring.Level;
        var byModel = rows.ToLookup(row => BacktestTable.ModelOf(row, scoring), Point.Of);
        var scored = Scoring.Shared([.. scoring.Models.Select(model => byModel[model].Select(point => point.Scored).ToList())]);
        _models = [.. scoring.Models.Select((model, m) => new Rival(Names.Of(model), m, [.. byModel[model]], scored[m]))];
    }

    private IEnumerable<Rival> Compared => _models.Where(model => model.Scored.Length > 0);

    /// <summary>Where the outcomes fell in each model's forecasts, and in the random walk's.</summary>
    private (string Name, int Colour, double[] Places)[] Pits =>
        [
            .. Compared.Select(model => (model.Name, model.Colour, Array.ConvertAll(model.Scored, one => one.Pit!.Value))),
            (WalkName, Chart.Grey, Array.ConvertAll(Compared.First().Scored, one => one.Walk.Pit(one.Outcome.Change))),
        ];

    public static IEnumerable<Chart> Of(List<ResultRow> rows, Scoring scoring)
    {
        var horizons = rows.GroupBy(row => row.Real("horizon")).Take(MostHorizons).Select(own => new BacktestCharts([.. own], scoring)).ToList();
        return [.. horizons.SelectMany(charts => charts.Comparisons()), .. horizons.SelectMany(charts => charts.Forecasts())];
    }

    /// <summary>For each level in percent, the percentage of places that its central band holds.</summary>
    public static IEnumerable<(double Level, double? Coverage)> CoverageByLevel(double[] places)
    {
        double[] distances = Sorted.Of(Array.ConvertAll(places, place => Math.Abs(place - 0.5)));
        int inside = 0;
        for (int level = 1; level < 100; level++)
        {
            while (inside < distances.Length && distances[inside] <= level / 200.0)
                inside++;
            yield return (level, 100.0 * inside / places.Length);
        }
    }

    /// <summary>The percentage of places in each bin. One on an edge, as that of an unchanged rate is, counts half on each side.</summary>
    public static double[] Histogram(double[] places)
    {
        double[] shares = new double[Bins];
        foreach (double place in places)
        {
            shares[Math.Min(Bins - 1, (int)Math.Floor(place * Bins))] += 50.0 / places.Length;
            shares[Math.Max(0, (int)Math.Ceiling(place * Bins) - 1)] += 50.0 / places.Length;
        }
        return shares;
    }

    /// <summary>The shards of release 1 do not hold what these need.</summary>
    private Chart[] Comparisons() => Compared.FirstOrDefault()?.Scored[0].Pit is null ? [] : [Coverage(), Places(), RunningScore()];

    private Chart Coverage()
    {
        var chart = new Chart($"Coverage against level, {_ahead}", "Level of the band (%)", "Outcomes inside it (%)")
            .Captioned("A band holds its level on the dashed line. Below it, the band is too narrow.");
        foreach (var (name, colour, places) in Pits)
            chart.Line(name, CoverageByLevel(places), colour);
        return chart.Line(null, [(0, 0), (100, 100)], Chart.Grey, dashed: true);
    }

    private Chart Places()
    {
        var chart = new Chart($"Where outcomes fell in their forecast distributions, {_ahead}", "Percentile of the forecast", "Outcomes (%)")
            .Captioned("Sound forecasts fill every bin to the dashed line. Tall ends mean too many surprises, and a slope means a bias.");
        var pits = Pits;
        const double BinWidth = 100.0 / Bins;
        double width = BinWidth / (pits.Length + 1);
        foreach (var (k, (name, colour, places)) in pits.Index())
        {
            double Left(int bin) => bin * BinWidth + (k + 0.5) * width;
            chart.Columns(name, Histogram(places).Select((share, bin) => (Left(bin), Left(bin) + width, share)), colour);
        }
        return chart.Line(null, [(0, 100.0 / Bins), (100, 100.0 / Bins)], Chart.Grey, dashed: true);
    }

    private Chart RunningScore()
    {
        var chart = Chart.OverTime($"Running score against the random walk, {_ahead}", "Summed CRPS less the walk's (bp)", _dated)
            .Captioned("A line falls while its model forecasts better than the random walk, and rises while it forecasts worse.");
        foreach (var model in Compared)
        {
            var points = new List<(double, double?)>();
            double sum = 0;
            foreach (var one in model.Scored)
            {
                sum += one.Outcome.Crps - one.Walk.Crps(one.Outcome.Change);
                points.Add((one.Target, 1e4 * sum));
            }
            chart.Line(model.Name, points, model.Colour);
        }
        var scored = Compared.First().Scored;
        return chart.Line(WalkName, [(scored[0].Target, 0), (scored[^1].Target, 0)], Chart.Grey, dashed: true);
    }

    private IEnumerable<Chart> Forecasts()
    {
        var errors = Chart.OverTime($"Errors {_ahead}", "Forecast less actual (bp)", _dated);
        foreach (var (name, colour, points, _) in _models)
        {
            if (points.Length > 2 * Recent)
                yield return AgainstActuals($"The last {Recent} forecasts of {name} {_ahead}, against actuals", points[^Recent..]);
            yield return AgainstActuals($"All forecasts of {name} {_ahead}, against actuals", points);
            var misses = points.Select(point => (point.Target, 1e4 * (point.Outcome?.Forecast - point.Actual)));
            errors.Line(name, misses, colour, faint: _models.Length > 1);
        }
        yield return errors;
    }

    private Chart AgainstActuals(string title, Point[] points) =>
        Chart
            .OverTime(title, "Rate (%)", _dated)
            .Between(100 * points.Min(point => point.Actual) - 0.1, 100 * points.Max(point => point.Actual) + 0.1)
            .Band($"{100 * _level:G6}% band", points.Select(one => (one.Target, 100 * one.Outcome?.Lower, 100 * one.Outcome?.Upper)))
            .Line("Forecast", points.Select(point => (point.Target, 100 * point.Outcome?.Forecast)), 0)
            .Line("Actual", points.Select(point => (point.Target, (double?)(100 * point.Actual))), 1);

    private sealed record Rival(string Name, int Colour, Point[] Points, Scored[] Scored);

    /// <summary>What the charts need of one row. A row without a forecast is not scored.</summary>
    private sealed record Point(double Target, double Actual, Scored? Scored)
    {
        public Outcome? Outcome => Scored?.Outcome;

        public static Point Of(ResultRow row)
        {
            double target = row.Real("target")!.Value;
            var scored = BacktestTable.OutcomeOf(row) is { } outcome ? new Scored(target, outcome, row.Real("pit")) : null;
            return new(target, row.Real("actual")!.Value, scored);
        }
    }

    private sealed record Scored(double Target, Outcome Outcome, double? Pit)
    {
        public RandomWalk Walk => Outcome.Walk!.Value;
    }
}
