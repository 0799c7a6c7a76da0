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
        Impossible(
            lane,
            "overflowed or lost its sign: a rate, discount factor or payoff is not finite, or a discount factor is not above zero. "
                + "Unless the model explodes over this horizon, the steps are too long for the scheme."
        );

    protected InvalidInputException Impossible(int lane, string fault) =>
        new(Invariant($"Path {Block.First + lane} {fault} Use more steps, or leave the scheme to auto.")) { IsOverflow = true };
}
