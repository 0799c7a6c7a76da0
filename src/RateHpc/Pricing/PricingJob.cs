namespace RateHpc;

/// <summary>A portfolio on shared paths of one model. It plans any recipe, or any weighted sum of variants of one.</summary>
internal sealed class PricingJob
{
    private const int FewestFirstSteps = 4;
    private const int MostFirstSteps = Limits.Steps / 8;

    /// <summary>
    /// A rule loses only the square of the bias of the steps that it is trained on. So beyond this many times the first guess, it takes
    /// as few as one in this many of its recipe's.
    /// </summary>
    private const int TrainingRefinement = 8;

    private readonly Controls _controls;
    private readonly SharedTimeline _timeline;
    private readonly double? _tilt;

    public PricingJob(Model model, IReadOnlyList<Instrument> instruments, SimulationOptions options)
    {
        Require.Within(instruments.Count, 1, Limits.Instruments, "The number of instruments");
        Model = model;
        Products = [.. instruments.Select(instrument => instrument.Product)];
        Notionals = new double[instruments.Count];
        for (int i = 0; i < Notionals.Length; i++)
            Notionals[i] = instruments[i].Notional;
        Options = options;
        Refusals.CheckAsset(model, Products);
        var recipe = PricingRecipe.For(model, instruments, options);
        Refusals.CheckProducts(recipe, options, Products);
        Exercise = new(model, Products);
        _controls = new(model, Products, recipe);
        _timeline = TimelineOf([Products]);
        if (recipe.Uses(VarianceReduction.MeasureChange))
            _tilt = Products is [{ Claims: [{ IsOption: true } option] }] ? recipe.Scheme.TiltTowards!(option) : 0;
        First = WithSteps(recipe, options.Steps ?? StableSteps(recipe));
    }

    public Model Model { get; }

    public Product[] Products { get; }

    public double[] Notionals { get; }

    /// <summary>A job on the same model and products may take another's, and with it the rules that have been trained.</summary>
    public ExerciseBook Exercise { get; init; }

    /// <summary>Whether the error of the total is measured too.</summary>
    public bool WantsTotal { get; init; }

    public SimulationOptions Options { get; }

    /// <summary>The user's settings, with a coarse but stable first guess at the steps if they gave none.</summary>
    public Recipe First { get; }

    public double Horizon => _timeline.Times[^1];

    public TimeGrid FirstGrid => CoarsestGrid(_timeline, First).Refine(First.Refinement);

    /// <summary>
    /// The recipe with at least these steps, and one for each gap between times and changes of the model. If Sobol was our choice and runs
    /// out of dimensions, pseudo.
    /// </summary>
    public Recipe WithSteps(Recipe recipe, int steps)
    {
        int gaps = Math.Max(1, _timeline.Times.Count(time => time > 0) + Model.Intervals.MissedBy(_timeline.Times).Length);
        int coarseSteps = Math.Max(gaps, (steps + recipe.Refinement - 1) / recipe.Refinement);
        recipe = recipe with { Steps = recipe.Refinement * coarseSteps };
        return Options.Sampler == Sampler.Auto ? WithinSobol(recipe, refinement: 1) : recipe;
    }

    /// <summary>See <see cref="TailPaths"/>. Zero where the measure removes the tail.</summary>
    public double LeastPaths(Recipe recipe) => IsReweighted(recipe) ? 0 : TailPaths.For(Model, _timeline.Observations);

    /// <summary>
    /// Whether a formula clears an instrument's tail. The sample's test for Sobol points would accuse one such run in 30 to 100 by chance.
    /// That for independent draws is kept, since it also finds too few of them for the skew.
    /// </summary>
    public bool HasLightTail(Recipe recipe, int instrument) =>
        !recipe.IsIndependent && !recipe.Scheme.HasBias && !IsReweighted(recipe) && TailPaths.IsLight(Model.Formulas, Products[instrument]);

    /// <summary>The price itself.</summary>
    public Variant Unchanged(Recipe recipe) => new(Model, Products, recipe.Method, Refinement: 1, Weight: 1);

    public PricingPlan Plan(Recipe recipe) => Plan(recipe, [Unchanged(recipe)]);

    /// <summary>A recipe's price less that with each step split, or with another method, on the same increments.</summary>
    public PricingPlan PlanDifference(Recipe recipe, Discretisation other, int refinement) =>
        Plan(WithinSobol(recipe, refinement), [Unchanged(recipe), new(Model, Products, other, refinement, Weight: -1)]);

    public PricingPlan Plan(Recipe recipe, Variant[] variants)
    {
        var scheme = recipe.Scheme.Extrapolates ?? recipe.Scheme;
        if (recipe.Scheme.Extrapolates is not null)
            variants = [.. variants.SelectMany(variant => variant.Extrapolated((int)scheme.Order!))];
        bool hasOwnProducts = Array.TrueForAll(variants, variant => variant.Products == Products);
        var timeline = hasOwnProducts ? _timeline : TimelineOf(variants.Select(variant => variant.Products));
        var coarsest = CoarsestGrid(timeline, recipe);
        int finest = variants.Max(variant => variant.Refinement);
        var grid = coarsest.Refine(finest);
        var source = new IncrementSource(recipe.Sampler, recipe.Bridge, recipe.Layout, scheme.Factors, grid.Times, scheme.EndNormals);

        var tracks = new List<Track>();
        var ledgers = new List<Ledger>();
        var priced = new List<Variant?>();
        foreach (var variant in variants)
        {
            var request = new PathRequest(coarsest.Refine(variant.Refinement), timeline.Observations, variant.Method with { Tilt = _tilt })
            {
                NeedsRate = variant.Products.Any(product => product.NeedsRate),
                Substeps = finest / variant.Refinement,
                Hedged = recipe.Uses(VarianceReduction.Hedge) ? PricingRecipe.Hedged(variant.Products) : [],
            };
            foreach (var route in Routes(variant, scheme))
            {
                var ledger = new Ledger([.. route], timeline, variant.Weight / recipe.Mirrors, request.Hedged);
                bool[]? seen = scheme.IsDirect ? ledger.Seen : null;
                var plan = route.Key(request with { Seen = seen });
                for (int mirror = 0; mirror < recipe.Mirrors; mirror++)
                {
                    tracks.Add(new(plan, Stride: request.Substeps, Mirrored: mirror == 1) { Seen = seen });
                    ledgers.Add(ledger);
                    priced.Add(route.First().OnGuide ? null : variant);
                }
            }
        }
        var paths = new PathSet(grid, timeline.MostBonds, [.. tracks], scheme.Factors, source);
        return new(recipe, paths, [.. ledgers], _controls)
        {
            Exercise = Exercise.Count == 0 ? null : new(Exercise, recipe, paths, [.. priced], timeline, TrainingStepsPerYear(recipe)),
        };
    }

    private static bool IsReweighted(Recipe recipe) =>
        recipe.Uses(VarianceReduction.MeasureChange) || recipe.Method.ForwardMeasure || recipe.Scheme.IsDirect;

    private double TrainingStepsPerYear(Recipe recipe)
    {
        int enough = Math.Max(TrainingRefinement * StableSteps(recipe), recipe.Steps / TrainingRefinement);
        return recipe.Scheme.HasBias && Horizon > 0 ? Math.Min(recipe.Steps, enough) / Horizon : 0;
    }

    private TimeGrid CoarsestGrid(SharedTimeline timeline, Recipe recipe) =>
        TimeGrid.Over(timeline.Times, recipe.Steps / recipe.Refinement, Model.Intervals);

    /// <summary>The kinds of path that a variant needs, each with the accounts that are paid from it.</summary>
    private IEnumerable<IGrouping<Func<PathRequest, PathPlan>, Account>> Routes(Variant variant, SchemeSpec scheme)
    {
        var own = variant.Model.Spec(scheme.Name);
        Func<PathRequest, PathPlan> ofGuide = request => _controls.Guide!.Spec(scheme.ForControl).Plan(request with { Method = new() });
        Func<PathRequest, PathPlan> RouteOf(Account account)
        {
            if (account.OnGuide)
                return ofGuide;
            return own.PlanOfCash is { } ofCash && account.Product.IsCash ? ofCash : own.Plan;
        }
        return _controls.Accounts(variant.Products).GroupBy(RouteOf);
    }

    private SharedTimeline TimelineOf(IEnumerable<Product[]> portfolios) =>
        new(portfolios.SelectMany(_controls.Accounts).Select(account => account.Product));

    /// <summary>A step a year, or two for each of the model's shortest time scales.</summary>
    private int StableSteps(Recipe recipe)
    {
        if (!recipe.Scheme.HasBias)
            return 1;
        double speed = double.IsFinite(recipe.Scheme.LongestStep) ? Model.Stiffness : Model.Speed;
        double steps = Math.Ceiling(Horizon * Math.Max(1, 2 * speed));
        return (int)(recipe.Refinement * Math.Clamp(steps, FewestFirstSteps, MostFirstSteps));
    }

    private Recipe WithinSobol(Recipe recipe, int refinement)
    {
        var scheme = recipe.Scheme;
        if (recipe.IsIndependent || IncrementSource.SobolCovers(scheme.Factors, (long)recipe.Steps * refinement, scheme.EndNormals))
            return recipe;
        return recipe with { Sampler = Sampler.Pseudo, Bridge = Options.Bridge ?? false, Replicates = 1 };
    }
}
