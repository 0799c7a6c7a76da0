namespace RateHpc.Cli;

/// <summary>What the record of a run says, for people.</summary>
internal static class RunWords
{
    public const string OnErrors = "± and a column that ends in _se give one standard error.";

    public static DateOnly? Today(JsonObject run) => run["date"] is { } date ? CommandFlags.ParseDate((string)date!) : null;

    /// <summary>The day of a model time, or null without a valuation date.</summary>
    public static DateOnly? DayOf(JsonObject run, double time) => Today(run) is { } today ? Days.After(today, time) : null;

    public static string Years(double time) => time == 1 ? "1 year" : $"{Digits.Significant(time, 5)} years";

    /// <summary>How the paths were simulated.</summary>
    public static string Method(JsonObject run)
    {
        string drawn = (string?)run["measure"] == "own-forward" ? ", which draws each date from its own law," : "";
        string paths = Names.Counted((long)run["paths"]!, $"{SamplerOf((string)run["sampler"]!)} path");
        string sets = run["replicates"] is { } replicates ? $" in {Names.Counted((int)replicates, "independent set")}" : "";
        string variance = (string)run["variance"]!;
        string reduced = variance == "none" ? "" : $" Variance reduction: {variance.Replace(",", ", ", StringComparison.Ordinal)}.";
        string nodes = run["quadrature"] is { } rule
            ? $" The curve is held on nodes {(double)run["maturity_step"]!:G4} years apart, and integrated by the {rule} rule."
            : "";
        string steps = Names.Counted((int)run["steps"]!, "step");
        return $"Method: the {run["scheme"]} scheme{drawn} with {steps} and {paths}{sets}.{reduced}{nodes}";
    }

    /// <summary>The settings as pairs of text, without what is not set.</summary>
    public static List<(string Key, string Value)> Pairs(JsonObject run)
    {
        static string TextOf(JsonNode? item) => item is JsonObject input ? $"{input["path"]} (sha256 {input["sha256"]})" : $"{item}";
        var set = run.Where(pair => pair is { Key: not "arguments", Value: not (null or JsonArray { Count: 0 }) });
        return [.. set.Select(pair => (pair.Key, pair.Value is JsonArray list ? string.Join(", ", list.Select(TextOf)) : $"{pair.Value}"))];
    }

    /// <summary>The command that makes the result again.</summary>
    public static string Remake(JsonObject run, string? output)
    {
        string[] shard = (string?)run["shard"] is { } part and not "0/1" ? ["--shard", part] : [];
        string[] file = output is null ? [] : ["--compression", (string)run["compression"]!, "-o", output];
        return Shell.Line(["ratehpc", .. run["arguments"].Texts(), .. shard, .. file]);
    }

    private static string SamplerOf(string sampler) =>
        sampler switch
        {
            "pseudo" => "pseudo-random",
            "sobol" => "Sobol",
            _ => sampler,
        };
}
