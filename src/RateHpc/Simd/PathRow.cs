using System.Diagnostics;

namespace RateHpc;

/// <summary>
/// One number for each path of a block, for code that needs no pointers. Debug builds check every use against the row's length.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct PathRow(double* start)
{
    private readonly double* _start = start;

    /// <summary>For kernels, which walk the row themselves.</summary>
    [MethodImpl(Inline)]
    public static implicit operator double*(PathRow row) => row._start;

    [MethodImpl(Inline)]
    public Span<double> First(int count)
    {
        Debug.Assert(count is >= 0 and <= Row.Length, "A row holds one block.");
        return new(_start, count);
    }

    [MethodImpl(Inline)]
    public V Load<V>(nint lane)
        where V : struct, ILanes<V> => V.Load(At<V>(lane));

    [MethodImpl(Inline)]
    public void Store<V>(V value, nint lane)
        where V : struct, ILanes<V> => V.Store(value, At<V>(lane));

    public void Fill<V>(double value, int lanes)
        where V : struct, ILanes<V> => Row.Fill<V>(_start, value, Checked(lanes));

    /// <summary>this = scale·source + offset</summary>
    public void Set<V>(double scale, PathRow source, double offset, int lanes)
        where V : struct, ILanes<V> => Row.Scale<V>(_start, scale, source, offset, Checked(lanes));

    /// <summary>this = scale·ln(source)</summary>
    public void SetLog<V>(double scale, PathRow source, int lanes)
        where V : struct, ILanes<V> => Row.Log<V>(_start, scale, source, Checked(lanes));

    /// <summary>this += scale·source</summary>
    public void Add<V>(double scale, PathRow source, int lanes)
        where V : struct, ILanes<V> => Row.Add<V>(_start, scale, source, Checked(lanes));

    /// <summary>this += scale·Σ weights[k]·rows[k], added in that order.</summary>
    public void AddSum<V>(double scale, double[] weights, PathRows rows, int lanes)
        where V : struct, ILanes<V> => Row.AddSum<V>(_start, scale, weights, rows.Slice(0, weights.Length), Checked(lanes));

    /// <summary>this += scale·first·second</summary>
    public void AddProduct<V>(double scale, PathRow first, PathRow second, int lanes)
        where V : struct, ILanes<V> => Row.AddProduct<V>(_start, scale, first, second, Checked(lanes));

    /// <summary>this += scale·numerator/denominator</summary>
    public void AddQuotient<V>(double scale, PathRow numerator, PathRow denominator, int lanes)
        where V : struct, ILanes<V> => Row.AddQuotient<V>(_start, scale, numerator, denominator, Checked(lanes));

    /// <summary>this = max(floor, this)</summary>
    public void Floor<V>(double floor, int lanes)
        where V : struct, ILanes<V> => Row.Floor<V>(_start, floor, Checked(lanes));

    /// <summary>Whether any lane, of a real path or of the padding, lies outside the range.</summary>
    public bool Leaves<V>(double low, double high, int lanes)
        where V : struct, ILanes<V> => Row.Leaves<V>(_start, low, high, Checked(lanes));

    /// <summary>Takes the mean of the real paths off each, zeroes the padding after them, and returns that mean.</summary>
    [MethodImpl(Inline)]
    public double Centre<V>(int count)
        where V : struct, ILanes<V>
    {
        int lanes = Checked(Row.Padded(count));
        Row.ClearPadding(_start, count);
        double mean = Row.Sum<V>(_start, lanes) / count;
        if (!double.IsFinite(mean))
            return mean;
        Row.Scale<V>(_start, 1, _start, -mean, lanes);
        Row.ClearPadding(_start, count);
        return mean;
    }

    public double Dot<V>(PathRow other, int lanes)
        where V : struct, ILanes<V> => Row.Dot<V>(_start, other, Checked(lanes));

    [MethodImpl(Inline)]
    private static int Checked(int lanes)
    {
        Debug.Assert(lanes is >= 0 and <= Row.Length && lanes == Row.Padded(lanes), "Loops run over the padded lanes of one block.");
        return lanes;
    }

    [MethodImpl(Inline)]
    private double* At<V>(nint lane)
        where V : struct, ILanes<V>
    {
        Debug.Assert(lane >= 0 && lane + V.Count <= Row.Length, "A vector lies within its row.");
        return _start + lane;
    }
}
