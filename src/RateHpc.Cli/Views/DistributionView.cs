namespace RateHpc.Cli;

/// <summary>The table and the words of study distribution. The summary and the histograms are those of the last horizon.</summary>
internal sealed class DistributionView(double level, Law? stationary, ScreenUnits units)
{
    private static readonly string[] BoundNames = ["lower", "upper", "one_sided_lower", "one_sided_upper"];
    private static readonly string[] Rates = ["mean", "sd", "lower", "upper"];

    private readonly double[] _levels = DistributionStudy.Levels(level);

    public Result Of(DistributionRow[] rows, double? settles)
    {
        DistributionRow[] ofEach = [.. rows.DistinctBy(row => row.Horizon)];
        string settling = settles is null ? "" : $" The upper bound settles after {settles:G4} years.";
        string[] figures = ["steps", "paths", .. Rates.Select(units.RateColumn), "squared_error", "ks_p", "seconds"];
        return new(Table(rows))
        {
            Summary = new() { ["exact"] = Describe(rows[^1].Law), ["stationary"] = Describe(stationary), ["settling_time"] = settles },
            Headlines =
            [
                .. ofEach.Select(row => $"Exact law after {RunWords.Years(row.Horizon)}: {Sentence(row.Law)}"),
                .. stationary is null ? [] : new[] { $"Stationary law: {Sentence(stationary)}{settling}" },
            ],
            Shown = ofEach.Length > 1 ? ["horizon", .. figures] : figures,
            Legend = ["squared_error is that of the histogram, and ks_p the p-value of the Kolmogorov-Smirnov test against the exact law."],
            RowsAreTheAnswer = true,
            Charts = () => DistributionCharts.Of(rows, level, stationary, units),
        };
    }

    private List<RecordBatch> Table(DistributionRow[] rows)
    {
        var table = new TableBuilder<DistributionRow>(rows)
            .Count("steps", row => row.Recipe.Steps)
            .Count("paths", row => row.Recipe.Paths)
            .Real("mean", row => row.Mean)
            .Real("std_error", row => row.KsPValue is null ? null : row.Deviation / Math.Sqrt(row.Recipe.Paths))
            .Real("sd", row => row.Deviation);
        foreach (var (k, name) in BoundNames.Index())
            table.Real(name, row => row.Bounds[k]);
        table
            .Real("squared_error", row => row.Histogram.SquaredError)
            .Real("ks", row => row.Ks)
            .Real("ks_p", row => row.KsPValue)
            .Real("horizon", row => row.Horizon)
            .Real("seconds", row => row.Seconds)
            .Real("exact_mean", row => row.Law.Mean)
            .Real("exact_sd", row => row.Law.Deviation);
        foreach (var (k, name) in BoundNames.Index())
            table.Real("exact_" + name, row => row.Law.Quantile(_levels[k]));
        return table.Build();
    }

    private JsonObject? Describe(Law? law) =>
        law is null
            ? null
            : new([
                new("mean", law.Mean),
                new("sd", law.Deviation),
                .. BoundNames.Select((name, k) => KeyValuePair.Create(name, (JsonNode?)law.Quantile(_levels[k]))),
            ]);

    private string Sentence(Law law)
    {
        string[] bounds = Array.ConvertAll(_levels, p => units.Rate(law.Quantile(p)));
        return $"mean {units.Rate(law.Mean)}, sd {units.Rate(law.Deviation)}. {100 * level:G4}% lies between {bounds[0]} and {bounds[1]}, "
            + $"as much above {bounds[2]}, and as much below {bounds[3]}.";
    }
}
