namespace RateHpc;

/// <summary>Windows over a series: the first has Length observations, and each later one ends Every observations on.</summary>
internal sealed record Windows(int Length, int Every = 1, bool Expanding = false)
{
    /// <summary>How many windows end within this many observations.</summary>
    public int CountWithin(int observations) => observations < Length ? 0 : (observations - Length) / Every + 1;

    /// <summary>The most observations that a window within so many can hold.</summary>
    public int Capacity(int observations) => Expanding ? observations : Length;

    /// <summary>The index of a window's last observation.</summary>
    public int Last(long window) => (int)(Length - 1 + window * Every);

    public int First(long window) => Expanding ? 0 : (int)(window * Every);

    public ReadOnlySpan<double> Of(double[] rates, long window) => rates.AsSpan(First(window), Last(window) - First(window) + 1);
}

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
