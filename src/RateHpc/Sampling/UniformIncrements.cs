namespace RateHpc;

/// <summary>One factor's increments 2u − 1, for a model that resamples. Neither −1, 0 nor 1 can occur.</summary>
internal abstract unsafe class UniformIncrements<V>(Arena arena) : Increments
    where V : struct, ILanes<V>
{
    private readonly double* _row = arena.Rows(1);
    private int _lanes;
    private int _step;

    public override void Start(PathBlock block)
    {
        _lanes = block.Lanes;
        _step = 0;
    }

    [MethodImpl(Kernel)]
    public override double* Next()
    {
        double* row = _row;
        Words(_step++, row);
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            V.Store(V.Fma(VectorMath.Uniform(V.Load(row + i)), 2, -1), row + i);
        return row;
    }

    /// <summary>Fills the row with 64-bit fractions.</summary>
    protected abstract void Words(int step, double* row);
}

internal sealed unsafe class PseudoUniforms<V>(Arena arena, PathStreams<V> streams) : UniformIncrements<V>(arena)
    where V : struct, ILanes<V>
{
    public override void Start(PathBlock block)
    {
        base.Start(block);
        streams.Start(block);
    }

    protected override void Words(int step, double* row) => streams.Words(row);
}

internal sealed unsafe class SobolUniforms<V>(Arena arena, SobolPoints<V> points) : UniformIncrements<V>(arena)
    where V : struct, ILanes<V>
{
    public override void Start(PathBlock block)
    {
        base.Start(block);
        points.Start(block);
    }

    protected override void Words(int step, double* row) => points.Coordinates(step, row);
}
