namespace RateHpc;

/// <summary>What equally weighted paths are simulated with: scenarios, forecasts and the studies of either.</summary>
internal static class ScenarioRecipe
{
    public const int DefaultPaths = 10_000;
    public const int ForecastPaths = 2048;
    private const int ForecastReplicates = 16;

    /// <summary>Independent paths by the model's best scheme.</summary>
    public static Recipe For(Model model, SimulationOptions options, int steps) =>
        For(model, options, model.BestScheme(forPrices: false), Sampler.Pseudo, steps, DefaultPaths);

    /// <summary>The sampler gives way to pseudo-random numbers where Sobol points cannot drive the scheme.</summary>
    public static Recipe For(Model model, SimulationOptions options, Scheme favourite, Sampler sampler, int steps, long paths)
    {
        bool reweights =
            options.Variance is not (null or VarianceReduction.None or VarianceReduction.Antithetic) || options.ForwardMeasure == true;
        if (reweights || options.Scheme is Scheme.Richardson or Scheme.Direct)
            throw new InvalidInputException(
                "richardson, direct, control, hedge, measure-change and the forward measure correct or reweight a mean, so they give no "
                    + "equally weighted paths. They are for prices."
            );
        if (options.Tolerance is not null)
            throw new InvalidInputException("A tolerance is for prices. Give steps and paths instead.");
        var scheme = SchemeChoice.For(model, options, favourite);
        bool sobolCovers = scheme.TakesIncrements && IncrementSource.SobolCovers(scheme.Factors, options.Steps ?? steps);
        return new RecipeDefaults(scheme, sobolCovers ? sampler : Sampler.Pseudo, VarianceReduction.None, steps, paths).Resolve(model, options);
    }

    /// <summary>Steps too long for a scheme of our own choosing are split. A named scheme or rule takes them as they are.</summary>
    public static int PartsOfStep(Recipe recipe, SimulationOptions options, double horizon)
    {
        if (options.Scheme != Scheme.Auto || options.Quadrature != Quadrature.Auto)
            return 1;
        return (int)Math.Clamp(Math.Ceiling(horizon / recipe.Steps / recipe.Scheme.LongestStep), 1, Limits.Steps / recipe.Steps);
    }

    /// <summary>A forecast steps as its model was fitted: by Euler, or by a scheme that follows the transition law on Sobol points.</summary>
    public static Recipe ForForecast(Model model, bool fittedToLaw, SimulationOptions options, int steps)
    {
        if (options.Steps is not null)
            throw new InvalidInputException("A forecast takes one step per observation. Leave out steps.");
        var byLaw =
            fittedToLaw ? model.Schemes.FirstOrDefault(scheme => scheme is { FollowsLaw: true, TakesIncrements: true, IsSound: true }) : null;
        var recipe = For(model, options, byLaw?.Name ?? Scheme.Euler, Sampler.Sobol, steps, ForecastPaths);
        return options.Replicates is null ? recipe with { Replicates = Math.Min(recipe.Replicates, ForecastReplicates) } : recipe;
    }
}
