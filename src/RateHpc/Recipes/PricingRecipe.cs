namespace RateHpc;

/// <summary>What a price is simulated with unless the user says otherwise. The steps are a placeholder for the job to settle.</summary>
internal static class PricingRecipe
{
    private const long DefaultPaths = 1 << 16;

    /// <summary>Their martingale leaves a small part of the variance.</summary>
    private const long DefaultPathsWithExercise = 1 << 14;
    private const int FewestPathsToMirror = 64;
    private const int PlaceholderSteps = 2;

    /// <summary>Each hedge costs about a quarter of a step.</summary>
    private const int MostHedged = 16;

    /// <summary>So many tables take as long as the default paths would.</summary>
    private const int MostTables = 256;

    public static Recipe For(Model model, IReadOnlyList<Instrument> instruments, SimulationOptions options)
    {
        var scheme = SchemeChoice.For(model, options, Favourite(model, instruments, options));
        if (scheme.IsDirect && !SuitDirect(instruments))
            throw new InvalidInputException("The direct scheme gives no short rate and no path, which this payoff needs. Use auto.");

        // What the martingale of early exercise leaves is the noise of its fans, which no sampler, mirror or control takes away.
        bool allHaveExercise = instruments.All(instrument => instrument.Product is ExercisableProduct);
        bool plain = !scheme.TakesIncrements || HasFixedBias(scheme, options) || allHaveExercise;
        var sampler = plain && options.Replicates is null ? Sampler.Pseudo : Sampler.Sobol;
        var variance = plain ? VarianceReduction.None : DefaultVariance(model, scheme, instruments, options);
        long paths = allHaveExercise ? DefaultPathsWithExercise : DefaultPaths;
        var recipe = new RecipeDefaults(scheme, sampler, variance, PlaceholderSteps, paths).Resolve(model, options);
        return recipe with { Training = options.TrainingOr(1) };
    }

    /// <summary>The products that get a hedge, if the recipe has them.</summary>
    public static Product[] Hedged(IEnumerable<Product> products) => [.. products.Where(product => product.IsOnBonds).Take(MostHedged)];

    /// <summary>
    /// The scheme that reaches furthest, unless the user has asked for a method of the others. On given steps that are too long for the
    /// best of those, the scheme of scenarios if it is stable at any step.
    /// </summary>
    private static Scheme Favourite(Model model, IReadOnlyList<Instrument> instruments, SimulationOptions options)
    {
        if (LeaveMethodOpen(options) && SuitDirect(instruments) && FarReaching(model, instruments, options) is { } far)
            return far.Name;
        var best = model.Spec(model.BestScheme(forPrices: true));
        var ofScenarios = model.Spec(model.BestScheme(forPrices: false));
        double horizon = instruments.Max(instrument => instrument.Product.Timeline[^1].Time);
        bool isUnstable = horizon / options.Steps > best.LongestStep && options.VolatilityAtStart is null;
        var scheme = isUnstable && double.IsInfinity(ofScenarios.LongestStep) ? ofScenarios : best;
        bool lacksIncrements = !scheme.TakesIncrements && instruments.Any(instrument => instrument.Product is ExercisableProduct);
        return lacksIncrements ? SchemeChoice.FirstWithIncrements(model).Name : scheme.Name;
    }

    /// <summary>The direct scheme or a hedged one. A hedge, or a table for each of many dates, pays only under a tolerance.</summary>
    private static SchemeSpec? FarReaching(Model model, IReadOnlyList<Instrument> instruments, SimulationOptions options)
    {
        var direct = SchemeChoice.FirstSound(model, Scheme.Direct);
        if (options.Tolerance is not null)
            return direct ?? model.Schemes.FirstOrDefault(scheme => scheme.CanHedge && SuitHedges(instruments));
        var dates = instruments.SelectMany(instrument => instrument.Product.Timeline).DistinctBy(observation => observation.Time);
        return direct is { HasTables: true } && dates.Skip(MostTables).Any() ? null : direct;
    }

    private static bool LeaveMethodOpen(SimulationOptions options) =>
        options is { Steps: null, Sampler: Sampler.Auto or Sampler.Sobol, Bridge: null, Variance: null }
            and { Quadrature: Quadrature.Auto, MaturityStep: null, Anchor: null, ForwardMeasure: null, VolatilityAtStart: null };

    private static bool SuitDirect(IReadOnlyList<Instrument> instruments) =>
        instruments.All(instrument => instrument.Product is { NeedsRate: false, NeedsPath: false });

    private static bool SuitHedges(IReadOnlyList<Instrument> instruments) =>
        instruments.Count <= MostHedged && instruments.All(instrument => instrument.Product.IsOnBonds);

    /// <summary>
    /// Where the user has fixed a bias, by giving steps or naming a first-order scheme, the default is plain Monte Carlo:
    /// a far smaller error bar would sit beside a bias that nothing has measured.
    /// </summary>
    private static bool HasFixedBias(SchemeSpec scheme, SimulationOptions options)
    {
        bool namesFirstOrder = options.Scheme != Scheme.Auto && scheme.IsFirstOrder;
        return options.Tolerance is null && scheme.HasBias && (options.Steps is not null || namesFirstOrder);
    }

    private static VarianceReduction DefaultVariance(
        Model model,
        SchemeSpec scheme,
        IReadOnlyList<Instrument> instruments,
        SimulationOptions options
    )
    {
        bool canMirror = options.Paths is not { } paths || (paths % 2 == 0 && paths >= FewestPathsToMirror);
        bool independentPaths = options.Sampler is Sampler.Pseudo or Sampler.Pseudo32 or Sampler.Coin;
        bool bondsAreControls = model.ControlModel(horizon: 0) is null;
        int linear = instruments.Count(instrument => instrument.Product.IsLinear);
        var methods = canMirror ? VarianceReduction.Antithetic : VarianceReduction.None;
        if (scheme.CanChangeMeasure && linear == instruments.Count)
            methods |= VarianceReduction.MeasureChange;
        if (scheme.CanHedge && options.Tolerance is not null && SuitHedges(instruments))
            methods |= VarianceReduction.Hedge;
        if (bondsAreControls && !scheme.IsDirect && independentPaths && linear == 0)
            methods |= VarianceReduction.Control;
        return methods;
    }
}
