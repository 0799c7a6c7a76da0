namespace RateHpc;

/// <summary>Paths ready to run, with a ledger for each track. A draw's sample is the weighted sum of what its tracks pay.</summary>
internal sealed record PricingPlan(Recipe Recipe, PathSet Paths, Ledger[] Ledgers, Controls Controls)
{
    /// <summary>Starting a path and measuring it cost about this many steps.</summary>
    private const double Overhead = 8;

    /// <summary>See <see cref="BookTotal.RowWeights"/>.</summary>
    public double[]? TotalWeights { get; init; }

    /// <summary>Null if no instrument has early exercise.</summary>
    public ExercisePlan? Exercise { get; init; }

    /// <summary>In steps of a one-factor model.</summary>
    public double WorkPerPath =>
        Overhead + FixedWork + (Paths.Tracks.Sum(track => track.Plan.Work) + (Exercise?.WorkOfSteps ?? 0)) / Recipe.Mirrors;

    /// <summary>The part of that which early exercise adds whatever the steps.</summary>
    public double FixedWork => (Exercise?.WorkOnDates ?? 0) / Recipe.Mirrors;

    private SampleGroups Groups => new(Controls.Regressions, HasTotalRow: TotalWeights is not null, Exercise?.Book.SideRows ?? 0);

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
        return (MomentObserver.Join(Groups.Moments, collectors), [.. Enumerable.Range(0, instruments).Select(EndsOf)]);
    }

    /// <summary>Each instrument's price, with the weights of its controls.</summary>
    public ControlledMean[] Estimate(Execution execution)
    {
        var sample = Sample(execution);
        var groups = Groups;
        ControlledMean EstimateOf(Regression regression, int instrument)
        {
            var mean = regression.Estimate(sample, instrument, Recipe.IsIndependent);
            var exercise = groups.ExerciseOf(Exercise?.Book.Traits[instrument], mean.Price.Mean, sample, Recipe.IsIndependent);
            return mean with { Gap = exercise?.DualityGap + exercise?.GapStandardError ?? 0 };
        }
        return [.. Controls.Regressions.Select(EstimateOf)];
    }

    /// <summary>For a plan of a difference: how each price changes, with its controls weighted as they were for the price.</summary>
    public MeanEstimate[] Changes(ControlledMean[] prices, Execution execution)
    {
        var sample = Sample(execution);
        return [.. prices.Select((price, i) => sample.Estimate(i, price.Weights, Recipe.IsIndependent))];
    }

    public SampleMoments Sample(Execution execution) =>
        MomentObserver.Join(Groups.Moments, Visit(Shard.Whole, execution, () => [])).Total();

    private List<PriceCollector> Visit(Shard shard, Execution execution, Func<Extremes[]> ends)
    {
        var groups = Groups;
        var makeKernels = PlanKernels.Maker(this, execution);
        PriceCollector Collector(Arena arena, PathState[] tracks)
        {
            var rows = arena.Rows(groups.Moments.Sizes.Sum());
            var sideRows = rows.Slice(rows.Count - groups.SideRows, groups.SideRows);
            return new(this, groups, rows, makeKernels(arena, tracks, sideRows), ends());
        }
        return Paths.Visit(Recipe.Key, shard, execution, Collector);
    }
}
