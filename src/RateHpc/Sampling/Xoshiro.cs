namespace RateHpc;

/// <summary>xoshiro256++ (Blackman and Vigna, 2019), one generator per lane. The state lives in four rows.</summary>
internal unsafe struct Xoshiro<V>
    where V : struct, ILanes<V>
{
    private V _a,
        _b,
        _c,
        _d;

    [MethodImpl(Inline)]
    public Xoshiro(double* state)
    {
        _a = V.LoadWords(state);
        _b = V.LoadWords(state + Row.Stride);
        _c = V.LoadWords(state + 2 * Row.Stride);
        _d = V.LoadWords(state + 3 * Row.Stride);
    }

    [MethodImpl(Inline)]
    public V Next()
    {
        V word = V.AddBits(V.RotateLeft(V.AddBits(_a, _d), 23), _a);
        V c = V.Xor(V.ShiftLeft(_b, 17), _c, _a),
            d = V.Xor(_d, _b);
        _b = V.Xor(_b, _c, _a);
        _c = c;
        _a = V.Xor(_a, d);
        _d = V.RotateLeft(d, 45);
        return word;
    }

    [MethodImpl(Inline)]
    public readonly void Save(double* state)
    {
        V.StoreWords(_a, state);
        V.StoreWords(_b, state + Row.Stride);
        V.StoreWords(_c, state + 2 * Row.Stride);
        V.StoreWords(_d, state + 3 * Row.Stride);
    }

    /// <summary>Only the lanes of the mask move on, so a path's stream does not depend on its neighbours' rejections.</summary>
    [MethodImpl(Inline)]
    public readonly void Save(double* state, V mask)
    {
        var old = new Xoshiro<V>(state);
        V.StoreWords(V.Where(mask, _a, old._a), state);
        V.StoreWords(V.Where(mask, _b, old._b), state + Row.Stride);
        V.StoreWords(V.Where(mask, _c, old._c), state + 2 * Row.Stride);
        V.StoreWords(V.Where(mask, _d, old._d), state + 3 * Row.Stride);
    }
}
