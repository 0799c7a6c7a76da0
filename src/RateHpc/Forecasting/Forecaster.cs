namespace RateHpc;

/// <summary>Simulates a fitted model forward, one step per observation.</summary>
public static class Forecaster
{
    /// <summary>Fits the latest window of a series, forecasts from its end, and scores the same model on earlier origins.</summary>
    /// <param name="rates">Equally spaced rates, oldest first, as decimals.</param>
    /// <param name="options">The model, the window and the horizon.</param>
    /// <param name="progress">Is told the share of the work that is done.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A rate is not finite, the fit failed, or an option is out of range or of no use to the model.</exception>
    /// <exception cref="ArgumentNullException">The options for the fit or the simulation are null.</exception>
    public static ForecastResult Run(
        ReadOnlySpan<double> rates,
        ForecastOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => new ForecastJob(rates, options ?? new()).Run(progress, cancellation);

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
