namespace RateHpc;

/// <summary>Settings that contradict each other or the model, each refused with its remedy before any work.</summary>
internal static class Refusals
{
    private const int FewestReplicatesForTolerance = 8;

    public static void Check(Model model, Recipe recipe, SimulationOptions options) =>
        Throw(
            OfScheme(recipe, options) ?? OfDraws(recipe, options) ?? OfMeasureChange(model, recipe) ?? OfUnusedOptions(recipe.Scheme, options)
        );

    public static void CheckTolerance(Recipe recipe, SimulationOptions options, Shard shard) => Throw(OfTolerance(recipe, options, shard));

    public static void CheckNoPathLimit(SimulationOptions options) =>
        Throw(options.MaxPaths is null ? null : "MaxPaths limits a price's run to a tolerance. Give Paths instead.");

    public static void CheckAsset(Model? model, Product[] products)
    {
        if (model?.IsAsset != true && products.Any(product => product.NeedsAsset))
            Throw("A european or american option is on the asset of the gbm model. For an option on a bond, use bond-option or bermudan.");
    }

    public static void CheckProducts(Recipe recipe, SimulationOptions options, Product[] products) =>
        Throw(OfMeasure(recipe, products) ?? OfExercise(recipe, options, products));

    private static void Throw(string? reason)
    {
        if (reason is not null)
            throw new InvalidInputException(reason);
    }

    private static string? OfMeasure(Recipe recipe, Product[] products)
    {
        bool isReweighted = recipe.Uses(VarianceReduction.MeasureChange) || recipe.Method.ForwardMeasure;
        return isReweighted && products.Any(product => product.NeedsRiskNeutralPaths)
            ? "Early exercise and overnight caplets need risk-neutral paths. Leave out measure-change and the forward measure."
            : null;
    }

    private static string? OfExercise(Recipe recipe, SimulationOptions options, Product[] products)
    {
        if (!products.Any(product => product is ExercisableProduct))
            return options.Training is null ? null : "training is for instruments with early exercise. Leave it out.";
        if (!recipe.Scheme.TakesIncrements)
            return "The exact CIR scheme draws by rejection, so it has no increments over which early exercise could take its means. Use qe.";
        if (recipe.Sampler == Sampler.Coin)
            return "Early exercise takes its means over Gaussian increments, so the paths must have those too. Use pseudo or sobol.";
        return null;
    }

    private static string? OfScheme(Recipe recipe, SimulationOptions options)
    {
        var scheme = recipe.Scheme;
        if (scheme.Objection is { } reason)
            return $"The {Names.Of(scheme.Name)} scheme is unsound here: {reason}.";
        bool needsIncrements = recipe.Sampler != Sampler.Pseudo || recipe.Bridge || recipe.Variance != VarianceReduction.None;
        if (needsIncrements && !scheme.TakesIncrements)
            return "The exact CIR scheme draws by rejection, so it has no increments for Sobol, coins, pseudo32, a bridge or variance reduction to work on. Use qe with those.";
        if (recipe.Sampler == Sampler.Coin && !scheme.IsFirstOrder)
            return $"Increments of ±1 are right to first order only, and the {Names.Of(scheme.Name)} scheme needs Gaussian ones. Use pseudo or sobol.";
        if (scheme.IsDirect && (recipe.Uses(VarianceReduction.Control) || options.ForwardMeasure is not null))
            return "The direct scheme chooses its own measure and takes no controls. Leave those out, or leave the scheme to auto.";
        if (recipe.Uses(VarianceReduction.Hedge) && !scheme.CanHedge)
            return "The hedge is for the split scheme of ckls, cir and one-factor. Use that, or leave out hedge.";
        if (scheme.Extrapolates is not null && options.Steps % 2 == 1)
            return Invariant($"Richardson extrapolation pairs the steps, so it needs an even number, not {recipe.Steps}.");
        return null;
    }

    private static string? OfDraws(Recipe recipe, SimulationOptions options)
    {
        if (recipe.Sampler == Sampler.Coin && recipe.Bridge)
            return "A Brownian bridge needs Gaussian increments. Turn the bridge off, or use pseudo or sobol.";
        if (recipe.Paths % recipe.Mirrors != 0)
            return Invariant($"Antithetic paths come in pairs, so paths must be even, not {recipe.Paths}.");
        if (options.Replicates is not null && recipe.IsIndependent)
            return "Replicates are for the sobol sampler; other paths are already independent.";
        return null;
    }

    private static string? OfMeasureChange(Model model, Recipe recipe)
    {
        if (!recipe.Uses(VarianceReduction.MeasureChange) || recipe.Scheme.CanChangeMeasure)
            return null;
        if (!model.Schemes.Any(scheme => scheme.CanChangeMeasure))
            return "The measure change is for one-factor short rates. Use antithetic or control with this model.";
        return $"The measure change alters the drift, which the {Names.Of(recipe.Scheme.Name)} scheme cannot follow. Use euler, taylor2 or richardson.";
    }

    private static string? OfUnusedOptions(SchemeSpec scheme, SimulationOptions options)
    {
        bool namesMaturityGrid =
            options.Quadrature != Quadrature.Auto || options.MaturityStep is not null || options.Anchor is not null || options.ForwardMeasure == true;
        if (namesMaturityGrid && !scheme.HasMaturityGrid)
            return "quadrature, maturity-step, anchor and the forward measure are for hjm-gaussian, hjm-proportional and hjm-table. Leave them out for this model.";
        if (options.VolatilityAtStart is not null && !scheme.HasVolatilityPoint)
            return "volatility-at is for models in bond-volatility form. Leave it out for this model.";
        return null;
    }

    private static string? OfTolerance(Recipe recipe, SimulationOptions options, Shard shard)
    {
        if (options.Tolerance is not { } tolerance)
            return options.MaxPaths is null ? null : "max-paths limits a run to a tolerance. Give a tolerance, or use paths.";
        if (!(tolerance > 0 && double.IsFinite(tolerance)))
            return Invariant($"tolerance must be above zero, but is {tolerance}.");
        if (options.Steps is not null || options.Paths is not null)
            return "A tolerance chooses the steps and the paths. Give either the tolerance or those; max-paths sets a limit.";
        if (shard.Count > 1)
            return "A run to a tolerance decides its paths as it goes, so it cannot be split into shards. Give steps and paths.";
        if (recipe.Sampler == Sampler.Coin)
            return "Step doubling cannot see the bias of ±1 increments, so a tolerance needs pseudo or sobol.";
        if (options.Anchor == false)
            return "With anchor off, today's curve is itself integrated by the rule. The error then does not shrink smoothly with the "
                + "step, so a tolerance cannot bound it. Leave out anchor.";
        if (!recipe.IsIndependent && recipe.Replicates < FewestReplicatesForTolerance)
            return Invariant(
                $"A tolerance needs {FewestReplicatesForTolerance} replicates or more: independent sets, whose spread is its error bar."
            );
        return null;
    }
}
