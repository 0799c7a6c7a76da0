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
        if (recipe.Scheme.IsDirect)
            run["measure"] = "own-forward";
        if (recipe.Scheme.HasVolatilityPoint)
            run["volatility_at"] = recipe.Method.VolatilityAtStart ? "start" : "mid";
        foreach (string key in varied)
            run.Remove(key);
    }

    /// <summary>merge compares the records of its shards, and with them their exercise rules.</summary>
    public static void AddRules(JsonObject run, Recipe recipe, string? digest)
    {
        if (digest is null)
            return;
        run["training"] = recipe.Training;
        run["exercise_rules"] = digest;
    }

    public static void AddScenarios(JsonObject run, ScenarioSet set)
    {
        run["horizon"] = set.Options.Horizon;
        run["every"] = set.Options.Every;
        run["tenors"] = List(set.Tenors);
        AddRecipe(run, set.Scenarios.Recipe);
    }

    /// <summary>The settings of the estimator are null where no model has one.</summary>
    public static void AddFitting(JsonObject run, IReadOnlyList<ForecastModel> models, FitOptions fitting, Windows windows, int observations)
    {
        bool estimates = models.AnyDiffusion();
        run["dt"] = fitting.Dt;
        run["observations"] = observations;
        run["model"] = string.Join(',', models.Select(model => Names.Of(model)));
        run["method"] = estimates ? Names.Of(fitting.Method) : null;
        run["constraint"] = estimates ? Names.Of(fitting.Constraint) : null;
        run["window"] = windows.Length;
        run["every"] = windows.Every;
        run["expanding"] = windows.Expanding;
        run["shift"] = null;
        run["lags"] = null;
        if (!estimates)
            return;
        run["shift"] = fitting.Shift is { } shift ? shift : "per-window";
        if (fitting.Method == FitMethod.Mle)
            return;
        run["lags"] = fitting.Lags is { } lags ? lags : "per-window";
        run["hac_kernel"] = "bartlett";
        run["hac_centred"] = true;
    }

    /// <summary>A setting on which the models differ reads as "cir: qe, vasicek: exact".</summary>
    public static void AddBacktest(JsonObject run, BacktestOptions options)
    {
        run["level"] = options.Level;
        run["seed"] = options.Simulation.Seed;
        var own = Array.ConvertAll(options.Recipes, recipe => AddDraws([], recipe));
        foreach (var (key, _) in own[0])
        {
            int[] having = [.. Enumerable.Range(0, own.Length).Where(m => own[m][key] is not null)];
            bool agree = having.All(m => JsonNode.DeepEquals(own[m][key], own[having[0]][key]));
            run[key] = agree
                ? own[having.FirstOrDefault()][key]?.DeepClone()
                : string.Join(", ", having.Select(m => $"{Names.Of(options.Models![m])}: {own[m][key]}"));
        }
        run["horizon"] = List(options.Horizons.Select(horizon => (double)horizon));
    }

    public static void AddForecast(JsonObject run, ForecastJob job)
    {
        run["level"] = job.Options.Level;
        run["seed"] = job.Options.Simulation.Seed;
        AddDraws(run, job.Recipe);
        run["horizon"] = job.Options.Horizon;
        run["track_record"] = job.Options.TrackRecord;
    }

    /// <summary>How the backtest of this record is scored.</summary>
    public static Scoring ScoringOf(JsonObject run) =>
        new(
            Array.ConvertAll(((string)run["model"]!).Split(','), Model),
            [.. run["horizon"]!.AsArray().Select(horizon => (int)(double)horizon!)],
            (int)run["every"]!,
            (double)run["level"]!
        );

    public static ForecastModel Model(string name) =>
        Enum.TryParse(name, ignoreCase: true, out ForecastModel model)
            ? model
            : throw new InvalidInputException($"'{name}' is not a model that this release forecasts with. Upgrade ratehpc.");

    public static JsonArray List(IEnumerable<double> items) => [.. items.Select(item => (JsonNode)item)];

    private static JsonObject AddDraws(JsonObject run, DrawRecipe recipe)
    {
        run["scheme"] = recipe.Scheme is { } scheme ? Names.Of(scheme) : null;
        run["sampler"] = Names.Of(recipe.Sampler);
        run["bridge"] = recipe.Bridge switch { true => "on", false => "off", null => null };
        run["variance"] = Names.Of(recipe.Variance);
        run["steps"] = recipe.Steps;
        run["paths"] = recipe.Paths;
        run["replicates"] = recipe.IsIndependent ? null : recipe.Replicates;
        return run;
    }
}
