namespace RateHpc;

/// <summary>
/// Nodes and weights for the mean of a function of a standard normal. Each path shifts an even lattice on (0, 1) by its
/// own uniform, and maps it to x = s·Φ⁻¹(u) with the weight exp(−(s² − 1)Φ⁻¹(u)²/2). That vanishes smoothly at both ends,
/// so a smooth function leaves next to no noise, and a kink an amount that falls as the square of the spacing. The only bias
/// is from the cut at the far ends and from scaling the weights to a sum of 1, and is far below that noise.
/// </summary>
internal sealed unsafe class ShiftedNodes<V>(Arena arena, StreamKey key, int count)
    where V : struct, ILanes<V>
{
    private const double Spread = 2.2;

    /// <summary>One normal in a billion lies beyond, where a scheme's steps may fail.</summary>
    private const double Farthest = 6;

    private readonly PathStreams<V> _streams = new(arena, key, StreamUse.Shift);
    private readonly PathRow _shift = arena.OneRow();
    private readonly PathRow _total = arena.OneRow();

    /// <summary>Rising.</summary>
    public PathRows Places { get; } = arena.Rows(count);

    /// <summary>They add up to 1.</summary>
    public PathRows Weights { get; } = arena.Rows(count);

    [MethodImpl(Kernel)]
    public void Start(PathBlock block)
    {
        int lanes = block.Lanes;
        _streams.Start(block);
        _streams.Words(_shift);
        _total.Fill<V>(0, lanes);
        for (int node = 0; node < count; node++)
        {
            Fill(node, lanes);
            _total.Add<V>(1, Weights[node], lanes);
        }
        for (nint i = 0; i < lanes; i += V.Count)
            _total.Store(1 / _total.Load<V>(i), i);
        for (int node = 0; node < count; node++)
            Row.Multiply<V>(Weights[node], _total, lanes);
    }

    [MethodImpl(Kernel)]
    private void Fill(int node, int lanes)
    {
        var places = Places[node];
        var weights = Weights[node];
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V u = (VectorMath.Uniform(_shift.Load<V>(i)) + node) * (1.0 / count);
            places.Store(VectorMath.InverseNormal(V.Min(1 - 1e-15, u)), i);
        }
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V score = places.Load<V>(i);
            weights.Store(V.Exp(score * score * ((1 - Spread * Spread) / 2)), i);
            places.Store(V.Min(Farthest, V.Max(-Farthest, score * Spread)), i);
        }
    }
}
