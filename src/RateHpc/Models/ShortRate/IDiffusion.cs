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

/// <summary>dx = a(x)dt + b(x)dW with short rate r(x). Euler, Milstein, Taylor 2 and the measure change all follow from these.</summary>
internal interface IDiffusion
{
    /// <summary>Whether <see cref="Power"/> is long enough to deserve a loop of its own.</summary>
    static abstract bool PowerIsCostly { get; }

    /// <summary>The state as the coefficients see it: no lower than a floor, where the model has one.</summary>
    V Floored<V>(V x, V floor)
        where V : struct, ILanes<V>;

    /// <summary>The one non-linear function that the coefficients share, such as √x.</summary>
    V Power<V>(V x)
        where V : struct, ILanes<V>;

    Jet<V> Drift<V>(V x)
        where V : struct, ILanes<V>;

    Jet<V> Volatility<V>(V x, V power)
        where V : struct, ILanes<V>;

    Jet<V> Rate<V>(V x, V power)
        where V : struct, ILanes<V>;

    /// <summary>g = b·r′, the volatility of the short rate.</summary>
    Jet<V> RateVolatility<V>(V x, V power)
        where V : struct, ILanes<V>;

    /// <summary>What users see as the rate.</summary>
    V Reported<V>(V x)
        where V : struct, ILanes<V>;
}
