namespace RateHpc;

/// <summary>Measures each date as the paths pass it, and each path's own sums over the dates at the end of its block.</summary>
internal sealed class ExposureCollector(ExposurePlan plan, ExposureWeights weights, ExposurePilot pilot, Arena arena, int vectorBits)
    : MomentObserver(ExposureTally.MomentsOf(plan.Dates.Times.Length), plan.Recipe.Layout)
{
    private readonly ExposureTrack[] _tracks =
        [.. Enumerable.Range(0, plan.Recipe.Mirrors).Select(_ => new ExposureTrack(plan, arena, vectorBits))];

    /// <summary>A draw's discounted positive and negative parts on the present date.</summary>
    private readonly PathRows _parts = arena.Rows(2);

    private readonly PathRows _sums = arena.Rows(ExposureWeights.Sums);

    /// <summary>By date, then by level and slot.</summary>
    public long[][] Counts { get; } = Array.ConvertAll(pilot.Windows, windows => new long[windows.Length * QuantileWindow.Slots]);

    public override void Begin(PathBlock block)
    {
        base.Begin(block);
        _sums.Clear();
        foreach (var track in _tracks)
            track.Start(block);
    }

    [MethodImpl(Kernel)]
    public override void Observe<V>(int track, int observation, Snapshot snapshot)
    {
        if (_tracks[track].Observe<V>(observation, snapshot) is not { } date)
            return;
        var exposure = _tracks[track].Exposure;
        var windows = pilot.Windows[date];
        for (int level = 0; level < windows.Length; level++)
            windows[level].Count<V>(Counts[date].AsSpan(level * QuantileWindow.Slots), exposure, snapshot.Scratch, Block);
        if (track == 0)
            _parts.Clear();
        AddParts<V>(exposure, snapshot.Discount);
        if (track == _tracks.Length - 1)
            MeasureDate<V>(date);
    }

    public override void End<V>()
    {
        for (int sum = 0; sum < _sums.Count; sum++)
            Measure<V>(2 * Counts.Length + sum, _sums[sum]);
        base.End<V>();
    }

    [MethodImpl(Kernel)]
    private void AddParts<V>(PathRow exposure, PathRow discount)
        where V : struct, ILanes<V>
    {
        V share = 1.0 / _tracks.Length;
        var (positive, negative) = (_parts[0], _parts[1]);
        for (nint i = 0, lanes = Block.Lanes; i < lanes; i += V.Count)
        {
            V value = exposure.Load<V>(i) * discount.Load<V>(i) * share;
            positive.Store(positive.Load<V>(i) + V.Max(0, value), i);
            negative.Store(negative.Load<V>(i) + V.Max(0, -value), i);
        }
    }

    /// <summary>Measuring a row centres it, so the sums come first.</summary>
    private void MeasureDate<V>(int date)
        where V : struct, ILanes<V>
    {
        _sums[ExposureWeights.OfCva].Add<V>(weights.Cva[date], _parts[0], Block.Lanes);
        _sums[ExposureWeights.OfDva].Add<V>(weights.Dva[date], _parts[1], Block.Lanes);
        if (date < weights.Basel.Length)
            _sums[ExposureWeights.OfBasel].Add<V>(weights.Basel[date], _parts[0], Block.Lanes);
        Measure<V>(2 * date, _parts[0]);
        Measure<V>(2 * date + 1, _parts[1]);
    }
}
