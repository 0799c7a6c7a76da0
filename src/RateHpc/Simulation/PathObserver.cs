namespace RateHpc;

/// <summary>Receives the snapshots of a block, time by time and track by track.</summary>
internal abstract class PathObserver
{
    public PathBlock Block { get; private set; }

    public virtual void Begin(PathBlock block) => Block = block;

    public abstract void Observe<V>(int track, int observation, Snapshot snapshot)
        where V : struct, ILanes<V>;

    public virtual void End<V>()
        where V : struct, ILanes<V>
    { }

    protected InvalidInputException Overflow(int lane) =>
        new(
            Invariant($"Path {Block.First + lane} overflowed: a rate, discount factor or payoff is not finite. The model explodes over this horizon, or the steps are too long for the scheme.")
        )
        {
            IsOverflow = true,
        };
}
