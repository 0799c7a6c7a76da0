namespace RateHpc;

/// <summary>A <see cref="Fit"/> simulated forward, one step per observation.</summary>
internal sealed class DiffusionForecast(Fit fit, SimulationOptions options) : IFittedForecast
{
    public FitStatus Status => fit.Status;

    public string? Reason => fit.Reason;

    public bool IsUsable => fit.IsUsable;

    public double Shift => fit.Shift;

    public double Dt => fit.Options.Dt;

    public IReadOnlyDictionary<string, double> Parameters =>
        new OrderedDictionary<string, double>
        {
            ["alpha"] = fit.Alpha!.Value.Value,
            ["beta"] = fit.Beta!.Value.Value,
            ["sigma"] = fit.Sigma!.Value.Value,
            ["gamma"] = fit.Gamma!.Value.Value,
        };

    public static Recipe RecipeFor(Model model, FitOptions fitting, SimulationOptions options, int steps) =>
        ScenarioRecipe.ForForecast(model, fittedToLaw: fitting.Method == FitMethod.Mle, options, steps);

    public DrawRecipe Recipe(int steps)
    {
        Require.StepsAhead(steps, Dt);
        return DrawRecipe.Of(RecipeFor(fit.ToModel(), fit.Options, options, steps));
    }

    /// <summary>The scheme that the model was fitted by has no bias to warn of: its steps are the model.</summary>
    public Notice? Caution(int steps)
    {
        var model = fit.ToModel();
        var scheme = RecipeFor(model, fit.Options, options, steps).Scheme;
        var asFitted = RecipeFor(model, fit.Options, new(), steps).Scheme;
        if (scheme.Name == asFitted.Name)
            return null;
        return scheme.Caution(steps * Dt) is { } caution ? Notice.Warning(NoticeKind.UnmeasuredBias, caution) : null;
    }

    public ForecastSample Sample(int[] horizons, StreamKey key, Execution execution, ForecastSample? reused)
    {
        var model = fit.ToModel();
        double years = Require.StepsAhead(horizons[^1], Dt);
        var recipe = RecipeFor(model, fit.Options, options, horizons[^1]) with { Key = key };
        var scenarios = new Scenarios(model, recipe, years, horizons, []);
        double[][] rates = scenarios.Rates(scenarios.Paths, execution, reused?.Rates);
        return new(rates, recipe.Mirrors, DrawRecipe.Of(recipe).Groups);
    }
}
