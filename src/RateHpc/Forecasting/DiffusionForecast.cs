namespace RateHpc;

/// <summary>A <see cref="Fit"/> simulated forward, one step per observation.</summary>
internal sealed class DiffusionForecast(Fit fit, SimulationOptions options) : IFittedForecast
{
    public FitStatus Status => fit.Status;

    public string? Reason => fit.Reason;

    public bool IsUsable => fit.IsUsable;

    public double Shift => fit.Shift;

    public double Dt => fit.Options.Dt;

    public static ForecastMethod Method(FitOptions fitting, SimulationOptions options) =>
        (arena, capacity, vectorBits) =>
        {
            var fitter = WindowFitter.Create(arena, capacity, fitting, vectorBits);
            return rates => new DiffusionForecast(fitter.Fit(rates), options);
        };

    public static Recipe RecipeFor(Model model, FitOptions fitting, SimulationOptions options, int steps) =>
        ScenarioRecipe.ForForecast(model, fittedToLaw: fitting.Method == FitMethod.Mle, options, steps);

    /// <summary>The settings for a typical window. Finding them refuses what no window could use.</summary>
    public static Recipe TypicalRecipe(FitOptions fitting, SimulationOptions options, int[] horizons)
    {
        var model = fitting.Checked().Family.Create(DriftTerms.Reverting(r0: 0.05, kappa: 1, theta: 0.05), 0.01, 1);
        var recipe = RecipeFor(model, fitting, options, horizons[^1]);
        Require.Within((double)recipe.Paths * horizons.Length, 1, Limits.TableCells, "The number of paths times horizons");
        Require.Years(horizons[^1] * fitting.Dt, "The horizon in years");
        IncrementSource.Check(recipe.Sampler, recipe.Layout, factors: 1, horizons[^1]);
        return recipe;
    }

    public ForecastSample Sample(int[] horizons, StreamKey key, Execution execution, ForecastSample? reused)
    {
        var model = fit.ToModel();
        var recipe = RecipeFor(model, fit.Options, options, horizons[^1]) with { Key = key };
        var scenarios = new Scenarios(model, recipe, horizons[^1] * Dt, horizons, []);
        double[][] rates = scenarios.Rates(scenarios.Paths, execution, reused?.Rates);
        return new(rates, recipe.Mirrors, recipe.IsIndependent ? (int)recipe.Layout.Draws : recipe.Replicates);
    }
}
