namespace RateHpc.Cli;

/// <summary>From flags to simulation options, and from the resolved recipe to the record of the run.</summary>
internal static class SimulationFlags
{
    public static SimulationOptions Read(Settings settings) =>
        new()
        {
            Scheme = settings.Choice<Scheme>("scheme") ?? Scheme.Auto,
            Sampler = settings.Choice<Sampler>("sampler") ?? Sampler.Auto,
            Bridge = settings.OnOff("bridge"),
            Variance = Variance(settings),
            Steps = settings.Int("steps"),
            Paths = settings.Count("paths"),
            Tolerance = settings.Number("tolerance"),
            MaxPaths = settings.Count("max-paths"),
            Replicates = settings.Int("replicates"),
            Quadrature = settings.Choice<Quadrature>("quadrature") ?? Quadrature.Auto,
            MaturityStep = settings.Number("maturity-step"),
            Seed = settings.Seed(),
            Anchor = settings.OnOff("anchor"),
            ForwardMeasure = settings.Word("measure", "risk-neutral", "forward") is { } measure ? measure == 1 : null,
            VolatilityAtStart = settings.Word("volatility-at", "mid", "start") is { } point ? point == 1 : null,
        };

    /// <summary>Leaves out the keys that a study varies from row to row.</summary>
    public static void Record(JsonObject run, Recipe recipe, ModelFamily family, params string[] varied)
    {
        run["scheme"] = Names.Of(recipe.Method.Scheme);
        run["sampler"] = Names.Of(recipe.Sampler);
        run["bridge"] = recipe.Bridge ? "on" : "off";
        run["variance"] = Names.Of(recipe.Variance);
        run["steps"] = recipe.Steps;
        run["paths"] = recipe.Paths;
        run["replicates"] = recipe.Sampler == Sampler.Sobol ? recipe.Replicates : null;
        if (family == ModelFamily.ForwardCurve)
        {
            run["quadrature"] = Names.Of(recipe.Method.Quadrature);
            run["maturity_step"] = recipe.Method.MaturityStep;
            run["anchor"] = recipe.Method.Anchor ? "on" : "off";
            run["measure"] = recipe.Method.ForwardMeasure ? "forward" : "risk-neutral";
        }
        if (family == ModelFamily.BondVolatility)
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

    private static VarianceReduction? Variance(Settings settings)
    {
        if (settings.Text("variance") is null or "auto")
            return null;
        var methods = settings.Each("variance", "", one => one.Choice<VarianceReduction>("variance"));
        return methods.Length > 1 && methods.Contains(VarianceReduction.None)
            ? throw new InvalidInputException("--variance none cannot be combined with a method.")
            : methods.Aggregate((a, b) => a | b);
    }
}
