namespace RateHpc;

/// <summary>The moved states of some holdings, as variants on common random numbers.</summary>
/// <param name="prices">The job of their prices, whose rules have been trained.</param>
/// <param name="holdings">One for each of its instruments.</param>
/// <param name="moves">The states.</param>
/// <param name="recipe">It has no controls.</param>
/// <param name="keepsDates">Whether each path exercises in every state when it does today.</param>
internal sealed class RiskSweep(PricingJob prices, Holding[] holdings, Differences moves, Recipe recipe, bool keepsDates)
{
    public Recipe Recipe => recipe;

    public RiskSample Run(Rung[] rungs, Shard shard, Execution execution)
    {
        Instrument[] instruments = [.. prices.Products.Select(product => new Instrument(product))];
        var options = prices.Options with { Scheme = recipe.Scheme.Name, Variance = recipe.Variance };
        var job = new PricingJob(prices.Model, instruments, options) { Exercise = prices.Exercise };
        var products = ProductsByState(Smoother.Of(job, recipe, execution), execution);
        int[] firsts = [.. Enumerable.Range(0, products.Length).Where(NeedsOwnPaths)];
        int[] ends = [.. firsts[1..], products.Length];
        var plan = job.Plan(recipe, [.. firsts.Zip(ends, (first, end) => VariantOf(first, products[first..end]))]);
        var layout = new SweepLayout(moves, rungs, prices.Notionals, firsts);
        var makeKernels = keepsDates ? KeepingDates(plan, firsts.Length, execution) : PlanKernels.Maker(plan, execution);
        RiskCollector Collector(Arena arena, PathState[] tracks) => new(plan, layout, arena, side => makeKernels(arena, tracks, side));
        var collectors = plan.Paths.Visit(recipe.Key, shard, execution, Collector);
        return new([.. MomentObserver.Join(layout.Moments, collectors).Nodes], recipe.IsIndependent);
    }

    private static Func<Arena, PathState[], PathRows, PlanKernels> KeepingDates(PricingPlan plan, int variants, Execution execution)
    {
        var rules = plan.Exercise!.Rules(execution);
        int bits = execution.VectorBits;
        return (arena, tracks, _) => VectorWidth.Dispatch(bits, new KeptDates(plan, tracks.Length / variants, rules, arena, bits));
    }

    /// <summary>A dated trade changes with the curves. The others are the same in every state, with their jumps smoothed.</summary>
    private Product[][] ProductsByState(Product[] smooth, Execution execution)
    {
        var products = new Product[moves.States.Count][];
        void Resolve(int state) =>
            products[state] = [.. holdings.Select((one, i) => one.Dated is null ? smooth[i] : moves.States[state].Resolve(one).Product)];
        Driver.ForEach(products.Length, execution.Silent, Resolve);
        return products;
    }

    /// <summary>The pillars of a curve that the model does not drive move no path. Hedges are for a single list of products.</summary>
    private bool NeedsOwnPaths(int state) =>
        !keepsDates || state == 0 || recipe.Uses(VarianceReduction.Hedge) || moves.States[state].Model != moves.States[state - 1].Model;

    /// <summary>
    /// A path that decides again does so by a rule that is trained again, on the same random numbers. A frozen fit holds only as far as
    /// the paths spread, which on an early date is no way at all, and under other parameters it is a poor martingale.
    /// </summary>
    private Variant VariantOf(int state, Product[][] products)
    {
        var model = moves.States[state].Model!;
        return new(model, [.. products.SelectMany(list => list)], recipe.Method, Refinement: 1, Weight: 1)
        {
            OwnRules = keepsDates || state == 0 ? null : new(model, products[0]),
        };
    }
}
