namespace RateHpc.Cli;

/// <summary>The summary, the text and the charts of calibrate. They come from the rows and the record, so merged shards get the same.</summary>
internal static class FitView
{
    private static readonly string[] OneWindow =
    [
        "end", "n", "shift", "kappa", "kappa_lower", "kappa_upper", "theta", "alpha", "alpha_se", "beta", "beta_se", "sigma", "sigma_se",
        "gamma", "gamma_se", "j", "j_p", "log_likelihood",
    ];

    private static readonly string[] ManyWindows =
    [
        "end", "status", "shift", "kappa", "kappa_lower", "kappa_upper", "theta", "sigma", "sigma_se", "gamma", "j_p",
    ];

    public static Result Of(JsonObject run, List<RecordBatch> table)
    {
        List<ResultRow> rows = [.. ResultRow.All(table)];
        var statuses = Statuses(rows);
        var bounded = rows.FindAll(row => row["kappa_lower"] is not null);
        var tooShort = bounded.FindAll(row => row.Real("kappa_lower") <= 0);
        int showing = bounded.Count - tooShort.Count;
        List<string> headlines = [$"Fitted {run["model"]} to '{run["series"]}' by {run["method"]}: {Describe(statuses)}."];
        if (rows is [var only] && only.Text("reason") is { } reason)
            headlines.Add($"Reason: {reason}.");

        // The shards of release 1 lack the interval.
        if (table[0].Schema.FieldsList.Any(field => field.Name == "kappa_lower"))
            headlines.AddRange(OnKappa(bounded, unbounded: rows.Count(row => row["kappa"] is not null) - bounded.Count));
        return new(table)
        {
            Summary = new()
            {
                ["windows"] = rows.Count,
                ["statuses"] = statuses,
                ["shows_mean_reversion"] = bounded.Count == 0 ? null : showing,
            },
            Headlines = [.. headlines],
            Shown = rows.Count == 1 ? OneWindow : Array.FindAll(ManyWindows, column => IsWorthShowing(column, rows)),
            Cautions = tooShort.Count == 0 ? [] : [TooShort(tooShort, showing, rows.Count, (double)run["dt"]!)],
            Charts = () => SeriesCharts.Parameters(rows),
        };
    }

    /// <summary>How many rows have each status.</summary>
    public static JsonObject Statuses(IEnumerable<ResultRow> rows) =>
        new(
            rows.CountBy(row => row.Text("status")!)
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))
        );

    public static string Describe(JsonObject statuses) => string.Join(", ", statuses.Select(pair => $"{(int)pair.Value!:N0} {pair.Key}"));

    private static bool IsWorthShowing(string column, List<ResultRow> rows) =>
        column switch
        {
            "shift" => rows.Exists(row => row.Real("shift") != 0),
            "gamma" => rows.Exists(row => row["gamma_se"] is not null),
            _ => true,
        };

    private static IEnumerable<string> OnKappa(List<ResultRow> bounded, int unbounded)
    {
        if (bounded.Count > 0)
            yield return "Over T years kappa comes out too high by 4/T to 9/T. kappa_lower to kappa_upper is a 95% interval that allows for it.";
        if (bounded.Exists(row => row["kappa_upper"] is null || row.Real("kappa") < row.Real("kappa_lower")))
            yield return "Where reversion is fast beside the spacing, GMM's Euler step understates kappa. "
                + "The interval may then lie above it, or have no upper end.";
        if (unbounded > 0)
            yield return $"{Names.Counted(unbounded, "fit")} {(unbounded == 1 ? "has" : "have")} no interval for kappa: "
                + "a bound holds the drift, or successive rates are negatively correlated.";
    }

    private static Notice TooShort(List<ResultRow> tooShort, int showing, int windows, double dt)
    {
        double years = (tooShort[0].Real("n")!.Value - 1) * dt;
        string finding = windows == 1
            ? $"the window is too short to show mean reversion, or there is none: "
                + $"over these {years:#,0.0#} years the interval for kappa reaches zero or below."
            : $"{showing:N0} of the {windows:N0} windows {(showing == 1 ? "shows" : "show")} mean reversion. "
                + $"In {tooShort.Count:N0} the interval for kappa reaches zero or below: the window is too short to show it, or there is none.";
        return Notice.Warning(NoticeKind.ModelParameters, $"{finding} Do not rely on kappa or theta there.");
    }
}
