namespace RateHpc.Cli;

/// <summary>The summary, the text and the charts of calibrate. They come from the rows and the record, so merged shards get the same.</summary>
internal static class FitView
{
    private const double Rejecting = 0.01;

    private const string Rejected =
        "Hansen's test rejects the model at 1%. sigma may then be far from the series' own volatility: compare --method mle.";

    private static readonly string[] ManyWindows =
    [
        "end", "status", "shift_pct", "kappa", "kappa_lower", "kappa_upper", "theta_pct", "sigma", "sigma_se", "gamma", "j_p",
    ];

    private static readonly Figure[] OfOneWindow =
    [
        new("kappa", "the speed of mean reversion, per year"),
        new("kappa_lower", "the lower end of its 95% interval"),
        new("kappa_upper", "the upper end"),
        new("theta", "the level to which the rate reverts, in percent", Scale: 100),
        new("sigma", "the volatility is sigma times the shifted rate to the gamma"),
        new("gamma", "that power"),
        new("shift", "added to every rate, in percent", Scale: 100),
        new("alpha", "the drift is alpha plus beta times the shifted rate"),
        new("beta", "minus kappa"),
        new("j", "Hansen's test of the model"),
        new("j_p", "its p-value: a small one speaks against the model"),
        new("log_likelihood", "at the fit"),
    ];

    public static Result Of(JsonObject run, List<RecordBatch> table)
    {
        List<ResultRow> rows = [.. ResultRow.All(table)];
        var statuses = Statuses(rows);
        var bounded = rows.FindAll(row => row["kappa_lower"] is not null);
        var tooShort = bounded.FindAll(row => row.Real("kappa_lower") <= 0);
        int showing = bounded.Count - tooShort.Count;

        // The shards of release 1 lack the interval.
        bool hasInterval = table[0].Schema.FieldsList.Any(field => field.Name == "kappa_lower");
        int unbounded = rows.Count(row => row["kappa"] is not null) - bounded.Count;
        return new(table)
        {
            Summary = new()
            {
                ["windows"] = rows.Count,
                ["statuses"] = statuses,
                ["shows_mean_reversion"] = bounded.Count == 0 ? null : showing,
            },
            Verdicts = [rows is [var only] ? VerdictOf(run, only) : VerdictOf(run, rows.Count, statuses)],
            Readable = rows.Count == 1 ? Figures(rows[0]) : null,
            Shown = rows.Count == 1 ? null : Array.FindAll(ManyWindows, column => IsWorthShowing(column, rows)),
            Method = hasInterval && bounded.Count + unbounded > 0 ? string.Join(' ', OnKappa(bounded, unbounded)) : null,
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

    /// <summary>A further sentence on a usable fit, where there is something to say.</summary>
    public static string InWords(FitStatus status) =>
        status switch
        {
            FitStatus.NoMeanReversion => " The fit finds no mean reversion.",
            FitStatus.AtBound => " The fit has a parameter on its bound.",
            _ => "",
        };

    private static string Fitted(JsonObject run, string what) => $"Fitted {run["model"]} to {what} of '{run["series"]}' by {run["method"]}";

    private static Verdict VerdictOf(JsonObject run, ResultRow fit)
    {
        string When(string column) => fit[column] is DateOnly date ? $"{date:O}" : Digits.Years(fit.Real(column)!.Value);
        string lead = $"{Fitted(run, Names.Counted((long)fit.Real("n")!, "observation"))}, from {When("start")} to {When("end")}.";
        string status = $"Its status is {fit.Text("status")}{(fit.Text("reason") is { } reason ? $": {reason}" : "")}.";
        if (fit.Real("sigma") is not { } sigma)
            return new(lead, [status]);
        string? Text(string column) => fit.Real(column) is { } value ? Digits.Significant(value, 4) : null;
        string interval = Text("kappa_lower") is { } lower ? $" (95% interval {lower} to {Text("kappa_upper") ?? "infinity"})" : "";
        string drift = Text("kappa") is { } kappa ? $"kappa is {kappa} a year{interval}, " : "";
        string level = fit.Real("theta") is { } theta ? $"theta is {Digits.Percent(theta)}, " : "";
        string[] rejection = fit.Real("j_p") < Rejecting ? [Rejected] : [];
        return new(lead, [status, $"{drift}{level}and sigma is {Digits.Significant(sigma, 4)}.", .. rejection]);
    }

    private static Verdict VerdictOf(JsonObject run, int windows, JsonObject statuses) =>
        new($"{Fitted(run, Names.Counted(windows, "window"))}{(windows == 0 ? "" : $": {Describe(statuses)}")}.", []);

    private static List<RecordBatch> Figures(ResultRow fit) =>
        new TableBuilder<Figure>(Array.FindAll(OfOneWindow, figure => fit[figure.Name] is not null))
            .Text("figure", figure => figure.Name)
            .Real("estimate", figure => figure.Scale * fit.Real(figure.Name))
            .Real("estimate_se", figure => fit.Real(figure.Name + "_se"))
            .Text("meaning", figure => figure.Meaning)
            .Build();

    private static bool IsWorthShowing(string column, List<ResultRow> rows) =>
        column switch
        {
            "shift_pct" => rows.Exists(row => row.Real("shift") != 0),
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

    private sealed record Figure(string Name, string Meaning, double Scale = 1);
}
