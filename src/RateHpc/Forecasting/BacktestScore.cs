namespace RateHpc;

/// <summary>
/// One model's scores at one horizon, beside a random walk on the same origins. Errors are decimal rates, and null if nothing was scored.
/// </summary>
public sealed record BacktestScore
{
    private BacktestScore() { }

    /// <summary>The model that is scored.</summary>
    public ForecastModel Model { get; internal init; }

    /// <summary>Observations ahead.</summary>
    public int Horizon { get; internal init; }

    /// <summary>How many forecasts were scored.</summary>
    public int Count { get; private init; }

    /// <summary>At how many origins this model has no forecast.</summary>
    public int Failed { get; internal init; }

    /// <summary>The root of the mean squared error.</summary>
    public double? Rmse { get; private init; }

    /// <summary>The mean absolute error.</summary>
    public double? Mae { get; private init; }

    /// <summary>The mean continuous ranked probability score.</summary>
    public double? Crps { get; private init; }

    /// <summary>The share of outcomes inside the band.</summary>
    public double? Coverage { get; private init; }

    /// <summary>The root of the mean squared error of forecasting no change.</summary>
    public double? RandomWalkRmse { get; private init; }

    /// <summary>
    /// The Diebold-Mariano statistic on squared errors; below zero the model beats the random walk. Null if too few forecasts differ.
    /// </summary>
    public double? DieboldMariano { get; private init; }

    /// <summary>The two-sided p-value of <see cref="DieboldMariano"/>.</summary>
    public double? PValue { get; private init; }

    /// <summary>At how many origins the model was tried.</summary>
    internal int Origins { get; init; }

    /// <summary>The outcomes are in order of origin, and so many neighbouring forecasts overlap.</summary>
    internal static BacktestScore Of(IReadOnlyList<Outcome> outcomes, int overlap)
    {
        if (outcomes.Count == 0)
            return new();
        double[] model = [.. outcomes.Select(one => Scalar.Square(one.Forecast - one.Actual))];
        double[] walk = [.. outcomes.Select(one => Scalar.Square(one.Last - one.Actual))];
        double? statistic = Compare([.. model.Zip(walk, (a, b) => a - b)], overlap);
        return new()
        {
            Count = outcomes.Count,
            Rmse = Math.Sqrt(model.Average()),
            Mae = model.Average(Math.Sqrt),
            Crps = outcomes.Average(one => one.Crps),
            Coverage = outcomes.Average(one => one.Lower <= one.Actual && one.Actual <= one.Upper ? 1.0 : 0),
            RandomWalkRmse = Math.Sqrt(walk.Average()),
            DieboldMariano = statistic,
            PValue = statistic is { } t ? Student.TwoSidedP(t, outcomes.Count - 1) : null,
        };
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
            plain += covariance;
            tapered += covariance * (1 - (double)lag / overlap);
        }
        double statistic =
            mean / Math.Sqrt((plain > 0 ? plain : tapered) / n) * Math.Sqrt((n + 1 - 2 * overlap + overlap * (overlap - 1.0) / n) / n);
        return double.IsFinite(statistic) ? statistic : null;
    }
}
