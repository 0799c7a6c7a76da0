namespace RateHpc;

/// <summary>The largest sizes among a run's samples. They are the same in whatever order threads and shards deliver them.</summary>
internal sealed class LargestSizes(int count)
{
    private readonly List<double> _sizes = [];
    private double _threshold;

    /// <summary>In falling order. Zeros are left out.</summary>
    public static double[] Join(IEnumerable<double> sizes, int count) => [.. sizes.OrderDescending().Take(count)];

    public IEnumerable<double> Sizes => _sizes;

    [MethodImpl(Kernel)]
    public void Add<V>(PathRow samples, PathBlock block)
        where V : struct, ILanes<V>
    {
        if (!samples.Exceeds<V>(_threshold, block.Lanes))
            return;
        foreach (double sample in samples.First(block.Count))
        {
            if (Math.Abs(sample) > _threshold)
                _sizes.Add(Math.Abs(sample));
        }
        if (_sizes.Count < 2 * count)
            return;
        _sizes.Sort();
        _sizes.RemoveRange(0, _sizes.Count - count);
        _threshold = _sizes[0];
    }
}
