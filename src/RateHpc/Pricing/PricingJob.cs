namespace RateHpc;

/// <summary>A portfolio on shared paths of one model. It runs any recipe, or the difference between two.</summary>
internal sealed class PricingJob
{
    public const int MostInstruments = 20_000;
    private readonly double[] _observations;
    private readonly double? _tilt;
    private readonly bool _needsRate;

    public PricingJob(Model model, IReadOnlyList<Instrument> instruments, SimulationOptions options)
    {
        Require.Within(instruments.Count, 1, MostInstruments, "The number of instruments");
        Claim[] claims = [.. instruments.SelectMany(instrument => instrument.Claims)];
        if (!model.IsAsset && claims.Any(claim => claim.Spot != 0))
            throw new InvalidInputException(
                "A european option is on the asset of the gbm model. For an option on a bond, use bond-option."
            );
        (Model, Instruments, Options, _needsRate) = (model, instruments, options, claims.Any(claim => claim.Custom is not null));
        var recipe = PricingRecipe.For(model, instruments, options);
        Payoffs = new Payoffs(model, instruments, recipe);
        _observations = Array.ConvertAll(Payoffs.Observations, observation => observation.Time);
        if (recipe.Uses(VarianceReduction.MeasureChange))
            _tilt = claims is [{ IsOption: true } option] ? recipe.Scheme.TiltTowards!(option) : 0;
        double stable = recipe.Scheme.Order is null
            ? 1
            : recipe.Refinement * Math.Clamp(Math.Ceiling(_observations[^1] * Math.Max(1, 2 * model.Stiffness)), 4, Limits.Steps / 8);
        First = WithSteps(recipe, options.Steps ?? (int)stable);
    }

    public Model Model { get; }

    public IReadOnlyList<Instrument> Instruments { get; }

    public SimulationOptions Options { get; }

    public Payoffs Payoffs { get; }

    /// <summary>The user's settings, with a coarse but stable first guess at the steps if they gave none.</summary>
    public Recipe First { get; }

    /// <summary>The recipe with at least these steps, and one for each gap between dates. If Sobol was our choice and runs out of dimensions, pseudo.</summary>
    public Recipe WithSteps(Recipe recipe, int steps)
    {
        int gaps = Math.Max(1, _observations.Length - (_observations[0] == 0 ? 1 : 0));
        recipe = recipe with { Steps = recipe.Refinement * Math.Max(gaps, (steps + recipe.Refinement - 1) / recipe.Refinement) };
        return Options.Sampler == Sampler.Auto ? WithinSobol(recipe) : recipe;
    }

    /// <summary>
    /// A discounted bond whose log has variance V gets its mean from paths √V deviations out. With fewer than 200 of those expected,
    /// the price and its error bar are both too low, and nothing in the sample shows it. Zero where V is unknown or the measure removes it.
    /// </summary>
    public double LeastPaths(Recipe recipe)
    {
        double variance = 0;
        if (recipe.Uses(VarianceReduction.MeasureChange) || recipe.Method.ForwardMeasure)
            return 0;
        foreach (var observation in Payoffs.Observations)
            variance = Math.Max(
                variance,
                Model.Formulas.DeflatedVariance(observation.Time, observation.Maturities.Length == 0 ? 0 : observation.Maturities.Max() - observation.Time) ?? 0
            );
        return variance < 1 ? 0 : 200 / Scalar.NormalCdf(-Math.Sqrt(variance));
    }

    public PricingPlan Plan(Recipe recipe) => Combine(recipe, [new(recipe.Method, 1, 1)]);

    /// <summary>A recipe's price less that with each step split in two, or with another method, on the same increments.</summary>
    public PricingPlan PlanDifference(Recipe recipe, Discretisation other, int refinement) =>
        Combine(WithinSobol(recipe, refinement), [new(recipe.Method, 1, 1), new(other, refinement, -1)]);

    public MomentTree Run(PricingPlan plan, Shard shard, Execution execution) =>
        MomentObserver.Join(
            Payoffs.Moments,
            plan.Paths.Visit(plan.Recipe.Key, shard, execution, arena => new Collector(arena, Payoffs, plan))
        );

    public (MeanEstimate Price, double[] Weights)[] Estimate(PricingPlan plan, Execution execution)
    {
        var sample = Run(plan, Shard.Whole, execution).Total();
        var estimates = new (MeanEstimate, double[])[Instruments.Count];
        for (int i = 0; i < estimates.Length; i++)
            estimates[i] = Payoffs.Regressions[i].Estimate(sample, i, plan.Recipe.IsIndependent);
        return estimates;
    }

    private Recipe WithinSobol(Recipe recipe, int refinement = 1) =>
        recipe.IsIndependent || IncrementSource.SobolCovers(recipe.Scheme.Factors, (long)recipe.Steps * refinement)
            ? recipe
            : recipe with
            {
                Sampler = Sampler.Pseudo,
                Bridge = Options.Bridge ?? false,
                Replicates = 1,
            };

    private PricingPlan Combine(Recipe recipe, Term[] terms)
    {
        // Richardson's weights are 2ᵖ/(2ᵖ − 1) on the fine path and the rest on the coarse one, for a base of order p.
        double fine = recipe.Scheme.Extrapolates?.Order == 2 ? 4.0 / 3 : 2;
        if (recipe.Refinement == 2)
        {
            terms =
            [
                .. terms.SelectMany(term =>
                    new Term[]
                    {
                        term with
                        {
                            Refinement = 2 * term.Refinement,
                            Weight = fine * term.Weight,
                        },
                        term with
                        {
                            Weight = (1 - fine) * term.Weight,
                        },
                    }
                ),
            ];
        }
        var coarsest = TimeGrid.Over(_observations, recipe.Steps / recipe.Refinement);
        int finest = terms.Max(term => term.Refinement),
            factors = recipe.Scheme.Factors;
        var source = new IncrementSource(recipe.Sampler, recipe.Bridge, recipe.Layout, factors, coarsest.Refine(finest).Times);
        var (tracks, roles) = (new List<Track>(), new List<TrackRole>());
        foreach (var (method, refinement, weight) in terms)
        {
            var scheme = recipe.Scheme.Extrapolates ?? recipe.Scheme;
            var request = new PathRequest(coarsest.Refine(refinement), Payoffs.Observations, method with { Tilt = _tilt })
            {
                NeedsRate = _needsRate,
                Substeps = finest / refinement,
            };
            PathPlan?[] plans =
            [
                scheme.Plan(request),
                Payoffs.Guide?.Spec(scheme.ForControl).Plan(request with { Method = new() }),
            ];
            for (int k = 0; k < 2 * recipe.Mirrors; k++)
            {
                if (plans[k % 2] is not { } plan)
                    continue;
                tracks.Add(new(plan, finest / refinement, Mirrored: k >= 2));
                roles.Add(new(weight / recipe.Mirrors, OnGuide: k % 2 == 1));
            }
        }
        return new(recipe, new PathSet(coarsest.Refine(finest), Payoffs.MostBonds, [.. tracks], factors, source), [.. roles]);
    }

    internal sealed record TrackRole(double Weight, bool OnGuide);

    /// <summary>Paths ready to run. A draw's sample is the weighted sum of its tracks' payoffs.</summary>
    internal sealed record PricingPlan(Recipe Recipe, PathSet Paths, TrackRole[] Roles)
    {
        public double WorkPerPath => 8 + Paths.Tracks.Sum(track => track.Plan.Work) / Recipe.Mirrors;
    }

    private sealed record Term(Discretisation Method, int Refinement, double Weight);

    private sealed class Collector(Arena arena, Payoffs payoffs, PricingPlan plan) : MomentObserver(payoffs.Moments, plan.Paths.Layout)
    {
        private readonly PathRows _rows = arena.Rows(payoffs.Rows);

        public override void Begin(PathBlock block)
        {
            base.Begin(block);
            _rows.Clear();
        }

        public override void Observe<V>(int track, int observation, Snapshot snapshot) =>
            payoffs.Add<V>(observation, plan.Roles[track].OnGuide, plan.Roles[track].Weight, snapshot, _rows, Block.Lanes);

        public override void End<V>()
        {
            for (int group = 0, row = 0; group < payoffs.Moments.Sizes.Length; row += payoffs.Moments.Sizes[group++])
                Measure<V>(group, _rows.Slice(row, payoffs.Moments.Sizes[group]));
            base.End<V>();
        }
    }
}
