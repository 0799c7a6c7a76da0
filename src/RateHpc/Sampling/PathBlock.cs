namespace RateHpc;

/// <summary>Consecutive paths of one replicate that are simulated together.</summary>
/// <param name="Replicate">The independent group that the paths belong to.</param>
/// <param name="Offset">The first path's index within the replicate: a multiple of a power of two that is at least the count.</param>
/// <param name="First">The first path's index within the run.</param>
/// <param name="Count">How many paths.</param>
internal readonly record struct PathBlock(int Replicate, long Offset, long First, int Count)
{
    /// <summary>Lanes that kernels work on. Those beyond the count hold real paths, which are then ignored.</summary>
    public int Lanes => Row.Padded(Count);
}
