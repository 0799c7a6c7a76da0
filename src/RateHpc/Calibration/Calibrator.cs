namespace RateHpc;

/// <summary>Fits short-rate models to a history of rates.</summary>
public static class Calibrator
{
    /// <summary>Fits equally spaced rates, oldest first, as decimals. A window that cannot be fitted is reported in the status.</summary>
    /// <exception cref="InvalidInputException">A rate is not finite, or an option is out of range.</exception>
    public static Fit Fit(ReadOnlySpan<double> rates, FitOptions? options = null)
    {
        Require.FiniteRates(rates);
        using var arena = new Arena();
        return WindowFitter.Create(arena, rates.Length, (options ?? new()).Checked(), VectorWidth.Fastest).Fit(rates);
    }

    /// <summary>Maps the fits of a range of windows, in parallel and in order.</summary>
    internal static T[] Rolling<T>(
        double[] rates,
        Windows windows,
        (long First, long Count) range,
        FitOptions options,
        Execution execution,
        Func<long, Fit, T> map
    )
    {
        var results = new T[range.Count];
        options.Checked();
        Driver.ForEach(
            range,
            execution,
            arena => WindowFitter.Create(arena, windows.Capacity(rates.Length), options, execution.VectorBits),
            (fitter, window) => results[window - range.First] = map(window, fitter.Fit(windows.Of(rates, window)))
        );
        return results;
    }
}
