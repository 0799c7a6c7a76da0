namespace RateHpc;

internal readonly record struct SampleRange(double Lowest, double Highest, double Mean, double Deviation);

/// <summary>How far the rate and the bonds spread at one observation, roughly: on one block of pilot paths.</summary>
internal sealed record PathSurvey(SampleRange Rate, SampleRange[] Bonds)
{
    private const int StepsPerYear = 12;

    /// <summary>The times must rise.</summary>
    public static PathSurvey[] Of(Model model, Observation[] observations, StreamKey key, Execution execution)
    {
        var scheme = model.Spec(model.BestScheme(forPrices: false));
        double steps = observations[^1].Time * Math.Max(StepsPerYear, 1 / scheme.LongestStep);
        var grid = TimeGrid.Over(Array.ConvertAll(observations, at => at.Time), (int)Math.Min(steps, Limits.Steps), model.Intervals);
        var plan = scheme.Plan(new(grid, observations, new()));
        var source = new IncrementSource(Sampler.Pseudo, bridge: false, new(Row.Length, Replicates: 1), scheme.Factors, grid.Times);
        var paths = new PathSet(grid, observations.Max(at => at.Maturities.Length), [new(plan)], scheme.Factors, source);
        return paths.Visit(key.ForPilot, Shard.Whole, execution.Silent, _ => new Surveyor(observations))[0].Surveys;
    }

    private sealed class Surveyor(Observation[] observations) : PathObserver
    {
        public PathSurvey[] Surveys { get; } = new PathSurvey[observations.Length];

        public override void Observe<V>(int track, int observation, Snapshot snapshot)
        {
            SampleRange[] bonds = [.. observations[observation].Maturities.Select((_, slot) => RangeOf<V>(snapshot.Bond(slot)))];
            Surveys[observation] = new(RangeOf<V>(snapshot.Rate), bonds);
        }

        /// <summary>It overwrites the row.</summary>
        private SampleRange RangeOf<V>(PathRow row)
            where V : struct, ILanes<V>
        {
            double[] values = row.First(Block.Count).ToArray();
            if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var lane)
                throw Overflow(lane);
            double mean = row.Centre<V>(Block.Count);
            return new(values.Min(), values.Max(), mean, Math.Sqrt(row.Dot<V>(row, Block.Lanes) / Block.Count));
        }
    }
}
