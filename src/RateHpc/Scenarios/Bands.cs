namespace RateHpc;

/// <summary>The simulated rate at one time. The quantiles are at <see cref="Bands.Probabilities"/>, and the bounds hold the level.</summary>
internal sealed record RateBand(double Time, MeanEstimate Mean, double? Deviation, MeanEstimate[] Quantiles, MeanEstimate[] Bounds);

/// <summary>
/// Mean, deviation and quantiles by time, in memory that does not grow with the paths. A pilot places a window around each quantile;
/// the run then counts into fine bins within the windows, and whole counts add up the same in any order.
/// </summary>
internal static class Bands
{
    public const double DefaultLevel = 0.9;

    /// <summary>A pilot has so many paths at least, and enough to put so many beyond its quantile.</summary>
    private const int PilotPaths = 1024;
    private const int PilotPathsInTail = 50;
    private const int Bins = 128;
    private const int MostTimes = 20_001;
    private const int FewestDrawsForError = 20;

    public static double[] Probabilities => [0.05, 0.5, 0.95];

    /// <summary>Refuses what memory cannot hold.</summary>
    public static void Check(Scenarios scenarios, double level)
    {
        int dates = scenarios.Observations.Length;
        Require.Within(dates, 1, MostTimes, "The number of dates in a table of bands (thin them with every)");
        if ((double)PilotSize(scenarios.Recipe, (1 - Require.Level(level)) / 2) * dates > Limits.TableCells)
            throw new InvalidInputException(
                Invariant($"A level of {level} needs too many paths in memory for {dates:N0} dates. Lower it, or thin the dates with every.")
            );
    }

    /// <summary>Whether a draw is expected beyond a quantile, without which the sample cannot place it.</summary>
    public static bool Reaches(double p, long draws) => Math.Min(p, 1 - p) * draws > 1 - 1e-9;

    public static RateBand[] Of(Scenarios scenarios, Execution execution, double level = DefaultLevel)
    {
        Check(scenarios, level);
        var recipe = scenarios.Recipe;
        int observations = scenarios.Observations.Length;
        double[] probabilities = level == DefaultLevel ? Probabilities : [.. Probabilities, (1 - level) / 2, (1 + level) / 2];
        var sizes = probabilities.Select(p => PilotSize(recipe, p)).Distinct();
        var bySize = sizes.ToDictionary(size => size, size => SortedRates(scenarios, size, execution));
        double[] PilotOf(int observation, int k) => bySize[PilotSize(recipe, probabilities[k])][observation];
        Window[] WindowsAt(int observation) => [.. probabilities.Select((p, k) => Window.Around(p, PilotOf(observation, k), recipe.Mirrors))];
        Window[][] windows = [.. Enumerable.Range(0, observations).Select(WindowsAt)];
        var moments = new Moments([.. Enumerable.Repeat(2, observations)]);
        var counters = scenarios.Paths.Visit(recipe.Key, Shard.Whole, execution, arena => new Counter(arena, moments, recipe, windows));
        var sample = MomentObserver.Join(moments, counters).Total();

        MeanEstimate Quantile(int observation, int k)
        {
            long[] counts = Counter.Total(counters, observation, k);
            double[] pilot = PilotOf(observation, k);
            double At(double share) =>
                pilot.Length == recipe.Paths ? Sorted.Quantile(pilot, share) : windows[observation][k].Locate(counts, share * recipe.Paths);
            double p = probabilities[k];
            double spread = Spread(p, sample.Draws);
            double? error = sample.Draws >= FewestDrawsForError && Reaches(p, sample.Draws) ? (At(p + spread) - At(p - spread)) / 2 : null;
            return new(At(p), error, sample.Draws - 1);
        }
        var bands = new RateBand[observations];
        for (int observation = 0; observation < observations; observation++)
        {
            var offset = sample.Estimate(observation, [1], recipe.IsIndependent);
            var mean = offset with { Mean = windows[observation][1].Low + offset.Mean };
            double variance = Math.Max(0, sample.Mean(observation, 1) - offset.Mean * offset.Mean) * recipe.Paths / (recipe.Paths - 1);
            MeanEstimate[] quantiles = [.. probabilities.Select((_, k) => Quantile(observation, k))];
            bands[observation] = new(
                scenarios.Observations[observation].Time,
                mean,
                recipe.Paths > 1 ? Math.Sqrt(variance) : null,
                quantiles[..Probabilities.Length],
                level == DefaultLevel ? [quantiles[0], quantiles[^1]] : quantiles[^2..]
            );
        }
        return bands;
    }

    /// <summary>An even number of paths, or all of the run's.</summary>
    private static long PilotSize(Recipe recipe, double p) =>
        (long)Math.Min(recipe.Paths, Math.Max(PilotPaths, 2 * Math.Ceiling(PilotPathsInTail / Math.Min(p, 1 - p) / 2)));

    /// <summary>Of a pilot, at each observation.</summary>
    private static double[][] SortedRates(Scenarios scenarios, long size, Execution execution)
    {
        var paths = size == scenarios.Recipe.Paths ? scenarios.Paths : scenarios.With(new(size / scenarios.Recipe.Mirrors, 1));
        return Array.ConvertAll(scenarios.Rates(paths, execution.Silent), Sorted.Of);
    }

    /// <summary>The standard error of the share of independent draws below a quantile.</summary>
    private static double Spread(double p, long draws) => Math.Sqrt(p * (1 - p) / draws);

    /// <summary>Bin 0 counts what lies at or below the window, and the last bin what lies above.</summary>
    private readonly record struct Window(double Low, double High)
    {
        /// <summary>How many of the pilot's standard errors a window reaches to each side.</summary>
        private const double Reach = 6;

        public static Window Around(double p, double[] sorted, int mirrors)
        {
            double reach = Reach * Spread(p, Math.Max(PilotPaths, sorted.Length) / mirrors);
            return new(Sorted.Quantile(sorted, p - reach), Sorted.Quantile(sorted, p + reach));
        }

        public double Locate(long[] counts, double rank)
        {
            int bin = 0;
            for (; bin < counts.Length - 1 && rank > counts[bin]; bin++)
                rank -= counts[bin];
            return bin == 0 ? Low
                : bin > Bins ? High
                : Low + (High - Low) * (bin - 1 + rank / counts[bin]) / Bins;
        }
    }

    private sealed class Counter(Arena arena, Moments moments, Recipe recipe, Window[][] windows)
        : MomentObserver(moments, recipe.Layout)
    {
        private readonly PathRows _powers = arena.Rows(2);

        private long[][] Counts { get; } = Array.ConvertAll(windows, observation => new long[observation.Length * (Bins + 2)]);

        /// <summary>The bins of one window, summed over the threads.</summary>
        public static long[] Total(IEnumerable<Counter> counters, int observation, int window)
        {
            long[] counts = new long[Bins + 2];
            foreach (var counter in counters)
            {
                for (int bin = 0; bin < counts.Length; bin++)
                    counts[bin] += counter.Counts[observation][window * counts.Length + bin];
            }
            return counts;
        }

        [MethodImpl(Kernel)]
        public override void Observe<V>(int track, int observation, Snapshot snapshot)
        {
            int lanes = Block.Lanes;
            var scratch = snapshot.Scratch;
            for (int k = 0; k < windows[observation].Length; k++)
            {
                FindBins<V>(scratch, snapshot.Rate, windows[observation][k], lanes);
                var counts = Counts[observation].AsSpan(k * (Bins + 2));
                foreach (double bin in scratch.First(Block.Count))
                    counts[double.ConvertToIntegerNative<int>(bin)]++;
            }

            // Powers are taken about a point near the median, so that the variance does not cancel.
            double share = 1.0 / recipe.Mirrors;
            scratch.Set<V>(1, snapshot.Rate, -windows[observation][1].Low, lanes);
            if (track == 0)
                _powers.Clear();
            _powers[0].Add<V>(share, scratch, lanes);
            _powers[1].AddProduct<V>(share, scratch, scratch, lanes);
            if (track == recipe.Mirrors - 1)
                Measure<V>(observation, _powers);
        }

        [MethodImpl(Kernel)]
        private static void FindBins<V>(PathRow bins, PathRow rates, Window window, int lanes)
            where V : struct, ILanes<V>
        {
            V scale = Math.Min(1e300, Bins / (window.High - window.Low));
            for (nint i = 0; i < lanes; i += V.Count)
            {
                V above = rates.Load<V>(i) - window.Low;
                bins.Store(V.Where(V.Less(0, above), V.Min(V.Fma(above, scale, 1), Bins + 1), 0), i);
            }
        }
    }
}
