namespace RateHpc;

/// <summary>ln P = Level + Σ Loadings[i]·(row i).</summary>
internal sealed record LogLinearBond(double Level, double[] Loadings)
{
    [MethodImpl(Kernel)]
    public unsafe void Fill<V>(PathRow prices, PathRows rows, int lanes)
        where V : struct, ILanes<V>
    {
        prices.Set<V>(Loadings[0], rows[0], Level, lanes);
        for (int i = 1; i < Loadings.Length; i++)
            prices.Add<V>(Loadings[i], rows[i], lanes);
        Row.Exp<V>(prices, 1, prices, 0, lanes);
    }
}
