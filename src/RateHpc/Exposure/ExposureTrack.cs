namespace RateHpc;

/// <summary>A netting set ready to run: its paths, the rules of its rights, and today's value, which sets the first collateral.</summary>
internal sealed record ExposurePlan(
    NettingSet Book,
    ExposureDates Dates,
    double? Threshold,
    double Value,
    ExerciseRule[] Rules,
    Recipe Recipe
)
{
    /// <summary>For each observation, the date of the profile that it is, or a negative number.</summary>
    public int[] DateOf { get; } = Array.ConvertAll(Book.Timeline.Times, time => Array.BinarySearch(Dates.Times, time));

    /// <summary>For each observation, the date whose collateral it sets, or a negative number.</summary>
    public int[] CollateralOf { get; } =
        Array.ConvertAll(Book.Timeline.Times, time => time > 0 ? Array.BinarySearch(Dates.Lagged, time) : -1);
}

/// <summary>
/// One track's netted value less its collateral, date by date. It remembers running fixings and lagged values, and no more.
/// </summary>
internal sealed class ExposureTrack
{
    private readonly ExposurePlan _plan;
    private readonly ProductKernel[] _kernels;
    private readonly PathRows _lagged;
    private int _lanes;

    public ExposureTrack(ExposurePlan plan, Arena arena, int vectorBits)
    {
        _plan = plan;
        _kernels = VectorWidth.Dispatch(vectorBits, new Factory(plan, arena));
        _lagged = arena.Rows(plan.Dates.MostLagged);
        Exposure = arena.OneRow();
    }

    /// <summary>On the date that was last returned. It is not discounted, and has either sign.</summary>
    public PathRow Exposure { get; }

    public void Start(PathBlock block)
    {
        _lanes = block.Lanes;
        foreach (var kernel in _kernels)
            kernel.Start(block);
    }

    /// <summary>The date of the profile that this observation is, if it is one.</summary>
    [MethodImpl(Kernel)]
    public int? Observe<V>(int observation, Snapshot at)
        where V : struct, ILanes<V>
    {
        Exposure.Fill<V>(0, _lanes);
        _plan.Book.Observe<V>(_kernels, observation, at, Exposure, _lanes);
        if (_plan.CollateralOf[observation] is >= 0 and var later)
            _lagged[later % _lagged.Count].Set<V>(1, Exposure, 0, _lanes);
        if (_plan.DateOf[observation] is not (>= 0 and var date))
            return null;
        if (_plan.Threshold is { } threshold)
            TakeOffCollateral<V>(date, threshold);
        return date;
    }

    /// <summary>The part of the lagged value that lies beyond the threshold, either way.</summary>
    [MethodImpl(Kernel)]
    private void TakeOffCollateral<V>(int date, double threshold)
        where V : struct, ILanes<V>
    {
        var (lagged, exposure) = (_lagged[date % _lagged.Count], Exposure);
        if (_plan.Dates.Lagged[date] <= 0)
            lagged.Fill<V>(_plan.Value, _lanes);
        for (nint i = 0; i < _lanes; i += V.Count)
        {
            V before = lagged.Load<V>(i);
            exposure.Store(exposure.Load<V>(i) - before + V.Min(threshold, V.Max(-threshold, before)), i);
        }
    }

    private sealed class Factory(ExposurePlan plan, Arena arena) : IAtWidth<ProductKernel[]>
    {
        public ProductKernel[] At<V>()
            where V : struct, ILanes<V> => plan.Book.Create<V>(plan.Rules, new(plan.Recipe.Training), arena);
    }
}
