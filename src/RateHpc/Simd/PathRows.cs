using System.Diagnostics;

namespace RateHpc;

/// <summary>Consecutive <see cref="PathRow"/>s in an arena.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct PathRows(double* start, int count)
{
    private readonly double* _start = start;

    public int Count { get; } = count;

    public PathRow this[int row]
    {
        [MethodImpl(Inline)]
        get
        {
            Debug.Assert(row >= 0 && row < Count, "The row exists.");
            return new(_start + (nint)row * Row.Stride);
        }
    }

    [MethodImpl(Inline)]
    public static implicit operator PathRows(PathRow row) => new(row, 1);

    /// <summary>For kernels, which walk the rows themselves.</summary>
    [MethodImpl(Inline)]
    public static implicit operator double*(PathRows rows) => rows._start;

    [MethodImpl(Inline)]
    public PathRows Slice(int first, int count)
    {
        Debug.Assert(first >= 0 && count >= 0 && first + count <= Count, "The rows exist.");
        return new(_start + (nint)first * Row.Stride, count);
    }

    public void Clear() => new Span<double>(_start, Count * Row.Stride).Clear();

    /// <summary>Copies row r of path p to target[p·distance + r]. Returns the first path with a value that is not finite, if any.</summary>
    [MethodImpl(Kernel)]
    public int? CopyByPath<V>(Span<double> target, int distance, int paths)
        where V : struct, ILanes<V>
    {
        Debug.Assert(paths is > 0 and <= Row.Length, "A row holds one block.");
        double* rows = _start;
        int count = Count;

        // One row that stays together is copied whole, if its sum shows every lane to be finite.
        if (count == 1 && distance == 1 && double.IsFinite(Row.Sum<V>(rows, Row.Padded(paths))))
        {
            new Span<double>(rows, paths).CopyTo(target);
            return null;
        }
        fixed (double* first = target[..((paths - 1) * distance + count)])
        {
            for (int path = 0; path < paths; path++)
            {
                for (int row = 0; row < count; row++)
                {
                    double value = rows[row * Row.Stride + path];
                    first[path * distance + row] = value;
                    if (!double.IsFinite(value))
                        return path;
                }
            }
        }
        return null;
    }
}
