namespace RateHpc;

/// <summary>Gaussian increments from each path's own stream. Box-Muller gives pairs, so two steps are drawn at once.</summary>
internal sealed unsafe class PseudoIncrements<V>(Arena arena, StreamKey key, StreamUse use, int factors, int steps)
    : NormalIncrements<V>(arena, factors, steps, stepsPerBatch: 2)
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
        for (int pair = 0; pair < Factors; pair++, rows += 2 * Row.Stride)
        {
            SideWork.Add(Stage.Draw, rows, _streams.State);
            SideWork.Add(Stage.Square, rows);
            SideWork.Add(Stage.Turn, rows);
        }
    }
}
