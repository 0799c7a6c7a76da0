namespace RateHpc;

/// <summary>Paths ready to run, with a ledger for each track. A draw's sample is the weighted sum of what its tracks pay.</summary>
internal sealed record PricingPlan(Recipe Recipe, PathSet Paths, Ledger[] Ledgers, Controls Controls)
{
    /// <summary>Starting a path and measuring it cost about this many steps.</summary>
    private const double Overhead = 8;

    /// <summary>See <see cref="BookTotal.RowWeights"/>.</summary>
    public double[]? TotalWeights { get; init; }

    /// <summary>In steps of a one-factor model.</summary>
    public double WorkPerPath => Overhead + Paths.Tracks.Sum(track => track.Plan.Work) / Recipe.Mirrors;

    private Moments Moments => TotalWeights is null ? Controls.Moments : BookTotal.MomentsOf(Controls.Regressions, hasRow: true);

    /// <summary>A bound on what solved or tabulated bond prices and discount factors add to the error of a product's price.</summary>
    public double TableError(Product product) =>
        product.IsCash
            ? product.Claims!.Sum(claim => Math.Abs(claim.Constant)) * Paths.Tracks.Max(track => track.Plan.DiscountError)
            : product.BondExposure * Paths.Tracks.Max(track => track.Plan.BondError);

    /// <summary>The moments of the samples, and each instrument's ends.</summary>
    public (MomentTree Moments, double[][] Ends) Run(Shard shard, Execution execution)
    {
        int instruments = Controls.Regressions.Length;
        int kept = TailCheck.KeptAtEachEnd(instruments);
        var collectors = Visit(shard, execution, () => [.. Controls.Regressions.Select(_ => new Extremes(kept))]);
        double[] EndsOf(int i) => Extremes.Join(collectors.Select(collector => collector.Ends[i].Values), kept);
        return (MomentObserver.Join(Moments, collectors), [.. Enumerable.Range(0, instruments).Select(EndsOf)]);
    }

    /// <summary>Each instrument's price, with the weights of its controls.</summary>
    public ControlledMean[] Estimate(Execution execution)
    {
        var sample = Sample(execution);
        return [.. Controls.Regressions.Select((regression, i) => regression.Estimate(sample, i, Recipe.IsIndependent))];
    }

    /// <summary>For a plan of a difference: how each price changes, with its controls weighted as they were for the price.</summary>
    public MeanEstimate[] Changes(ControlledMean[] prices, Execution execution)
    {
        var sample = Sample(execution);
        return [.. prices.Select((price, i) => sample.Estimate(i, price.Weights, Recipe.IsIndependent))];
    }

    public SampleMoments Sample(Execution execution) =>
        MomentObserver.Join(Moments, Visit(Shard.Whole, execution, () => [])).Total();

    private List<Collector> Visit(Shard shard, Execution execution, Func<Extremes[]> ends) =>
        Paths.Visit(Recipe.Key, shard, execution, arena => new Collector(this, arena, execution.VectorBits, ends()));

    private sealed class Collector(PricingPlan plan, Arena arena, int vectorBits, Extremes[] ends)
        : MomentObserver(plan.Moments, plan.Paths.Layout)
    {
        private readonly int[] _groupSizes = plan.Controls.Moments.Sizes;
        private readonly PathRows _rows = arena.Rows(plan.Moments.Sizes.Sum());
        private readonly ProductKernel[][] _kernels = Array.ConvertAll(plan.Ledgers, ledger => ledger.CreateKernels(arena, vectorBits));

        /// <summary>One for each instrument, or none.</summary>
        public Extremes[] Ends => ends;

        public override void Begin(PathBlock block)
        {
            base.Begin(block);
            _rows.Clear();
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
                MeasureTotal<V>(weights);
            int first = 0;
            for (int group = 0; group < _groupSizes.Length; group++)
            {
                if (ends.Length > 0)
                    ends[group].Add<V>(_rows[first], Block);
                Measure<V>(group, _rows.Slice(first, _groupSizes[group]));
                first += _groupSizes[group];
            }
            base.End<V>();
        }

        private void MeasureTotal<V>(double[] weights)
            where V : struct, ILanes<V>
        {
            var total = _rows[weights.Length];
            for (int row = 0; row < weights.Length; row++)
                total.Add<V>(weights[row], _rows[row], Block.Lanes);
            Measure<V>(_groupSizes.Length, total);
        }
    }
}
