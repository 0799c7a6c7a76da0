namespace RateHpc;

/// <summary>Rows sorted by path and then time. Values holds the rate, the discount factor and the zero rates. The arrays are reused.</summary>
internal sealed record PathBatch(long[] Path, double[] Time, double[][] Values)
{
    /// <summary>Among the values, after the rate and the discount factor.</summary>
    public const int FirstZeroRate = 2;

    public int Rows { get; set; }

    public static PathBatch WithRoomFor(int rows, int values) =>
        new(new long[rows], new double[rows], [.. Enumerable.Range(0, values).Select(_ => new double[rows])]);
}

/// <summary>Streams scenarios as batches of bounded size, simulated while the reader works on earlier ones.</summary>
internal static class PathBatches
{
    /// <summary>8 MB of numbers a batch, unless a single path is longer.</summary>
    private const int BatchCells = 1 << 20;

    /// <summary>160 MB of batches in flight at most. A writer cannot keep up with more.</summary>
    private const long CellsInFlight = 20 << 20;

    public static IEnumerable<PathBatch> Of(Scenarios scenarios, Shard shard, Execution execution)
    {
        int columns = PathBatch.FirstZeroRate + scenarios.Tenors.Length;
        int cellsPerRow = columns + 2; // with the path and the time
        int rowsPerDraw = scenarios.Observations.Length * scenarios.Recipe.Mirrors;
        int mostDraws = (int)Math.Max(1, BatchCells / ((long)rowsPerDraw * cellsPerRow));
        int blockSize = Math.Min(Row.Length, 1 << int.Log2(mostDraws));
        var paths = scenarios.With(scenarios.Recipe.Layout with { BlockSize = blockSize });
        var (first, blocks) = shard.Of(paths.Layout.Blocks);
        int perBatch = (int)Math.Clamp(blocks, 1, mostDraws / blockSize);
        int capacity = (int)Math.Min(perBatch * blockSize, paths.Layout.Draws) * rowsPerDraw;
        int slots = (int)Math.Clamp(CellsInFlight / ((long)capacity * cellsPerRow), 2, execution.Threads + 2);
        var limits = new ScenarioLimits(scenarios.Model, scenarios.Observations, scenarios.Tenors);
        return Driver.InOrder<PathBatch>((blocks + perBatch - 1) / perBatch, slots, execution, (arena, stop) =>
        {
            var batch = PathBatch.WithRoomFor(capacity, columns);
            var walker = paths.Walker(arena, scenarios.Recipe.Key, execution with { Cancellation = stop });
            var filler = new Filler(arena, scenarios, limits, batch);
            return index =>
            {
                batch.Rows = 0;
                for (long block = index * perBatch; block < Math.Min(blocks, (index + 1) * perBatch); block++)
                    walker.Walk(paths.Layout.Block(first + block), filler);
                return batch;
            };
        });
    }

    /// <summary>Holds a cache line's worth of observations, then turns them from rows by time into runs by path.</summary>
    private sealed class Filler(Arena arena, Scenarios scenarios, ScenarioLimits limits, PathBatch batch) : PathObserver
    {
        private const int Held = 8;

        /// <summary>A discount factor that underflows is rounded up, so that its logarithm exists.</summary>
        private const double SmallestDiscount = 2.2250738585072014e-308;

        private readonly PathRows _held = arena.Rows(Held * batch.Values.Length * scenarios.Recipe.Mirrors);
        private readonly double[] _times = Array.ConvertAll(scenarios.Observations, observation => observation.Time);

        [MethodImpl(Kernel)]
        public override void Observe<V>(int track, int observation, Snapshot snapshot)
        {
            if (limits.Breach<V>(observation, snapshot, Block) is { } breach)
                throw BelowFloor(breach);
            int columns = batch.Values.Length;
            int lanes = Block.Lanes;
            int place = observation % Held;
            var held = _held.Slice(track * columns * Held, columns * Held);
            held[place].Set<V>(1, snapshot.Rate, 0, lanes);
            held[Held + place].Set<V>(1, snapshot.Discount, 0, lanes);
            held[Held + place].Floor<V>(SmallestDiscount, lanes);
            for (int k = PathBatch.FirstZeroRate; k < columns; k++)
            {
                int tenor = k - PathBatch.FirstZeroRate;
                held[k * Held + place].SetLog<V>(-1 / scenarios.Tenors[tenor], snapshot.Bond(tenor), lanes);
            }
            if (place < Held - 1 && observation < _times.Length - 1)
                return;

            int firstRow = batch.Rows + track * _times.Length + observation - place;
            int rowsPerDraw = scenarios.Recipe.Mirrors * _times.Length;
            for (int k = 0; k < columns; k++)
            {
                if (held.Slice(k * Held, place + 1).CopyByPath<V>(batch.Values[k].AsSpan(firstRow), rowsPerDraw, Block.Count) is { } lane)
                    throw Overflow(lane);
            }
        }

        [MethodImpl(Kernel)]
        public override void End<V>()
        {
            int mirrors = scenarios.Recipe.Mirrors;
            for (int path = 0; path < Block.Count * mirrors; path++, batch.Rows += _times.Length)
            {
                batch.Path.AsSpan(batch.Rows, _times.Length).Fill(Block.First * mirrors + path);
                _times.CopyTo(batch.Time, batch.Rows);
            }
        }

        private InvalidInputException BelowFloor(int lane)
        {
            // Adding zero keeps a floor of −0 from being printed with its sign.
            double floor = limits.Floor + 0.0;
            string cause = scenarios.Recipe.Scheme.HasMaturityGrid
                ? "The steps are too long, or the curve explodes, which the trapezoid rule bears better than Simpson's."
                : "The steps are too long for the scheme.";
            string fault = Invariant($"has a discount factor or bond price that needs a rate below the model's floor of {floor}.");
            return Impossible(lane, $"{fault} {cause}");
        }
    }
}
