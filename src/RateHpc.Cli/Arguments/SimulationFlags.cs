namespace RateHpc.Cli;

/// <summary>From flags to simulation options, and from the resolved recipe to the record of the run.</summary>
internal static class SimulationFlags
{
    public static SimulationOptions Read(CommandFlags flags) =>
        new()
        {
            Scheme = flags.Choice<Scheme>("scheme") ?? Scheme.Auto,
            Sampler = flags.Choice<Sampler>("sampler") ?? Sampler.Auto,
            Bridge = flags.OnOff("bridge"),
            Variance = Variance(flags),
            Steps = flags.Int("steps"),
            Paths = flags.Count("paths"),
            Tolerance = flags.Number("tolerance"),
            MaxPaths = flags.Count("max-paths"),
            Replicates = flags.Int("replicates"),
            Quadrature = flags.Choice<Quadrature>("quadrature") ?? Quadrature.Auto,
            MaturityStep = flags.Number("maturity-step"),
            Seed = flags.Seed(),
            Anchor = flags.OnOff("anchor"),
            ForwardMeasure = flags.Word("measure", "risk-neutral", "forward") is { } measure ? measure == 1 : null,
            VolatilityAtStart = flags.Word("volatility-at", "mid", "start") is { } point ? point == 1 : null,
        };

    /// <summary>For a call into the library, which takes its threads and width from the options.</summary>
    public static SimulationOptions Read(Context context) =>
        Read(context.Flags) with { Threads = context.Execution.Threads, VectorBits = context.Execution.VectorBits };

    /// <summary>Leaves out the keys that a study varies from row to row.</summary>
    public static void Record(JsonObject run, Recipe recipe, params string[] varied)
    {
        run["scheme"] = Names.Of(recipe.Scheme.Name);
        run["sampler"] = Names.Of(recipe.Sampler);
        run["bridge"] = recipe.Bridge ? "on" : "off";
        run["variance"] = Names.Of(recipe.Variance);
        run["steps"] = recipe.Steps;
        run["paths"] = recipe.Paths;
        run["replicates"] = recipe.Sampler == Sampler.Sobol ? recipe.Replicates : null;
        if (recipe.Scheme.HasMaturityGrid)
        {
            run["quadrature"] = Names.Of(recipe.Method.Quadrature);
            run["maturity_step"] = recipe.Method.MaturityStep;
            run["anchor"] = recipe.Method.Anchor ? "on" : "off";
            run["measure"] = recipe.Method.ForwardMeasure ? "forward" : "risk-neutral";
        }
        if (recipe.Scheme.HasVolatilityPoint)
            run["volatility_at"] = recipe.Method.VolatilityAtStart ? "start" : "mid";
        foreach (string key in varied)
            run.Remove(key);
    }

    /// <summary>The recorded recipe as a sentence.</summary>
    public static string Describe(JsonObject run) =>
        $"Scheme {run["scheme"]}, {(int)run["steps"]!:N0} step(s), {(long)run["paths"]!:N0} {run["sampler"]} paths"
        + (run["replicates"] is { } replicates ? $" in {replicates} replicates" : "")
        + ((string?)run["variance"] == "none" ? "" : $", {run["variance"]!.ToString().Replace(",", ", ", StringComparison.Ordinal)}")
        + (run["quadrature"] is { } rule ? $", {rule} rule on nodes {(double)run["maturity_step"]!:G4} years apart" : "")
        + ".";

    private static VarianceReduction? Variance(CommandFlags flags)
    {
        if (flags.Text("variance") is null or "auto")
            return null;
        var methods = flags.Each("variance", "", one => one.Choice<VarianceReduction>("variance"));
        return methods.Length > 1 && methods.Contains(VarianceReduction.None)
            ? throw new InvalidInputException("--variance none cannot be combined with a method.")
            : methods.Aggregate((a, b) => a | b);
    }
}
