namespace RateHpc;

/// <summary>One worker's products: they pay into rows of samples, which it measures at the end of each block.</summary>
internal sealed class PriceCollector(PricingPlan plan, SampleGroups groups, Arena arena, int vectorBits, Extremes[] ends)
    : MomentObserver(groups.Moments, plan.Paths.Layout)
{
    private readonly PathRows _rows = arena.Rows(groups.Moments.Sizes.Sum());
    private readonly ProductKernel[][] _kernels = Array.ConvertAll(plan.Ledgers, ledger => ledger.CreateKernels(arena, vectorBits));
    private Exercisers? _exercisers;

    /// <summary>One for each instrument, or none.</summary>
    public Extremes[] Ends => ends;

    /// <summary>Adds its right to each product that has early exercise.</summary>
    public void Follow(Exercisers exercisers, PathState[] tracks)
    {
        _exercisers = exercisers;
        var sideRows = _rows.Slice(_rows.Count - groups.SideRows, groups.SideRows);
        for (int track = 0; track < _kernels.Length; track++)
        {
            foreach (var (k, account) in plan.Ledgers[track].Accounts.Index().Where(one => one.Item.Product is ExercisableProduct))
                _kernels[track][k] = exercisers.WithRight(_kernels[track][k], track, account.Instrument, tracks[track], sideRows);
        }
    }

    public override void Begin(PathBlock block)
    {
        base.Begin(block);
        _rows.Clear();
        _exercisers?.Start(block);
        foreach (var track in _kernels)
        {
            foreach (var kernel in track)
                kernel.Start(block);
        }
    }

    public override void Observe<V>(int track, int observation, Snapshot snapshot) =>
        plan.Ledgers[track].Pay<V>(_kernels[track], observation, snapshot, _rows, Block.Lanes);

    public override void End<V>()
    {
        // Measuring a row centres it, so the total comes first.
        if (plan.TotalWeights is { } weights)
            _rows[weights.Length].AddSum<V>(1, weights, _rows, Block.Lanes);
        int[] sizes = groups.Moments.Sizes;
        int first = 0;
        for (int group = 0; group < sizes.Length; group++)
        {
            if (group < ends.Length)
                ends[group].Add<V>(_rows[first], Block);
            Measure<V>(group, _rows.Slice(first, sizes[group]));
            first += sizes[group];
        }
        base.End<V>();
    }
}
