namespace RateHpc;

/// <summary>A function of the state with its first two derivatives.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Jet<V>(V value, V slope, V curvature)
    where V : struct, ILanes<V>
{
    public readonly V Value = value,
        Slope = slope,
        Curvature = curvature;
}

/// <summary>A diffusion's constants in every lane. They are spread before a loop, since the compiler would do it in each round.</summary>
[method: MethodImpl(Inline)]
internal readonly struct LinearTerms<V>(LinearDrift drift, double sigma)
    where V : struct, ILanes<V>
{
    public readonly V Shift = drift.Shift;
    public readonly V Sigma = sigma;
    private readonly V _level = drift.Level;
    private readonly V _slope = -drift.Kappa;

    /// <summary>Level − κx.</summary>
    [MethodImpl(Inline)]
    public Jet<V> Drift(V x) => new(V.Fma(x, _slope, _level), _slope, 0);
}

/// <summary>dx = a(x)dt + b(x)dW with short rate r(x). Euler, Milstein, Taylor 2 and the measure change all follow from these.</summary>
internal interface IDiffusion
{
    /// <summary>Whether <see cref="Power"/> is long enough to deserve a loop of its own.</summary>
    static abstract bool PowerIsCostly { get; }

    /// <summary>What the coefficients below are to be given.</summary>
    LinearTerms<V> Terms<V>()
        where V : struct, ILanes<V>;

    /// <summary>The state as the coefficients see it: no lower than a floor, where the model has one.</summary>
    V Floored<V>(V x, V floor)
        where V : struct, ILanes<V>;

    /// <summary>The one non-linear function that the coefficients share, such as √x.</summary>
    V Power<V>(V x)
        where V : struct, ILanes<V>;

    Jet<V> Drift<V>(in LinearTerms<V> terms, V x)
        where V : struct, ILanes<V>;

    Jet<V> Volatility<V>(in LinearTerms<V> terms, V x, V power)
        where V : struct, ILanes<V>;

    Jet<V> Rate<V>(in LinearTerms<V> terms, V x, V power)
        where V : struct, ILanes<V>;

    /// <summary>g = b·r′, the volatility of the short rate.</summary>
    Jet<V> RateVolatility<V>(in LinearTerms<V> terms, V x, V power)
        where V : struct, ILanes<V>;

    /// <summary>What users see as the rate.</summary>
    V Reported<V>(V x)
        where V : struct, ILanes<V>;
}
