namespace RateHpc.Cli;

/// <summary>Paths on their way to a file, and in words what that holds.</summary>
internal static class ScenarioView
{
    public static Result Of(JsonObject run, IEnumerable<RecordBatch> paths, Func<ExactBounds?> bounds) =>
        new(paths)
        {
            Verdicts = [new(Lead(run), [Columns(run)])],
            Method = RunWords.Method(run),
            Charts = () => PathCharts.Of(run, paths, bounds()),
        };

    /// <summary>Today, every few steps, and the last.</summary>
    public static int DatesOf(JsonObject run) => ((int)run["steps"]! + (int)run["every"]! - 1) / (int)run["every"]! + 1;

    private static string Lead(JsonObject run)
    {
        double horizon = (double)run["horizon"]!;
        string share = (string?)run["shard"] == "0/1" ? "" : $"Shard {run["shard"]} of ";
        string model = ((string)run["model"]!).Split(':')[0];
        string days = RunWords.Today(run) is { } today ? $" from {today:O} to {RunWords.DayOf(run, horizon):O}" : "";
        string scenarios = Names.Counted((long)run["paths"]!, "scenario");
        return $"{share}{scenarios} of {model} over {RunWords.Years(horizon)}, on {DatesOf(run):N0} dates{days}.";
    }

    private static string Columns(JsonObject run)
    {
        string rate = ScreenUnits.Of(run).IsAsset ? "the asset's price" : "the short rate";
        string[] tenors = [.. run["tenors"]!.AsArray().Select(tenor => Digits.Years((double)tenor!) + "y")];
        string zeros = tenors.Length == 0 ? "" : $" Zero rates follow for {string.Join(", ", tenors)}.";
        return $"A row has the path, the time in years, {rate} and the discount factor.{zeros} Rates are decimals.";
    }
}
