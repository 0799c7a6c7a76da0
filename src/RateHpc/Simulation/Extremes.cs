namespace RateHpc;

/// <summary>So many of a run's lowest and highest samples. They are the same in whatever order threads and shards deliver them.</summary>
internal sealed class Extremes(int count)
{
    private readonly double[] _values = new double[2 * count];
    private int _held;

    /// <summary>Rising, with the middle of the sample left out.</summary>
    public double[] Values => _values.AsSpan(0, _held).ToArray();

    public static double[] Join(IEnumerable<double[]> parts, int count)
    {
        var all = new Extremes(count);
        foreach (double[] part in parts)
            all.Add(part);
        return all.Values;
    }

    public void Add<V>(PathRow samples, PathBlock block)
        where V : struct, ILanes<V>
    {
        if (_held < _values.Length || samples.Leaves<V>(_values[count - 1], _values[count], block.Lanes))
            Add(samples.First(block.Count));
    }

    /// <summary>Once both ends are full, a value takes the place of the innermost one at its end.</summary>
    [MethodImpl(Kernel)]
    private void Add(ReadOnlySpan<double> samples)
    {
        double[] values = _values;
        foreach (double sample in samples)
        {
            int place;
            if (_held < values.Length)
                place = _held++;
            else if (sample < values[count - 1])
                place = count - 1;
            else if (sample > values[count])
                place = count;
            else
                continue;
            for (; place > 0 && values[place - 1] > sample; place--)
                values[place] = values[place - 1];
            for (; place < _held - 1 && values[place + 1] < sample; place++)
                values[place] = values[place + 1];
            values[place] = sample;
        }
    }
}
