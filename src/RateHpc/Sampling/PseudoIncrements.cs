namespace RateHpc;

/// <summary>Gaussian increments from each path's own stream. Two of its words give two normals, or four in single precision.</summary>
internal sealed unsafe class PseudoIncrements<V>(Arena arena, StreamKey key, StreamUse use, int factors, int steps, bool single = false)
    : NormalIncrements<V>(arena, factors, steps, stepsPerBatch: single ? 4 : 2)
    where V : struct, ILanes<V>
{
    private readonly PathStreams<V> _streams = new(arena, key, use);

    public override void Start(PathBlock block)
    {
        base.Start(block);
        if (Factors > 0)
            _streams.Start(block);
    }

    [MethodImpl(Kernel)]
    protected override void Plan(int step, double* rows)
    {
        for (int draw = 0; draw < Factors; draw++, rows += StepsPerBatch * Row.Stride)
        {
            SideWork.Add(Stage.Draw, rows, _streams.State);
            SideWork.Add(single ? Stage.SingleSquare : Stage.Square, rows);
            SideWork.Add(single ? Stage.SingleTurn : Stage.Turn, rows);
        }
    }
}
