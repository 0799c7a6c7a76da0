namespace RateHpc;

/// <summary>
/// What an exposure profile is simulated with: equally weighted paths, which are independent unless the user says otherwise.
/// </summary>
internal static class ExposureRecipe
{
    private const long DefaultPaths = 1 << 16;
    private const int StepsPerYear = 12;

    /// <summary>A value of waiting is read on every path, and not only near the boundary of exercise.</summary>
    private const int DefaultTraining = 2;

    /// <summary>Under a tolerance its paths are those of the first try.</summary>
    public static Recipe For(Model model, SimulationOptions options, double horizon, Product[] rights)
    {
        var favourite = model.Spec(model.BestScheme(forPrices: false));
        if (rights.Length > 0 && !favourite.TakesIncrements)
            favourite = SchemeChoice.FirstWithIncrements(model);
        int months = (int)Math.Ceiling(StepsPerYear * horizon);
        var recipe = ScenarioRecipe.For(model, options with { Tolerance = null }, favourite.Name, Sampler.Pseudo, months, DefaultPaths);
        Refusals.CheckProducts(recipe, options, rights);
        int steps = recipe.Scheme.HasBias ? recipe.Steps * ScenarioRecipe.PartsOfStep(recipe, options, horizon) : options.Steps ?? 1;
        return recipe with { Steps = steps, Training = options.TrainingOr(DefaultTraining) };
    }
}
