namespace RateHpc;

/// <summary>So many of a run's lowest and highest samples. They are the same in whatever order threads and shards deliver them.</summary>
internal sealed class Extremes(int count)
{
    private readonly List<double> _values = [];
    private double _low = double.PositiveInfinity;
    private double _high = double.NegativeInfinity;

    public IEnumerable<double> Values => _values;

    /// <summary>Rising, with the middle left out.</summary>
    public static double[] Join(IEnumerable<double> values, int count)
    {
        List<double> all = [.. values];
        KeepEnds(all, count);
        return [.. all];
    }

    [MethodImpl(Kernel)]
    public void Add<V>(PathRow samples, PathBlock block)
        where V : struct, ILanes<V>
    {
        if (!samples.Leaves<V>(_low, _high, block.Lanes))
            return;
        foreach (double sample in samples.First(block.Count))
        {
            if (sample < _low || sample > _high)
                _values.Add(sample);
        }
        if (_values.Count < 4 * count)
            return;
        KeepEnds(_values, count);
        _low = _values[count - 1];
        _high = _values[count];
    }

    private static void KeepEnds(List<double> values, int count)
    {
        values.Sort();
        if (values.Count > 2 * count)
            values.RemoveRange(count, values.Count - 2 * count);
    }
}
