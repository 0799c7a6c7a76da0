namespace RateHpc;

/// <summary>How a sweep's rows follow from its variants, each of which pays the states from its first to the next one's.</summary>
internal sealed record SweepLayout(Differences Moves, Rung[] Rungs, double[] Notionals, int[] FirstStates)
{
    public int Instruments => Notionals.Length;

    public Moments Moments { get; } = RiskSample.MomentsOf(Notionals.Length, Rungs.Length);
}

/// <summary>
/// One worker's instruments in every moved state. At the end of a block it turns each draw's values into that draw's rows of risk, so
/// every row has the error of its own sample, however it was chained.
/// </summary>
internal sealed class RiskCollector : MomentObserver
{
    private readonly SweepLayout _layout;
    private readonly PlanKernels _kernels;
    private readonly int _tracksPerVariant;

    /// <summary>By state, then by instrument.</summary>
    private readonly PathRows _values;

    private readonly PathRows _sideRows;
    private readonly PathRows _derivatives;
    private readonly PathRows _totals;
    private readonly PathRow _sample;

    public RiskCollector(PricingPlan plan, SweepLayout layout, Arena arena, Func<PathRows, PlanKernels> makeKernels)
        : base(layout.Moments, plan.Paths.Layout)
    {
        _layout = layout;
        _tracksPerVariant = plan.Paths.Tracks.Length / layout.FirstStates.Length;
        _values = arena.Rows(layout.Moves.States.Count * layout.Instruments);
        _sideRows = arena.Rows(plan.Exercise?.Book.SideRows ?? 0);
        _derivatives = arena.Rows(layout.Moves.Derivatives.Length);
        _totals = arena.Rows(layout.Rungs.Length);
        _sample = arena.OneRow();
        _kernels = makeKernels(_sideRows);
    }

    public override void Begin(PathBlock block)
    {
        base.Begin(block);
        _values.Clear();
        _sideRows.Clear();
        _totals.Clear();
        _kernels.Start(block);
    }

    public override void Observe<V>(int track, int observation, Snapshot snapshot)
    {
        var values = ValuesFrom(_layout.FirstStates[track / _tracksPerVariant] * _layout.Instruments);
        _kernels.Pay<V>(track, observation, snapshot, values, Block.Lanes);
    }

    public override void End<V>()
    {
        for (int instrument = 0; instrument < _layout.Instruments; instrument++)
            MeasureInstrument<V>(instrument);
        for (int rung = 0; rung < _totals.Count; rung++)
            Measure<V>(_layout.Instruments * _totals.Count + rung, _totals[rung]);
        base.End<V>();
    }

    private PathRows ValuesFrom(int row) => _values.Slice(row, _values.Count - row);

    [MethodImpl(Kernel)]
    private void MeasureInstrument<V>(int instrument)
        where V : struct, ILanes<V>
    {
        int lanes = Block.Lanes;
        var (moves, rungs, notionals, _) = _layout;
        for (int k = 0; k < _derivatives.Count; k++)
            moves.Derivatives[k]?.Fill<V>(_derivatives[k], ValuesFrom(instrument), distance: notionals.Length, lanes);
        for (int rung = 0; rung < rungs.Length; rung++)
        {
            rungs[rung].Chain.Fill<V>(_sample, _derivatives, distance: 1, lanes);
            _sample.Set<V>(notionals[instrument], _sample, 0, lanes);
            _totals[rung].Add<V>(1, _sample, lanes);
            Measure<V>(instrument * rungs.Length + rung, _sample);
        }
    }
}
