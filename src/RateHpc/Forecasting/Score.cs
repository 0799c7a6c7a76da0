namespace RateHpc;

/// <summary>What is scored of one forecast.</summary>
internal sealed record Outcome(double Last, double Forecast, double Lower, double Upper, double Crps, double Actual);

/// <summary>Scores at one horizon, beside a random walk on the same origins. A negative Diebold-Mariano statistic favours the model.</summary>
internal sealed record Score(
    int Horizon,
    int Count,
    double? Rmse,
    double? Mae,
    double? Crps,
    double? Coverage,
    double? RandomWalkRmse,
    double? DieboldMariano,
    double? PValue
)
{
    /// <summary>Origins are <paramref name="every"/> observations apart, which fixes how many neighbouring forecasts overlap.</summary>
    public static Score Of(int horizon, int every, IReadOnlyList<Outcome> outcomes)
    {
        if (outcomes.Count == 0)
            return new(horizon, 0, null, null, null, null, null, null, null);
        double[] model = [.. outcomes.Select(one => Scalar.Square(one.Forecast - one.Actual))],
            walk = [.. outcomes.Select(one => Scalar.Square(one.Last - one.Actual))];
        double? statistic = Compare([.. model.Zip(walk, (a, b) => a - b)], (horizon + every - 1) / every);
        return new(
            horizon,
            outcomes.Count,
            Math.Sqrt(model.Average()),
            model.Average(Math.Sqrt),
            outcomes.Average(one => one.Crps),
            outcomes.Average(one => one.Lower <= one.Actual && one.Actual <= one.Upper ? 1.0 : 0),
            Math.Sqrt(walk.Average()),
            statistic,
            statistic is { } t ? Student.TwoSidedP(t, outcomes.Count - 1) : null
        );
    }

    /// <summary>
    /// Diebold and Mariano (1995) with the small-sample factor of Harvey, Leybourne and Newbold. The variance sums autocovariances
    /// over the overlap, with Bartlett weights if the plain sum is not positive.
    /// </summary>
    private static double? Compare(double[] losses, int overlap)
    {
        int n = losses.Length;
        if (n <= 2 * overlap)
            return null;
        double mean = losses.Average(),
            plain = 0,
            tapered = 0;
        for (int lag = 0; lag < overlap; lag++)
        {
            double covariance = 0;
            for (int t = lag; t < n; t++)
                covariance += (losses[t] - mean) * (losses[t - lag] - mean);
            covariance *= (lag == 0 ? 1.0 : 2.0) / n;
            (plain, tapered) = (plain + covariance, tapered + covariance * (1 - (double)lag / overlap));
        }
        double statistic =
            mean / Math.Sqrt((plain > 0 ? plain : tapered) / n) * Math.Sqrt((n + 1 - 2 * overlap + overlap * (overlap - 1.0) / n) / n);
        return double.IsFinite(statistic) ? statistic : null;
    }
}
