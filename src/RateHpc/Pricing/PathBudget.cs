using System.Numerics;

namespace RateHpc;

/// <summary>Decides how many paths a run to a tolerance tries next, given how far the last fell short. It simulates nothing.</summary>
internal sealed class PathBudget
{
    /// <summary>Work in steps of a one-factor model: what a run spends by default, or on a tolerance that it cannot reach.</summary>
    public const double DefaultWork = 1L << 28;

    private const double MostWork = 1L << 38;

    /// <summary>The share of the tolerance that the sampling error may fill, which leaves room for stopping on a lucky estimate of it.</summary>
    private const double Safety = 0.9;

    private const double Margin = 1.1;
    private const double LeastGrowth = 1.25;

    /// <summary>
    /// The share without steps. The errors of Sobol replicates in so few dimensions are far from normal, and more paths cost little.
    /// </summary>
    private const double SafetyWithoutSteps = 0.4;

    /// <summary>Sobol errors may fall faster than assumed, at best as the paths to this power, so a run grows by a limited factor.</summary>
    private const double BestSobolRate = 1.5;
    private const double MostSobolGrowth = 32;

    private readonly PilotOutcome _pilot;
    private readonly double _tolerance;
    private readonly double _pathsForTail;
    private readonly bool _hasGivenLimit;
    private readonly double _most;

    public PathBudget(PilotOutcome pilot, double tolerance, long? maxPaths, double pathsForTail)
    {
        _pilot = pilot;
        _tolerance = tolerance;
        _pathsForTail = pathsForTail;
        _hasGivenLimit = maxPaths is not null;
        _most = maxPaths is { } given
            ? Require.Within(given, 2 * Unit, Limits.Paths, "max-paths")
            : Math.Min(MostWork / pilot.WorkPerPath, Limits.Paths);
    }

    private Recipe Recipe => _pilot.Recipe;

    /// <summary>The paths that one more point in every replicate takes.</summary>
    private long Unit => (long)Recipe.Mirrors * Recipe.Replicates;

    /// <summary>
    /// The largest ratio of an instrument's 95% half-width to what its bias and its gap leave of the tolerance. At 1 or less, it is met.
    /// </summary>
    public double Shortfall(IEnumerable<double> halfWidths)
    {
        double share = Recipe is { IsIndependent: false, Scheme.Factors: 0 } ? SafetyWithoutSteps : Safety;
        double Room(int instrument) => Math.Max(1e-300, share * (_tolerance - _pilot.Bias[instrument] - _pilot.Gaps[instrument]));
        return halfWidths.Select((halfWidth, instrument) => halfWidth / Room(instrument)).Max();
    }

    /// <summary>
    /// The paths to try after so many left this shortfall, no fewer than the least, and whether it is the last try whatever comes of it.
    /// </summary>
    public (long Paths, bool IsLast) After(long paths, double shortfall, long least)
    {
        double atBest = paths * Scalar.Pow(shortfall, 1 / (Recipe.IsIndependent ? Recipe.ErrorRate : BestSobolRate));
        bool hopeless = !_hasGivenLimit && !(Math.Max(_pathsForTail, atBest) <= _most);
        double growth = Math.Min(Recipe.IsIndependent ? Limits.Paths : MostSobolGrowth, Scalar.Pow(shortfall, 1 / Recipe.ErrorRate));
        double wanted = hopeless ? DefaultWork / _pilot.WorkPerPath : Math.Max(Margin * paths * growth, _pathsForTail);
        long next = Rounded(Math.Max(least, wanted));
        bool isAtLimit = Rounded(2.0 * next) == next;
        return (next, hopeless || isAtLimit);
    }

    /// <summary>A short run grows by a quarter, or until what it has not seen, which falls as 1/N, fills half the room.</summary>
    public static long LeastAfter(long paths, double shortfallOfUnseen) =>
        (long)(paths * Math.Clamp(2 * shortfallOfUnseen, LeastGrowth, MostSobolGrowth));

    /// <summary>Up to whole replicates, but within the limit. A Sobol replicate holds a power of two points.</summary>
    private long Rounded(double paths)
    {
        long points = (long)Math.Ceiling(Math.Clamp(paths, 1, Limits.Paths) / Unit);
        long limit = (long)Math.Floor(_most / Unit);
        if (Recipe.IsIndependent)
            return Unit * Math.Min(points, limit);
        long largestPower = 1L << (int)Math.Min(long.Log2(limit), SobolDirections.Bits);
        return Unit * Math.Min((long)BitOperations.RoundUpToPowerOf2((ulong)points), largestPower);
    }
}
