using System.Buffers;

namespace RateHpc;

/// <summary>Statistics of a sample in rising order.</summary>
internal static class Sorted
{
    /// <summary>The most values in a bucket that are left to insertion.</summary>
    private const int Crowded = 24;

    /// <summary>How often a value is put into a bucket, before its last is sorted by comparisons.</summary>
    private const int Passes = 3;

    public static double[] Of(double[] values) =>
        Into(values, GC.AllocateUninitializedArray<double>(values.Length), new int[values.Length + 1]);

    /// <summary>Sorts finite values in about linear time: into as many buckets as values, then by insertion. Starts is scratch, one longer.</summary>
    [MethodImpl(Kernel)]
    public static double[] Into(double[] values, double[] sorted, int[] starts)
    {
        Distribute(values, sorted, starts, Passes);
        Sift(sorted);
        for (int i = 1; i < sorted.Length; i++)
        {
            double value = sorted[i];
            int place = i;
            for (; place > 0 && sorted[place - 1] > value; place--)
                sorted[place] = sorted[place - 1];
            sorted[place] = value;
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

    /// <summary>Values equal to the given one count half.</summary>
    public static double ShareBelow(double[] sorted, double value) =>
        (CountBelow(sorted, value) + CountBelow(sorted, Math.BitIncrement(value))) / (2.0 * sorted.Length);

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

    /// <summary>
    /// Puts each value in its place among the four largest before it, without a branch. That is nearly all that the buckets leave, so
    /// the insertion that follows seldom has a branch to guess wrong.
    /// </summary>
    [MethodImpl(Kernel)]
    private static void Sift(Span<double> values)
    {
        const int Held = 4;
        if (values.Length <= Held)
            return;
        values[..Held].Sort();
        var (a, b, c, d) = (values[0], values[1], values[2], values[3]);
        for (int i = Held; i < values.Length; i++)
        {
            double value = values[i];
            values[i - Held] = double.MinNative(a, value);
            a = double.MinNative(b, double.MaxNative(value, a));
            b = double.MinNative(c, double.MaxNative(value, b));
            c = double.MinNative(d, double.MaxNative(value, c));
            d = double.MaxNative(value, d);
        }
        ((ReadOnlySpan<double>)[a, b, c, d]).CopyTo(values[^Held..]);
    }

    [MethodImpl(Kernel)]
    private static int CountBelow(double[] sorted, double value)
    {
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (sorted[middle] < value)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>Fat tails crowd most values into a few buckets, so each of those is distributed again over its own range.</summary>
    [MethodImpl(Kernel)]
    private static void Distribute(ReadOnlySpan<double> values, Span<double> target, Span<int> starts, int passes)
    {
        var (low, high) = Spans.Range(values);
        double scale = (values.Length - 1) / (high - low);
        if (passes == 0 || !double.IsNormal(scale))
        {
            values.CopyTo(target);
            if (low < high)
                target.Sort();
            return;
        }
        starts.Clear();
        foreach (double value in values)
            starts[double.ConvertToIntegerNative<int>((value - low) * scale) + 1]++;
        int total = 0;
        int fullest = 0;
        foreach (ref int start in starts)
        {
            // The OR of the counts is at least the largest, and needs no branch.
            fullest |= start;
            total += start;
            start = total;
        }
        foreach (double value in values)
            target[starts[double.ConvertToIntegerNative<int>((value - low) * scale)]++] = value;
        if (fullest > Crowded)
            DistributeCrowded(target, ends: starts, fullest, passes - 1);
    }

    [MethodImpl(Kernel)]
    private static void DistributeCrowded(Span<double> values, ReadOnlySpan<int> ends, int fullest, int passes)
    {
        double[] copy = ArrayPool<double>.Shared.Rent(fullest);
        int[] starts = ArrayPool<int>.Shared.Rent(fullest + 1);
        int start = 0;
        foreach (int end in ends)
        {
            if (end - start > Crowded)
            {
                var bucket = values[start..end];
                bucket.CopyTo(copy);
                Distribute(copy.AsSpan(0, bucket.Length), bucket, starts.AsSpan(0, bucket.Length + 1), passes);
            }
            start = end;
        }
        ArrayPool<double>.Shared.Return(copy);
        ArrayPool<int>.Shared.Return(starts);
    }
}
