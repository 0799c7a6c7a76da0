namespace RateHpc;

/// <summary>Fits a <see cref="DampedTrend"/> in a few passes over a window. It needs no search, and works for any two rates or more.</summary>
internal static class TrendFitter
{
    /// <summary>Keeps the scales of a constant window above zero.</summary>
    private const double SmallestAnchor = 1e-12;

    /// <summary>A change enters the trend as so many scales at most, so that one jump starts no trend.</summary>
    private const double ClippedAt = 2;

    /// <summary>The ridge that draws the momentum towards zero where the window shows little trend.</summary>
    private const double Ridge = 3;

    private const double LargestMomentum = 0.9;

    /// <summary>The mean size of a shock, in scales. The tenth over 1 allows for the uncertainty of the fit.</summary>
    private const double MeanSize = 1.1;

    /// <summary>A path's shocks may reach this multiple of the window's largest.</summary>
    private const double LimitOverLargest = 2;

    [MethodImpl(Kernel)]
    public static DampedTrend Fit(ReadOnlySpan<double> rates)
    {
        int n = rates.Length - 1;
        double[] changes = new double[n];
        for (int j = 0; j < n; j++)
            changes[j] = rates[j + 1] - rates[j];
        double[] trends = new double[n + 1];
        double momentum = FollowTrend(changes, trends);

        double[] shocks = new double[n];
        double largest = 0;
        for (int j = 0; j < n; j++)
        {
            shocks[j] = Math.Abs(changes[j] - momentum * trends[j]);
            largest = double.MaxNative(largest, shocks[j]);
        }
        double[] scales = Scales(shocks);
        return new(rates[n], momentum, trends[n], scales[n], scales[0], LimitOverLargest * largest, Sizes(shocks, scales));
    }

    /// <summary>Fills in the trend before each change, and regresses the changes on it, both in units of the scale.</summary>
    [MethodImpl(Kernel)]
    private static double FollowTrend(double[] changes, double[] trends)
    {
        double[] scales = Scales(changes);
        double products = 0;
        double squares = 0;
        for (int j = 0; j < changes.Length; j++)
        {
            double reach = ClippedAt * scales[j];
            double clipped = double.MinNative(double.MaxNative(changes[j], -reach), reach);
            double trend = trends[j] / scales[j];
            products += trend * (clipped / scales[j]);
            squares += trend * trend;
            trends[j + 1] = DampedTrend.NextTrend<Lanes64>(trends[j], clipped).Value;
        }
        return Math.Clamp(products / (Ridge + squares), 0, LargestMomentum);
    }

    /// <summary>The scale before each value, and after the last. The first is the anchor.</summary>
    [MethodImpl(Kernel)]
    private static double[] Scales(double[] values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += Math.Abs(value);
        double anchor = Math.Max(sum / values.Length, SmallestAnchor);
        double[] scales = new double[values.Length + 1];
        scales[0] = anchor;
        for (int j = 0; j < values.Length; j++)
            scales[j + 1] = DampedTrend.NextScale<Lanes64>(scales[j], Math.Abs(values[j]), anchor).Value;
        return scales;
    }

    [MethodImpl(Kernel)]
    private static double[] Sizes(double[] shocks, double[] scales)
    {
        double[] sizes = new double[shocks.Length];
        double sum = 0;
        for (int j = 0; j < sizes.Length; j++)
        {
            sizes[j] = shocks[j] / scales[j];
            sum += sizes[j];
        }

        // The sum is 0 for a constant window. It is NaN if the changes overflow, and the paths then say so.
        if (!(sum > 0))
            return sizes;
        for (int j = 0; j < sizes.Length; j++)
            sizes[j] = MeanSize * sizes.Length * (sizes[j] / sum);
        return Sorted.Of(sizes);
    }
}
