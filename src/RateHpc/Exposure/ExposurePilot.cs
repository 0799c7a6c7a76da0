namespace RateHpc;

/// <summary>What the first paths show of each date: where its quantiles lie, and how far its discounted exposure spreads.</summary>
/// <param name="Windows">By date, then by level.</param>
/// <param name="Spreads">The deviations, by date.</param>
internal sealed record ExposurePilot(QuantileWindow[][] Windows, double[] Spreads)
{
    public static long SizeOf(Recipe recipe, IReadOnlyList<double> levels) =>
        levels.Append(0.5).Max(level => QuantileWindow.PilotSize(recipe, level));

    public static ExposurePilot Of(ExposurePlan plan, PathSet paths, IReadOnlyList<double> levels, Execution execution)
    {
        int count = (int)paths.Layout.Draws * paths.Tracks.Length;
        double[][] values = Array.ConvertAll(plan.Dates.Times, _ => new double[count]);
        var moments = Moments.OfSingles(values.Length);
        Keeper NewKeeper(Arena arena) => new(plan, paths, moments, values, arena, execution.VectorBits);
        var keepers = paths.Visit(plan.Recipe.Key, Shard.Whole, execution, NewKeeper);
        var sample = MomentObserver.Join(moments, keepers).Total();
        QuantileWindow[] WindowsOf(double[] sorted) =>
            [.. levels.Select(level => QuantileWindow.Around(level, sorted, paths.Tracks.Length))];
        var windows = new QuantileWindow[values.Length][];
        Driver.ForEach(values.Length, execution, date => windows[date] = WindowsOf(Sorted.Of(values[date])));
        return new(windows, [.. values.Select((_, date) => Math.Sqrt(sample.CrossProduct(date, 0, 0) / sample.Draws))]);
    }

    /// <summary>It keeps the positive parts of all tracks, and measures the first track.</summary>
    private sealed class Keeper(ExposurePlan plan, PathSet paths, Moments moments, double[][] values, Arena arena, int vectorBits)
        : MomentObserver(moments, paths.Layout)
    {
        private readonly ExposureTrack[] _tracks = Array.ConvertAll(paths.Tracks, _ => new ExposureTrack(plan, arena, vectorBits));

        public override void Begin(PathBlock block)
        {
            base.Begin(block);
            foreach (var track in _tracks)
                track.Start(block);
        }

        public override void Observe<V>(int track, int observation, Snapshot snapshot)
        {
            if (_tracks[track].Observe<V>(observation, snapshot) is not { } date)
                return;
            var exposure = _tracks[track].Exposure;
            snapshot.Scratch.Fill<V>(0, Block.Lanes);
            snapshot.Scratch.AddProduct<V>(1, exposure, snapshot.Discount, Block.Lanes);
            if (track == 0)
                Measure<V>(date, snapshot.Scratch);
            exposure.Floor<V>(0, Block.Lanes);
            PathRows positive = exposure;
            var target = values[date].AsSpan((int)Block.First * _tracks.Length + track);
            if (positive.CopyByPath<V>(target, _tracks.Length, Block.Count) is { } lane)
                throw Overflow(lane);
        }
    }
}
