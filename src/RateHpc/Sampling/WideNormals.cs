namespace RateHpc;

/// <summary>
/// Importance sampling that needs to know nothing of the payoff: the first normal is multiplied by Spread. Rare exercise becomes
/// common, and the weight outruns any lognormal tail, so that Sobol points meet a bounded integrand.
/// </summary>
/// <param name="Spread">The deviation that is drawn from.</param>
/// <param name="Reach">The wide normal is held within this, beyond which nothing of a price is left.</param>
internal sealed record Widening(double Spread, double Reach)
{
    /// <summary>The normal law has 1e-19 beyond this.</summary>
    public const double NormalReach = 9;

    private const double FullSpread = 2;

    /// <summary>Beside the noise of a path, a weight that varies less costs less.</summary>
    private const double SpreadBesidePath = 1.5;

    /// <summary>A lognormal gets its mean from as many deviations out as its log has. Widening brings that place in to this.</summary>
    private const double FarthestPeak = 1.5;

    /// <summary>For a payoff that gets its mean from so many deviations out, as a bond does whose log has that deviation.</summary>
    public static Widening ForOptions(double deviation, bool hasPath = false) =>
        new(Math.Max(hasPath ? SpreadBesidePath : FullSpread, deviation / FarthestPeak), NormalReach + deviation);

    public double Widen(double z) => Math.Clamp(Spread * z, -Reach, Reach);

    public double WeightAt(double z) => Spread * Scalar.Exp((1 - Spread * Spread) * z * z / 2);

    /// <summary>For the mean of a lognormal. The weight must not vary more than the lognormal does.</summary>
    public static double SpreadForMean(double deviation) =>
        Math.Max(Math.Min(FullSpread, 1 + deviation * deviation), deviation / FarthestPeak);
}

/// <summary>A block's normals after a <see cref="Widening"/>, with their likelihood ratio s·exp(−(s² − 1)z²/2).</summary>
internal sealed unsafe class WideNormals<V>(Arena arena, Widening widening, int count)
    where V : struct, ILanes<V>
{
    public PathRows Rows { get; } = arena.Rows(count);

    public PathRow Weight { get; } = arena.OneRow();

    [MethodImpl(Kernel)]
    public void Fill(PathRows normals, int lanes)
    {
        var (spread, reach) = widening;
        double* z = normals[0];
        double* wide = Rows[0];
        double* square = Weight;
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V normal = V.Load(z + i);
            V.Store(V.Min(reach, V.Max(-reach, normal * spread)), wide + i);
            V.Store(normal * normal, square + i);
        }
        Row.Exp<V>(Weight, (1 - spread * spread) / 2, square, Scalar.Log(spread), lanes);
        for (int k = 1; k < count; k++)
            Rows[k].Set<V>(1, normals[k], 0, lanes);
    }
}
