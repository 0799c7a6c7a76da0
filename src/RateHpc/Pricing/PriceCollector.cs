namespace RateHpc;

/// <summary>One worker's products: they pay into rows of samples, which it measures at the end of each block.</summary>
internal sealed class PriceCollector(PricingPlan plan, SampleGroups groups, PathRows rows, PlanKernels kernels, Extremes[] ends)
    : MomentObserver(groups.Moments, plan.Paths.Layout)
{
    /// <summary>One for each instrument, or none.</summary>
    public Extremes[] Ends => ends;

    public override void Begin(PathBlock block)
    {
        base.Begin(block);
        rows.Clear();
        kernels.Start(block);
    }

    public override void Observe<V>(int track, int observation, Snapshot snapshot) =>
        kernels.Pay<V>(track, observation, snapshot, rows, Block.Lanes);

    public override void End<V>()
    {
        // Measuring a row centres it, so the total comes first.
        if (plan.TotalWeights is { } weights)
            rows[weights.Length].AddSum<V>(1, weights, rows, Block.Lanes);
        int[] sizes = groups.Moments.Sizes;
        int first = 0;
        for (int group = 0; group < sizes.Length; group++)
        {
            if (group < ends.Length)
                ends[group].Add<V>(rows[first], Block);
            Measure<V>(group, rows.Slice(first, sizes[group]));
            first += sizes[group];
        }
        base.End<V>();
    }
}
