namespace RateHpc;

/// <summary>The exact distribution of a rate at one time.</summary>
internal sealed record Law(double Mean, double Deviation, Func<double, double> Cdf, Func<double, double> Quantile)
{
    public static Law Normal(double mean, double deviation) =>
        deviation == 0
            ? new(mean, 0, x => x < mean ? 0 : 1, _ => mean)
            : new(mean, deviation, x => Scalar.NormalCdf((x - mean) / deviation), p => mean + deviation * Scalar.InverseNormal(p));

    public static Law LogNormal(double logMean, double logVariance)
    {
        var log = Normal(logMean, Math.Sqrt(logVariance));
        double mean = Scalar.Exp(logMean + logVariance / 2);
        return new(
            mean,
            mean * Math.Sqrt(Scalar.ExpM1(logVariance)),
            x => x > 0 ? log.Cdf(Scalar.Log(x)) : 0,
            p => Scalar.Exp(log.Quantile(p))
        );
    }

    /// <summary>scale·χ² − shift.</summary>
    public static Law ScaledChiSquare(double scale, ChiSquareLaw law, double shift)
    {
        double mean = law.Mean;
        double deviation = law.Deviation;
        double Cdf(double x) => law.At(x).Below;
        double Quantile(double p) =>
            Cdf(0) >= p ? 0 : Root.Between(x => Cdf(x) - p, Math.Max(0, mean - 40 * deviation), mean + 40 * deviation + 40);
        return new(scale * mean - shift, scale * deviation, x => Cdf((x + shift) / scale), p => scale * Quantile(p) - shift);
    }
}
