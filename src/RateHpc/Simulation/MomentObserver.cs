namespace RateHpc;

/// <summary>An observer whose results are moments.</summary>
internal abstract class MomentObserver(Moments moments, SampleLayout layout) : PathObserver
{
    private const double LargestToSquare = 1e150;
    private readonly MomentTree _tree = new(moments);
    private double[] _state = [];

    public static MomentTree Join(Moments moments, IEnumerable<MomentObserver> observers) =>
        MomentTree.Of(moments, observers.SelectMany(observer => observer._tree.Nodes));

    public override void Begin(PathBlock block)
    {
        base.Begin(block);
        _state = new double[moments.Length];
    }

    public override void End<V>() => _tree.Add(new(Block.Replicate, 0, Block.Offset / layout.BlockSize, _state));

    protected void Measure<V>(int group, PathRows rows)
        where V : struct, ILanes<V>
    {
        if (moments.Measure<V>(_state, group, rows, Block.Count))
            return;
        var values = rows[0].First(Block.Count);
        int lane = 0;
        while (lane < values.Length - 1 && Math.Abs(values[lane]) < LargestToSquare)
            lane++;
        throw Overflow(lane);
    }
}
