namespace RateHpc;

/// <summary>The simulated rate at one time. The quantiles are at <see cref="Bands.Probabilities"/>, and the bounds hold the level.</summary>
internal sealed record RateBand(double Time, MeanEstimate Mean, double? Deviation, MeanEstimate[] Quantiles, MeanEstimate[] Bounds);

/// <summary>Mean, deviation and quantiles by time, in memory that does not grow with the paths.</summary>
internal static class Bands
{
    public const double DefaultLevel = 0.9;

    private const int MostTimes = 20_001;

    /// <summary>Its place among the <see cref="Probabilities"/>.</summary>
    private const int Median = 1;

    public static double[] Probabilities => [0.05, 0.5, 0.95];

    /// <summary>Refuses what memory cannot hold.</summary>
    public static void Check(Scenarios scenarios, double level)
    {
        int dates = scenarios.Observations.Length;
        Require.Within(dates, 1, MostTimes, "The number of dates in a table of bands (thin them with every)");
        if ((double)QuantileWindow.PilotSize(scenarios.Recipe, (1 - Require.Level(level)) / 2) * dates > Limits.TableCells)
            throw new InvalidInputException(
                Invariant($"A level of {level} needs too many paths in memory for {dates:N0} dates. Lower it, or thin the dates with every.")
            );
    }

    public static RateBand[] Of(Scenarios scenarios, Execution execution, double level = DefaultLevel)
    {
        Check(scenarios, level);
        var recipe = scenarios.Recipe;
        int observations = scenarios.Observations.Length;
        double[] probabilities = level == DefaultLevel ? Probabilities : [.. Probabilities, (1 - level) / 2, (1 + level) / 2];
        var sizes = probabilities.Select(p => QuantileWindow.PilotSize(recipe, p)).Distinct();
        var bySize = sizes.ToDictionary(size => size, size => SortedRates(scenarios, size, execution));
        double[] PilotOf(int observation, int k) => bySize[QuantileWindow.PilotSize(recipe, probabilities[k])][observation];
        QuantileWindow[] WindowsAt(int observation) =>
            [.. probabilities.Select((p, k) => QuantileWindow.Around(p, PilotOf(observation, k), recipe.Mirrors))];
        QuantileWindow[][] windows = [.. Enumerable.Range(0, observations).Select(WindowsAt)];
        var moments = new Moments([.. Enumerable.Repeat(2, observations)]);
        var counters = scenarios.Paths.Visit(recipe.Key, Shard.Whole, execution, arena => new Counter(arena, moments, recipe, windows));
        var sample = MomentObserver.Join(moments, counters).Total();

        MeanEstimate Quantile(int observation, int k)
        {
            long[] counts = Counter.Total(counters, observation, k);
            double[] pilot = PilotOf(observation, k);
            double At(double share) =>
                pilot.Length == recipe.Paths ? Sorted.Quantile(pilot, share) : windows[observation][k].Locate(counts, share * recipe.Paths);
            return QuantileWindow.Estimate(At, probabilities[k], sample.Draws);
        }
        var bands = new RateBand[observations];
        for (int observation = 0; observation < observations; observation++)
        {
            var offset = sample.Estimate(observation, [1], recipe.IsIndependent);
            var mean = offset with { Mean = windows[observation][Median].Low + offset.Mean };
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

    /// <summary>Of a pilot, at each observation.</summary>
    private static double[][] SortedRates(Scenarios scenarios, long size, Execution execution)
    {
        var paths = size == scenarios.Recipe.Paths ? scenarios.Paths : scenarios.With(new(size / scenarios.Recipe.Mirrors, 1));
        return Array.ConvertAll(scenarios.Rates(paths, execution.Silent), Sorted.Of);
    }

    private sealed class Counter(Arena arena, Moments moments, Recipe recipe, QuantileWindow[][] windows)
        : MomentObserver(moments, recipe.Layout)
    {
        private readonly PathRows _powers = arena.Rows(2);

        private long[][] Counts { get; } =
            Array.ConvertAll(windows, observation => new long[observation.Length * QuantileWindow.Slots]);

        /// <summary>The bins of one window, summed over the threads.</summary>
        public static long[] Total(IEnumerable<Counter> counters, int observation, int window)
        {
            long[] counts = new long[QuantileWindow.Slots];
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
                windows[observation][k].Count<V>(Counts[observation].AsSpan(k * QuantileWindow.Slots), snapshot.Rate, scratch, Block);

            // Powers are taken about a point near the median, so that the variance does not cancel.
            double share = 1.0 / recipe.Mirrors;
            scratch.Set<V>(1, snapshot.Rate, -windows[observation][Median].Low, lanes);
            if (track == 0)
                _powers.Clear();
            _powers[0].Add<V>(share, scratch, lanes);
            _powers[1].AddProduct<V>(share, scratch, scratch, lanes);
            if (track == recipe.Mirrors - 1)
                Measure<V>(observation, _powers);
        }
    }
}
