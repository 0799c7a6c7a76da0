namespace RateHpc;

/// <summary>
/// A rate whose change per observation is d = b·m + e, under the real-world measure. The trend m is a moving average of the
/// changes. The shock e is one of the window's own, with a random sign, times a scale s that is a moving average of |e|.
/// </summary>
/// <param name="Last">The rate now.</param>
/// <param name="Momentum">b, the share of the trend that carries into the next change.</param>
/// <param name="Trend">m now.</param>
/// <param name="Scale">s now.</param>
/// <param name="Anchor">The window's mean |e|, to which the scale reverts.</param>
/// <param name="Limit">The largest |e| that a path may take, which keeps the scale from exploding.</param>
/// <param name="Sizes">The window's |e|/s, rising.</param>
internal sealed record DampedTrend(double Last, double Momentum, double Trend, double Scale, double Anchor, double Limit, double[] Sizes)
{
    // The weights are per observation. They were fixed before the model was scored, so tuning them would void its record.
    private const double TrendWeight = 0.2;
    private const double ScaleMemory = 0.94;
    private const double ShockWeight = 0.045;
    private const double AnchorWeight = 0.015;

    [MethodImpl(Inline)]
    public static V NextTrend<V>(V trend, V change)
        where V : struct, ILanes<V> => V.Fma(change - trend, TrendWeight, trend);

    [MethodImpl(Inline)]
    public static V NextScale<V>(V scale, V shockSize, V anchor)
        where V : struct, ILanes<V> => V.Fma(scale, ScaleMemory, V.Fma(shockSize, ShockWeight, anchor * AnchorWeight));

    /// <summary>Exact, since the shocks are symmetric: the expected trend shrinks by ρ = 0.8 + 0.2b a step.</summary>
    public double Mean(int horizon)
    {
        double persistence = 1 - TrendWeight * (1 - Momentum);
        return Last + Momentum * Trend * (1 - Scalar.Pow(persistence, horizon)) / (1 - persistence);
    }

    /// <summary>One step per observation, on uniform increments.</summary>
    public PathPlan Plan(int steps) => new TrendPlan(this, steps);
}
