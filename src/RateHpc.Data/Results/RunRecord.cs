using System.Text.Json.Nodes;

namespace RateHpc.Data;

/// <summary>The record of how a result was made, as the tool and the library both store it.</summary>
internal static class RunRecord
{
    public static string Version => typeof(RunRecord).Assembly.GetName().Version!.ToString(3);

    public static JsonObject Start(string command) =>
        new()
        {
            ["command"] = command,
            ["version"] = Version,
            ["format_version"] = ResultWriter.FormatVersion,
            ["stream_version"] = StreamKey.Version,
        };

    /// <summary>Leaves out the keys that a study varies from row to row.</summary>
    public static void AddRecipe(JsonObject run, Recipe recipe, params string[] varied)
    {
        run["seed"] = recipe.Key.Seed;
        AddDraws(run, DrawRecipe.Of(recipe));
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

    public static void AddScenarios(JsonObject run, ScenarioSet set)
    {
        run["horizon"] = set.Options.Horizon;
        run["every"] = set.Options.Every;
        run["tenors"] = List(set.Tenors);
        AddRecipe(run, set.Scenarios.Recipe);
    }

    public static void AddFitting(JsonObject run, FitOptions fitting, Windows windows, int observations)
    {
        run["dt"] = fitting.Dt;
        run["observations"] = observations;
        run["model"] = Names.Of(fitting.Model);
        run["method"] = Names.Of(fitting.Method);
        run["constraint"] = Names.Of(fitting.Constraint);
        run["window"] = windows.Length;
        run["every"] = windows.Every;
        run["expanding"] = windows.Expanding;
        run["shift"] = fitting.Shift is { } shift ? shift : "per-window";
        run["lags"] = null;
        if (fitting.Method == FitMethod.Mle)
            return;
        run["lags"] = fitting.Lags is { } lags ? lags : "per-window";
        run["hac_kernel"] = "bartlett";
        run["hac_centred"] = true;
    }

    public static void AddBacktest(JsonObject run, BacktestOptions options, DrawRecipe recipe)
    {
        run["level"] = options.Level;
        run["seed"] = options.Simulation.Seed;
        AddDraws(run, recipe);
        run["horizon"] = List(options.Horizons.Select(horizon => (double)horizon));
    }

    public static JsonArray List(IEnumerable<double> items) => [.. items.Select(item => (JsonNode)item)];

    private static void AddDraws(JsonObject run, DrawRecipe recipe)
    {
        run["scheme"] = recipe.Scheme is { } scheme ? Names.Of(scheme) : null;
        run["sampler"] = Names.Of(recipe.Sampler);
        run["bridge"] = recipe.Bridge switch { true => "on", false => "off", null => null };
        run["variance"] = Names.Of(recipe.Variance);
        run["steps"] = recipe.Steps;
        run["paths"] = recipe.Paths;
        run["replicates"] = recipe.IsIndependent ? null : recipe.Replicates;
    }
}
