namespace RateHpc.Cli;

internal static class CalibrateCommand
{
    public static CommandInfo Info =>
        new(
            "calibrate",
            "Fit a short-rate model to a series, whole or in rolling windows.",
            "ratehpc calibrate sample --series 1Y --model cir --window 1000 --every 500",
            [.. SharedFlags.Fitting, .. SharedFlags.Rolling, .. SharedFlags.Common],
            Plan
        )
        {
            Files = (1, 1),
            Splitting = new(Merge) { Suits = flags => flags.Has("window") },
        };

    /// <summary>How many rows have each status.</summary>
    public static JsonObject Statuses(IEnumerable<ResultRow> rows) =>
        new(
            rows.CountBy(row => row.Text("status")!)
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))
        );

    public static string Describe(JsonObject statuses) => string.Join(", ", statuses.Select(pair => $"{(int)pair.Value!:N0} {pair.Key}"));

    /// <summary>The summary comes from the rows alone, so that merged shards get the same.</summary>
    private static Result Finish(JsonObject run, List<RecordBatch> table)
    {
        List<ResultRow> rows = [.. ResultRow.All(table)];
        var statuses = Statuses(rows);
        return new(table)
        {
            Summary = new() { ["windows"] = rows.Count, ["statuses"] = statuses },
            Headlines =
            [
                $"Fitted {run["model"]} to '{run["series"]}' by {run["method"]}: {Describe(statuses)}.",
                .. rows is [var only] && only.Text("reason") is { } reason ? [$"Reason: {reason}."] : Array.Empty<string>(),
            ],
            Shown =
                rows.Count == 1
                    ?
                    [
                        "end",
                        "n",
                        "shift",
                        "kappa",
                        "theta",
                        "alpha",
                        "alpha_se",
                        "beta",
                        "beta_se",
                        "sigma",
                        "sigma_se",
                        "gamma",
                        "gamma_se",
                        "j",
                        "j_p",
                        "log_likelihood",
                    ]
                    : ["end", "status", "shift", "kappa", "theta", "sigma", "sigma_se", "gamma", "j_p"],
            Charts = () => SeriesCharts.Parameters(rows),
        };
    }

    private static Work Merge(Context context, ResultFile[] shards) =>
        new(() => Finish(context.Record, ResultFile.Held(shards)), shards.Sum(shard => shard.Rows), FitTable.RowBytes);

    private static Work Plan(Context context)
    {
        if (!context.Flags.Has("window") && (context.Flags.Has("every") || context.Flags.Has("expanding")))
            throw new InvalidInputException("--every and --expanding move a window. Give --window.");
        var (series, fitting, windows) = SeriesFlags.Read(context, [FittingFlags.Diffusion(context.Flags)], count => count);
        var range = context.Shard.Of(windows.CountWithin(series.Values.Length));
        FittedWindow Placed(long window, Fit fit) => new(windows.First(window), fit);
        Result Run()
        {
            var fits = Calibrator.Rolling(series.Values, windows, range, fitting, context.Execution, Placed);
            return Finish(context.Record, FitTable.Of(fits, RowTimes.Of(series)));
        }
        return new(Run, range.Count, FitTable.RowBytes);
    }
}
