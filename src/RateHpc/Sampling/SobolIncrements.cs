namespace RateHpc;

/// <summary>Normals from Sobol points, by the inverse of their distribution function.</summary>
internal sealed unsafe class SobolIncrements<V>(Arena arena, SobolPoints<V> points, int factors, int firstDimension)
    : NormalIncrements
    where V : struct, ILanes<V>
{
    private readonly double* _rows = arena.Rows(factors);
    private readonly double* _depth = arena.Rows(1);
    private int _lanes;
    private int _step;

    public override void Start(PathBlock block)
    {
        points.Start(block);
        _lanes = block.Lanes;
        _step = 0;
    }

    public override double* Next() => Draw(_step++);

    [MethodImpl(Kernel)]
    public override double* Draw(int rank)
    {
        double* depth = _depth;
        nint lanes = _lanes;
        for (int factor = 0; factor < factors; factor++)
        {
            double* row = _rows + factor * Row.Stride;
            points.Coordinates(firstDimension + rank * factors + factor, row);
            for (nint i = 0; i < lanes; i += V.Count)
            {
                V p = VectorMath.Uniform(V.Load(row + i));
                V.Store(p, row + i);
                V.Store(VectorMath.TailDepth(p), depth + i);
            }
            for (nint i = 0; i < lanes; i += V.Count)
                V.Store(VectorMath.InverseNormal(V.Load(row + i), V.Load(depth + i)), row + i);
        }
        return _rows;
    }
}
