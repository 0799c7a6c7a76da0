namespace RateHpc;

/// <summary>Gaussian increments from each path's own stream. Box-Muller gives pairs, so two steps are drawn at once.</summary>
internal sealed unsafe class PseudoIncrements<V>(Arena arena, StreamKey key, StreamUse use, int factors) : NormalIncrements
    where V : struct, ILanes<V>
{
    private readonly PathStreams<V> _streams = new(arena, key, use);
    private readonly double* _rows = arena.Rows(2 * factors);
    private bool _secondIsReady;

    public override void Start(PathBlock block)
    {
        if (factors > 0)
            _streams.Start(block);
        _secondIsReady = false;
    }

    [MethodImpl(Kernel)]
    public override double* Next()
    {
        _secondIsReady = !_secondIsReady;
        if (!_secondIsReady)
            return _rows + factors * Row.Stride;
        for (int pair = 0; pair < factors; pair++)
            _streams.Normals(_rows + 2 * pair * Row.Stride, _rows + (2 * pair + 1) * Row.Stride);
        return _rows;
    }

    public override double* Draw(int rank) => Next();
}
