namespace RateHpc;

/// <summary>Rows of normals that depend on the key, the path and the number of a stream alone, so that they can be drawn again.</summary>
internal sealed unsafe class KeyedNormals<V>(Arena arena, StreamKey key, StreamUse use, int most)
    where V : struct, ILanes<V>
{
    private readonly PathStreams<V> _streams = new(arena, key, use);
    private readonly PathRows _rows = arena.Rows(most + 1);

    public void Start(PathBlock block, int stream) => _streams.Start(block, stream);

    /// <summary>The next so many rows of the stream. They may be changed, and are valid until the next call.</summary>
    public PathRows Next(int count)
    {
        for (int row = 0; row < count; row += 2)
            _streams.Normals(_rows[row], _rows[row + 1]);
        return _rows.Slice(0, count);
    }
}
