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
        List<string> headlines = [$"Fitted {run["model"]} to '{run["series"]}' by {run["method"]}: {Describe(statuses)}."];
        if (rows is [var only] && only.Text("reason") is { } reason)
            headlines.Add($"Reason: {reason}.");
        if (bounded.Count > 0)
            headlines.Add("Over T years kappa comes out too high by 4/T to 9/T. kappa_lower to kappa_upper is a 95% interval that allows for it.");
        return new(table)
        {
            Summary = new()
            {
                ["windows"] = rows.Count,
                ["statuses"] = statuses,
                ["shows_mean_reversion"] = bounded.Count == 0 ? null : bounded.Count - tooShort.Count,
            },
            Headlines = [.. headlines],
            Shown = rows.Count == 1 ? OneWindow : Array.FindAll(ManyWindows, column => IsWorthShowing(column, rows)),
            Cautions = tooShort.Count == 0 ? [] : [TooShort(tooShort, rows.Count, (double)run["dt"]!)],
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

    private static Notice TooShort(List<ResultRow> tooShort, int windows, double dt)
    {
        double years = (tooShort[0].Real("n")!.Value - 1) * dt;
        string which = windows == 1
            ? $"the window of {years:#,0.0#} years is"
            : $"{tooShort.Count:N0} of the {windows:N0} windows {(tooShort.Count == 1 ? "is" : "are")}";
        return Notice.Warning(
            NoticeKind.ModelParameters,
            $"{which} too short to show mean reversion, if there is any: the interval for kappa reaches zero or below. Do not rely on kappa or theta there."
        );
    }
}
