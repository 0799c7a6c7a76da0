namespace RateHpc;

/// <summary>Simulates a fitted model forward, one step per observation.</summary>
public static class Forecaster
{
    /// <summary>One forecast for each step up to the horizon, with a band that holds the share <paramref name="level"/> of the paths.</summary>
    /// <exception cref="InvalidInputException">The fit failed, or an option is out of range.</exception>
    /// <exception cref="ArgumentNullException">The fit is null.</exception>
    public static IReadOnlyList<ForecastStep> Forecast(
        Fit fit,
        int horizon,
        double level = 0.9,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        options ??= new();
        return Forecast(new DiffusionForecast(fit, options), horizon, level, new(options.Seed), options.ToExecution(progress, cancellation));
    }

    internal static ForecastStep[] Forecast(IFittedForecast fitted, int horizon, double level, StreamKey key, Execution execution)
    {
        Require.Level(level);
        int[] horizons = [.. Enumerable.Range(1, (int)Require.Within(horizon, 1, Limits.Steps))];
        var sample = fitted.Sample(horizons, key, execution, reused: null);
        return [.. horizons.Select((ahead, k) => ForecastStep.Of(ahead, fitted, sample, k, Sorted.Of(sample.Rates[k]), level))];
    }
}
