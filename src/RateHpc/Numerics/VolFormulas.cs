namespace RateHpc;

/// <summary>What an option on a rate is worth beyond its exercise today, per unit of annuity. A call and a put have the same.</summary>
internal static class VolFormulas
{
    public const double DensityAtZero = 0.3989422804014327;

    public static double Density(double z) => DensityAtZero * Scalar.Exp(-z * z / 2);

    /// <summary>Bachelier's s·(dΦ(d) + φ(d)), with d = −|forward − strike|/s, for a normal rate of deviation s.</summary>
    public static double Normal(double forward, double strike, double deviation)
    {
        if (deviation == 0)
            return 0;
        double d = -Math.Abs(forward - strike) / deviation;
        return Math.Max(0, deviation * (d * Scalar.NormalCdf(d) + Density(d)));
    }

    /// <summary>Black's, for a rate whose log has this deviation. The forward and the strike are above zero.</summary>
    public static double LogNormal(double forward, double strike, double deviation)
    {
        double lower = Math.Min(forward, strike);
        double higher = Math.Max(forward, strike);
        double d = Scalar.Log(lower / higher) / deviation + deviation / 2;
        return Math.Max(0, lower * Scalar.NormalCdf(d) - higher * Scalar.NormalCdf(d - deviation));
    }
}
