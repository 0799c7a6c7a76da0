namespace RateHpc;

/// <summary>How a run's independent draws are split into replicates, and those into blocks.</summary>
/// <param name="Draws">Draws in all. An antithetic pair is one draw.</param>
/// <param name="Replicates">Independent groups. Their sizes differ by one at most.</param>
/// <param name="BlockSize">Draws in a full block: a power of two.</param>
internal sealed record SampleLayout(long Draws, int Replicates, int BlockSize = Row.Length)
{
    public long LargestReplicate => (Draws + Replicates - 1) / Replicates;

    public long BlocksPerReplicate => (LargestReplicate + BlockSize - 1) / BlockSize;

    public long Blocks => BlocksPerReplicate * Replicates;

    /// <summary>The last block of a smaller replicate can be empty.</summary>
    public PathBlock Block(long index)
    {
        var (replicate, place) = Math.DivRem(index, BlocksPerReplicate);
        var (size, larger) = Math.DivRem(Draws, Replicates);
        long offset = place * BlockSize;
        return new(
            (int)replicate,
            offset,
            replicate * size + Math.Min(replicate, larger) + offset,
            (int)Math.Min(BlockSize, size + (replicate < larger ? 1 : 0) - offset)
        );
    }
}
