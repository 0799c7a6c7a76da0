namespace RateHpc;

/// <summary>
/// A quantile in memory that does not grow with the paths. A pilot places a window around it; the run then counts into fine bins within
/// the window, and whole counts add up the same in any order.
/// </summary>
internal readonly record struct QuantileWindow(double Low, double High)
{
    /// <summary>The first counts what lies at or below the window, and the last what lies above.</summary>
    public const int Slots = Bins + 2;

    private const int Bins = 128;

    /// <summary>A pilot has so many paths at least, and enough to put so many beyond its quantile.</summary>
    private const int PilotPaths = 1024;

    private const int PilotPathsInTail = 50;

    /// <summary>How many of the pilot's standard errors a window reaches to each side.</summary>
    private const double Reach = 6;

    private const int FewestDrawsForError = 20;

    /// <summary>An even number of paths, or all of the run's.</summary>
    public static long PilotSize(Recipe recipe, double p) =>
        (long)Math.Min(recipe.Paths, Math.Max(PilotPaths, 2 * Math.Ceiling(PilotPathsInTail / Math.Min(p, 1 - p) / 2)));

    /// <summary>Whether a draw is expected beyond a quantile, without which the sample cannot place it.</summary>
    public static bool Reaches(double p, long draws) => Math.Min(p, 1 - p) * draws > 1 - 1e-9;

    public static QuantileWindow Around(double p, double[] sorted, int mirrors)
    {
        double reach = Reach * Spread(p, Math.Max(PilotPaths, sorted.Length) / mirrors);
        return new(Sorted.Quantile(sorted, p - reach), Sorted.Quantile(sorted, p + reach));
    }

    /// <summary>A quantile with its error, from the sample's value at any share.</summary>
    public static MeanEstimate Estimate(Func<double, double> at, double p, long draws)
    {
        double spread = Spread(p, draws);
        double? error = draws >= FewestDrawsForError && Reaches(p, draws) ? (at(p + spread) - at(p - spread)) / 2 : null;
        return new(at(p), error, draws - 1);
    }

    /// <summary>Adds a block's values to the counts, which begin with this window's slots.</summary>
    [MethodImpl(Kernel)]
    public void Count<V>(Span<long> counts, PathRow values, PathRow scratch, PathBlock block)
        where V : struct, ILanes<V>
    {
        V scale = Math.Min(1e300, Bins / (High - Low));
        V low = Low;
        for (nint i = 0, lanes = block.Lanes; i < lanes; i += V.Count)
        {
            V above = values.Load<V>(i) - low;
            scratch.Store(V.Where(V.Less(0, above), V.Min(V.Fma(above, scale, 1), Bins + 1), 0), i);
        }
        foreach (double bin in scratch.First(block.Count))
            counts[double.ConvertToIntegerNative<int>(bin)]++;
    }

    public double Locate(ReadOnlySpan<long> counts, double rank)
    {
        int bin = 0;
        for (; bin < counts.Length - 1 && rank > counts[bin]; bin++)
            rank -= counts[bin];
        return bin == 0 ? Low
            : bin > Bins ? High
            : Low + (High - Low) * (bin - 1 + rank / counts[bin]) / Bins;
    }

    /// <summary>The standard error of the share of independent draws below a quantile.</summary>
    private static double Spread(double p, long draws) => Math.Sqrt(p * (1 - p) / draws);
}
