namespace RateHpc;

/// <summary>
/// An HJM volatility of your own: σⱼ(t, T) = Shape(j, t, T)·Level(f(t, T)).
/// Shapes are tabulated before the run. Implement this on a struct, and the level is inlined into the vector kernel.
/// </summary>
public interface IForwardVolatility
{
    /// <summary>The number of independent Brownian motions.</summary>
    int Factors { get; }

    /// <summary>The part that does not depend on the curve. The maturity can lie up to one maturity step before the time.</summary>
    double Shape(int factor, double time, double maturity);

    /// <summary>The part that depends on the forward rate; 1 for a Gaussian model.</summary>
    V Level<V>(V forward)
        where V : struct, ILanes<V>;
}
