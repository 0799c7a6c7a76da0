namespace RateHpc;

/// <summary>How a simple rate varies on one date: the width over which to smooth a jump in it, and the range that a pilot saw.</summary>
internal readonly record struct RateSpread(double Width, double Lowest, double Highest)
{
    /// <summary>A <see cref="SmoothStep"/> is flat so many widths from its barrier.</summary>
    public const double Reach = 6;

    private const double LeastShare = 0.2;

    /// <summary>Narrower near an end of the range, where a floor may break the density.</summary>
    public double WidthAt(double barrier)
    {
        double room = Math.Min(Math.Abs(barrier - Lowest), Math.Abs(Highest - barrier));
        return Math.Clamp(room / Reach, LeastShare * Width, Width);
    }
}

internal static class SmoothStep
{
    private const double Flat = 12;

    /// <summary>
    /// Φ(x) + (7x − x³)φ(x)/8 for x = excess/width, in place of a step at zero. Its slope has no second or fourth moment, so it moves a
    /// mean by the sixth power of the width. A width of zero leaves the step.
    /// </summary>
    /// <remarks>Inlined twice, it would use up its caller's budget, and leave its own arithmetic as calls.</remarks>
    [MethodImpl(Kernel)]
    public static V Of<V>(V excess, V width)
        where V : struct, ILanes<V>
    {
        V x = V.Min(Flat, V.Max(-Flat, excess / V.Max(1e-300, width)));
        V square = x * x;
        V density = V.Exp(square * -0.5) * (VolFormulas.DensityAtZero / 8);
        return V.Fma(x * (7 - square), density, VectorMath.NormalSurvival(-x));
    }
}

/// <summary>Another payoff on a product's observations.</summary>
internal sealed class SmoothedProduct<TPayoff>(Product original, TPayoff payoff) : PathProduct<TPayoff>(original.Timeline, payoff)
    where TPayoff : IPathPayoff
{
    public override bool NeedsRate => original.NeedsRate;
}
