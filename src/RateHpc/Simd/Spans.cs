using System.Numerics;

namespace RateHpc;

/// <summary>Loops over a list of any length, on the runtime's own vectors. No rounding in them depends on the width.</summary>
internal static class Spans
{
    /// <summary>The least and the greatest of one or more finite numbers.</summary>
    [MethodImpl(Kernel)]
    public static (double Low, double High) Range(ReadOnlySpan<double> values)
    {
        var lows = new Vector<double>(values[0]);
        var highs = lows;
        int whole = values.Length - values.Length % Vector<double>.Count;
        for (int i = 0; i < whole; i += Vector<double>.Count)
        {
            var some = new Vector<double>(values[i..]);
            lows = Vector.MinNative(lows, some);
            highs = Vector.MaxNative(highs, some);
        }
        double low = values[0];
        double high = low;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            double last = values[Math.Max(0, values.Length - 1 - lane)];
            low = Math.Min(low, Math.Min(lows[lane], last));
            high = Math.Max(high, Math.Max(highs[lane], last));
        }
        return (low, high);
    }

    /// <summary>target = source + offset</summary>
    [MethodImpl(Kernel)]
    public static void Shift(ReadOnlySpan<double> source, double offset, Span<double> target)
    {
        var offsets = new Vector<double>(offset);
        int i = 0;
        for (; i + Vector<double>.Count <= source.Length; i += Vector<double>.Count)
            (new Vector<double>(source[i..]) + offsets).CopyTo(target[i..]);
        for (; i < source.Length; i++)
            target[i] = source[i] + offset;
    }
}
