namespace RateHpc;

/// <summary>The test of Diebold and Mariano (1995) that a model's mean loss is the random walk's.</summary>
public sealed record DieboldMariano
{
    /// <summary>A p-value below this is called significant.</summary>
    internal const double Significance = 0.05;

    private DieboldMariano() { }

    /// <summary>Below zero the model beats the random walk. Null if the test cannot be given.</summary>
    public double? Statistic { get; private init; }

    /// <summary>The two-sided p-value.</summary>
    public double? PValue { get; private init; }

    /// <summary>Why there is no statistic, or how it departs from the usual one. Otherwise null.</summary>
    public string? Note { get; private init; }

    internal bool IsSignificant => PValue < Significance;

    internal static DieboldMariano NotGiven(string reason) => new() { Note = reason };

    /// <summary>
    /// From the model's losses less the random walk's, with the small-sample factor of Harvey, Leybourne and Newbold. The variance
    /// sums autocovariances over the forecasts that overlap.
    /// </summary>
    [MethodImpl(Kernel)]
    internal static DieboldMariano Of(double[] losses, int overlap)
    {
        int n = losses.Length;
        if (n <= 2 * overlap)
            return NotGiven(Invariant($"it needs more than {2 * overlap:N0} origins at this horizon, and has {n:N0}"));
        if (Array.TrueForAll(losses, loss => loss == losses[0]))
            return NotGiven(losses[0] == 0 ? "the model's losses are the random walk's" : "the gap to the random walk never varies");
        double mean = losses.Average();
        double plain = 0;
        double tapered = 0;
        for (int lag = 0; lag < overlap; lag++)
        {
            double covariance = 0;
            for (int t = lag; t < n; t++)
                covariance += (losses[t] - mean) * (losses[t - lag] - mean);
            covariance *= (lag == 0 ? 1.0 : 2.0) / n;
            plain += covariance;
            tapered += covariance * (1 - (double)lag / overlap);
        }
        double smallSample = Math.Sqrt((n + 1 - 2 * overlap + overlap * (overlap - 1.0) / n) / n);
        double statistic = mean / Math.Sqrt((plain > 0 ? plain : tapered) / n) * smallSample;
        if (!double.IsFinite(statistic))
            return NotGiven("the losses are too large or too small to square");
        return new()
        {
            Statistic = statistic,
            PValue = Student.TwoSidedP(statistic, n - 1),
            Note = plain > 0 ? null : "it uses Bartlett weights, since the plain sum of autocovariances is not positive",
        };
    }
}
