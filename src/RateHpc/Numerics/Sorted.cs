namespace RateHpc;

/// <summary>Statistics of a sample in rising order.</summary>
internal static class Sorted
{
    public static double[] Of(double[] values) =>
        Into(values, GC.AllocateUninitializedArray<double>(values.Length), new int[values.Length + 1]);

    /// <summary>Sorts finite values that are spread smoothly, in linear time: into as many buckets as values, then by insertion. Starts is scratch, one longer.</summary>
    [MethodImpl(Kernel)]
    public static double[] Into(double[] values, double[] sorted, int[] starts)
    {
        double low = values[0],
            high = low;
        foreach (double value in values)
            (low, high) = (double.MinNative(low, value), double.MaxNative(high, value));
        double scale = (values.Length - 1) / (high - low);
        Array.Clear(starts);
        if (!double.IsFinite(scale))
            scale = 0;
        int fullest = 0;
        foreach (double value in values)
            fullest = Math.Max(fullest, ++starts[double.ConvertToIntegerNative<int>((value - low) * scale) + 1]);
        for (int i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        foreach (double value in values)
            sorted[starts[double.ConvertToIntegerNative<int>((value - low) * scale)]++] = value;
        if (fullest > 64)
            Array.Sort(sorted);
        for (int i = 1; i < sorted.Length; i++)
        {
            for (int j = i; j > 0 && sorted[j - 1] > sorted[j]; j--)
                (sorted[j - 1], sorted[j]) = (sorted[j], sorted[j - 1]);
        }
        return sorted;
    }

    /// <summary>Value i stands at probability (i + ½)/n, with straight lines between.</summary>
    public static double Quantile(double[] sorted, double p)
    {
        double place = Math.Clamp(p * sorted.Length - 0.5, 0, sorted.Length - 1);
        int below = (int)place;
        return sorted[below] + (place - below) * (sorted[Math.Min(below + 1, sorted.Length - 1)] - sorted[below]);
    }

    /// <summary>The continuous ranked probability score, E|X − y| − ½E|X − X′|.</summary>
    [MethodImpl(Kernel)]
    public static double Crps(double[] sorted, double actual)
    {
        double distance = 0,
            spread = 0,
            n = sorted.Length;
        for (int i = 0; i < sorted.Length; i++)
        {
            distance += Math.Abs(sorted[i] - actual);
            spread += (2 * i + 1 - n) * (sorted[i] - actual);
        }
        return (distance - spread / n) / n;
    }
}
