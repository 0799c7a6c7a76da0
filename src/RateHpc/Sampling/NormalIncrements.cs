namespace RateHpc;

/// <summary>
/// Normals that are made in stages, a batch of steps at a time. If steps take stages along, the next batch is made in spare rows while
/// this one is used.
/// </summary>
internal abstract unsafe class NormalIncrements<V> : Increments
    where V : struct, ILanes<V>
{
    private const int MostStagesPerFactor = 3;

    private readonly int _steps;
    private double* _current;
    private double* _spare;

    /// <summary>How many steps have had their stages added, and how many have been handed out.</summary>
    private int _planned;
    private int _served;

    /// <summary>The first step after the current batch.</summary>
    private int _batchEnd;

    protected NormalIncrements(Arena arena, int factors, int steps, int stepsPerBatch)
    {
        Factors = factors;
        _steps = steps;
        StepsPerBatch = stepsPerBatch;
        _current = arena.Rows(2 * stepsPerBatch * factors);
        _spare = _current + stepsPerBatch * factors * Row.Stride;
        SideWork = new(MostStagesPerFactor * factors, LookAhead);
    }

    public sealed override SideWork SideWork { get; }

    protected int Factors { get; }

    protected int StepsPerBatch { get; }

    public override void Start(PathBlock block)
    {
        SideWork.Start(block.Lanes);
        _planned = 0;
        _served = 0;
        _batchEnd = 0;
    }

    [MethodImpl(Kernel)]
    public sealed override double* Next()
    {
        if (_served == _batchEnd)
            NextBatch();
        int place = StepsPerBatch - (_batchEnd - _served);
        _served++;
        return _current + place * Factors * Row.Stride;
    }

    /// <summary>Adds the stages that fill these rows with the batch that starts at this step: a row per factor, step after step.</summary>
    protected abstract void Plan(int step, double* rows);

    [MethodImpl(Inline)]
    private void NextBatch()
    {
        if (_planned == _batchEnd)
            PlanInto(_current);
        else
            Swap();
        SideWork.Finish<V>();
        _batchEnd = _planned;
    }

    [MethodImpl(Inline)]
    private void Swap()
    {
        double* used = _current;
        _current = _spare;
        _spare = used;
    }

    [MethodImpl(Kernel)]
    private void LookAhead()
    {
        if (_planned == _batchEnd && _planned < _steps)
            PlanInto(_spare);
    }

    [MethodImpl(Inline)]
    private void PlanInto(double* rows)
    {
        Plan(_planned, rows);
        _planned += StepsPerBatch;
    }
}
