namespace RateHpc;

/// <summary>Increments of ±1. One word of a path's stream gives 64 of them.</summary>
internal sealed unsafe class CoinIncrements<V>(Arena arena, StreamKey key, int factors) : Increments
    where V : struct, ILanes<V>
{
    private readonly PathStreams<V> _streams = new(arena, key, StreamUse.Increments);
    private readonly double* _words = arena.Rows(1),
        _rows = arena.Rows(factors);
    private int _bitsLeft;

    public override void Start(PathBlock block)
    {
        _streams.Start(block);
        _bitsLeft = 0;
    }

    [MethodImpl(Kernel)]
    public override double* Next()
    {
        double* words = _words;
        for (int factor = 0; factor < factors; factor++, _bitsLeft--)
        {
            if (_bitsLeft == 0)
            {
                _streams.Words(words);
                _bitsLeft = 64;
            }
            double* row = _rows + factor * Row.Stride;
            for (nint i = 0, lanes = _streams.Lanes; i < lanes; i += V.Count)
            {
                V word = V.Load(words + i);
                V.Store(V.Or(V.And(word, -0.0), 1), row + i);
                V.Store(V.ShiftLeft(word, 1), words + i);
            }
        }
        return _rows;
    }
}
