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

    /// <summary>Few samples reach an end, so whole vectors are passed over.</summary>
    [MethodImpl(Kernel)]
    public void Add<V>(PathRow samples, PathBlock block)
        where V : struct, ILanes<V>
    {
        var real = samples.First(block.Count);
        for (int lane = 0; lane < real.Length; lane += V.Count)
        {
            V some = samples.Load<V>(lane);
            if (_held < _values.Length || V.AnyLess(some, _values[count - 1]) || V.AnyLess(_values[count], some))
                Add(real[lane..Math.Min(real.Length, lane + V.Count)]);
        }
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
