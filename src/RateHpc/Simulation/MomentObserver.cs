namespace RateHpc;

/// <summary>An observer whose results are moments.</summary>
internal abstract unsafe class MomentObserver(Moments moments, SampleLayout layout) : PathObserver
{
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

    protected void Measure<V>(int group, double* rows)
        where V : struct, ILanes<V>
    {
        if (moments.Measure<V>(_state, group, rows, Block.Count))
            return;
        int lane = 0;
        while (lane < Block.Count - 1 && Math.Abs(rows[lane]) < 1e150)
            lane++;
        throw Overflow(lane);
    }
}
