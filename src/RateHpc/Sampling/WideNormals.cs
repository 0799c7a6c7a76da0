namespace RateHpc;

/// <summary>
/// Importance sampling that needs to know nothing of the payoff: the first Count normals are multiplied by Spread. Rare exercise becomes
/// common, and the weight outruns any lognormal tail, so that Sobol points meet a bounded integrand.
/// </summary>
/// <param name="Spread">The deviation that is drawn from.</param>
/// <param name="Reach">Wide normals are held within this, beyond which nothing of a price is left.</param>
/// <param name="Count">How many are widened.</param>
internal sealed record Widening(double Spread, double Reach, int Count = 1)
{
    /// <summary>The normal law has 1e-19 beyond this.</summary>
    public const double NormalReach = 9;

    private const double SpreadOfOptions = 2;

    /// <summary>A lognormal gets its mean from as many deviations out as its log has. Widening brings that place in to this.</summary>
    private const double FarthestPeak = 1.5;

    /// <summary>For options on bonds whose logs have this deviation at most.</summary>
    public static Widening ForOptions(double deviation, int count = 1) =>
        new(Math.Max(SpreadOfOptions, deviation / FarthestPeak), NormalReach + deviation, count);

    /// <summary>For the mean of a lognormal. The weight must not vary more than the lognormal does.</summary>
    public static double SpreadForMean(double deviation) =>
        Math.Max(Math.Min(SpreadOfOptions, 1 + deviation * deviation), deviation / FarthestPeak);
}

/// <summary>A block's normals after a <see cref="Widening"/>, with their likelihood ratio Π s·exp(−(s² − 1)z²/2).</summary>
internal sealed unsafe class WideNormals<V>(Arena arena, Widening widening, int count)
    where V : struct, ILanes<V>
{
    public PathRows Rows { get; } = arena.Rows(count);

    public PathRow Weight { get; } = arena.OneRow();

    [MethodImpl(Kernel)]
    public void Fill(PathRows normals, int lanes)
    {
        var (spread, reach, widened) = widening;
        Weight.Fill<V>(0, lanes);
        for (int k = 0; k < widened; k++)
        {
            double* z = normals[k];
            double* wide = Rows[k];
            for (nint i = 0; i < lanes; i += V.Count)
                V.Store(V.Min(reach, V.Max(-reach, V.Load(z + i) * spread)), wide + i);
            Weight.AddProduct<V>(1, normals[k], normals[k], lanes);
        }
        for (int k = widened; k < count; k++)
            Rows[k].Set<V>(1, normals[k], 0, lanes);
        Row.Exp<V>(Weight, (1 - spread * spread) / 2, Weight, widened * Scalar.Log(spread), lanes);
    }
}
