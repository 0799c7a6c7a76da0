namespace RateHpc;

/// <summary>
/// A kernel in memory of its own, so that a block can be copied to another and stepped from there. A kernel needs no code for that: it
/// must only keep all that a step changes in its arena.
/// </summary>
internal sealed class PathState
{
    private readonly Arena _memory;

    private PathState(Arena memory, PathKernel kernel)
    {
        _memory = memory;
        Kernel = kernel;
    }

    public PathKernel Kernel { get; }

    public static PathState Of<V>(PathPlan plan, Arena arena, StreamKey key)
        where V : struct, ILanes<V>
    {
        var memory = arena.Child();
        return new(memory, plan.Create<V>(memory, key));
    }

    /// <summary>Both must have been started on the block, and be of one plan, or of two plans of a scheme without bias.</summary>
    public void CopyFrom(PathState other) => _memory.CopyFrom(other._memory);
}
