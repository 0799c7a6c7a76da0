namespace RateHpc;

/// <summary>The forecast for a number of observations ahead. Rates are decimals.</summary>
public sealed record ForecastStep
{
    private ForecastStep() { }

    /// <summary>Observations ahead of the last.</summary>
    public int Horizon { get; private init; }

    /// <summary>The mean of the simulated rates, or for the trend model the exact mean.</summary>
    public double Mean { get; private init; }

    /// <summary>The Monte Carlo error of the mean; 0 for an exact one. It leaves out the uncertainty of the fit.</summary>
    public double? StandardError { get; private init; }

    /// <summary>The lower end of the central band of simulated rates.</summary>
    public double Lower { get; private init; }

    /// <summary>The upper end of the central band of simulated rates.</summary>
    public double Upper { get; private init; }

    /// <summary>Years ahead of the last observation. A public member would change what the record prints.</summary>
    internal double Time { get; private init; }

    /// <summary>Summarises one horizon of a sample, whose rates are also given in rising order.</summary>
    internal static ForecastStep Of(int horizon, IFittedForecast fitted, ForecastSample sample, int index, double[] sorted, double level)
    {
        var (mean, error) = fitted.ExactMean(horizon) is { } exact
            ? (exact, 0)
            : MeanOverGroups(sample.Rates[index], sample, centre: sorted[sorted.Length / 2]);
        return new()
        {
            Horizon = horizon,
            Time = horizon * fitted.Dt,
            Mean = mean,
            StandardError = error,
            Lower = Sorted.Quantile(sorted, (1 - level) / 2),
            Upper = Sorted.Quantile(sorted, (1 + level) / 2),
        };
    }

    /// <summary>Sums are taken about the centre, so that the variance does not cancel.</summary>
    [MethodImpl(Kernel)]
    private static (double Mean, double? Error) MeanOverGroups(double[] rates, ForecastSample sample, double centre)
    {
        int groups = sample.Groups;
        var (draws, larger) = Math.DivRem(rates.Length / sample.Mirrors, groups);
        int start = 0;
        double sum = 0;
        double squares = 0;
        for (int group = 0; group < groups; group++)
        {
            int size = (draws + (group < larger ? 1 : 0)) * sample.Mirrors;
            double total = 0;
            foreach (double rate in rates.AsSpan(start, size))
                total += rate - centre;
            sum += total / size;
            squares += Scalar.Square(total / size);
            start += size;
        }
        double? error = groups < 2 ? null : Math.Sqrt(Math.Max(0, squares - sum * sum / groups) / (groups - 1) / groups);
        return (centre + sum / groups, error);
    }
}
