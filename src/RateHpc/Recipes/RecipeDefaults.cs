namespace RateHpc;

/// <summary>What a job would choose where the user's options say nothing. The scheme has already been chosen with them in view.</summary>
internal sealed record RecipeDefaults(SchemeSpec Scheme, Sampler Sampler, VarianceReduction Variance, int Steps, long Paths)
{
    private const double ShortestMaturityStep = 0.001;

    /// <summary>Fills in what the options leave open, and refuses unsound combinations.</summary>
    public Recipe Resolve(Model model, SimulationOptions options)
    {
        var sampler = options.Sampler == Sampler.Auto ? Sampler : options.Sampler;
        int steps = (int)Require.Within(options.Steps ?? Steps, 1, Limits.Steps, "steps");
        long paths = (long)Require.Within(options.Paths ?? Paths, 1, Limits.Paths, "paths");
        bool bridge = options.Bridge ?? (sampler == Sampler.Sobol && Scheme.Factors > 0);
        var variance = options.Variance ?? Variance;
        var recipe = new Recipe(Scheme, MethodOf(model, options), sampler, bridge, variance, steps, paths, Replicates: 1, new(options.Seed));
        Refusals.Check(model, recipe, options);
        if (recipe.IsIndependent)
            return recipe;
        long draws = recipe.Layout.Draws;
        long replicates = options.Replicates ?? Math.Min(Recipe.DefaultReplicates, draws);
        return recipe with { Replicates = (int)Require.Within(replicates, 1, Math.Min(Limits.Replicates, draws)) };
    }

    /// <summary>Naming a rule and the steps on a smooth curve asks for Krivko and Tretyakov's own scheme, which has no anchor.</summary>
    private Discretisation MethodOf(Model model, SimulationOptions options)
    {
        bool namesRuleAndSteps = options.Quadrature != Quadrature.Auto && options.Steps is not null;
        bool isPapersScheme = namesRuleAndSteps && Scheme.Extrapolates is null && model.InitialCurve?.IsSmooth == true;
        return new()
        {
            Quadrature = options.Quadrature == Quadrature.Auto ? Quadrature.Simpson : options.Quadrature,
            MaturityStep = Require.Within(
                options.MaturityStep ?? Discretisation.DefaultMaturityStep,
                ShortestMaturityStep,
                Limits.Years,
                "maturity-step"
            ),
            Anchor = options.Anchor ?? !isPapersScheme,
            ForwardMeasure = options.ForwardMeasure ?? false,
            VolatilityAtStart = options.VolatilityAtStart ?? false,
        };
    }
}
