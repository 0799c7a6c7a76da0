namespace RateHpc;

/// <summary>Keeps the rates of equally weighted paths, for statistics that need them all at once.</summary>
internal sealed class RateCollector(double[][] rates, int mirrors) : PathObserver
{
    /// <summary>
    /// The rate on every path at every time, held in memory, in the arrays given if any. A mirrored path follows its original.
    /// </summary>
    public static double[][] Collect(PathSet paths, StreamKey key, Execution execution, double[][]? rates)
    {
        int mirrors = paths.Tracks.Length;
        long count = paths.Layout.Draws * mirrors;
        int[] observed = paths.Grid.ObservedSteps;
        Require.Within((double)count * observed.Length, 0, Limits.TableCells, "The number of paths times dates");
        rates ??= Array.ConvertAll(observed, _ => GC.AllocateUninitializedArray<double>((int)count));
        paths.Visit(key, Shard.Whole, execution, _ => new RateCollector(rates, mirrors));
        return rates;
    }

    [MethodImpl(Kernel)]
    public override void Observe<V>(int track, int observation, Snapshot snapshot)
    {
        var target = rates[observation].AsSpan((int)Block.First * mirrors + track);
        PathRows rate = snapshot.Rate;
        if (rate.CopyByPath<V>(target, mirrors, Block.Count) is { } lane)
            throw Overflow(lane);
    }
}
