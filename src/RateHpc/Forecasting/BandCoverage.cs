using MathNet.Numerics.Distributions;

namespace RateHpc;

/// <summary>What a backtest shows of a band. Later releases may add findings.</summary>
public enum BandFinding
{
    /// <summary>The outcomes are too few to tell.</summary>
    Unclear,

    /// <summary>The share of outcomes inside is near the level: within 3 points of 90%, or 1 point of 99%.</summary>
    Holds,

    /// <summary>The share is further below the level than that, and than chance explains.</summary>
    TooNarrow,

    /// <summary>The share is further above the level than that, and than chance or an unchanged rate explains.</summary>
    TooWide,
}

/// <summary>How often outcomes fell inside a band.</summary>
public sealed record BandCoverage
{
    /// <summary>A share counts as near its level p within this multiple of √(p(1 − p)).</summary>
    private const double Near = 0.1;

    /// <summary>A band is said to hold only if the whole interval lies within so many of those margins.</summary>
    private const double MarginsToTell = 3;

    /// <summary>The dependence between outcomes is measured from so many overlaps on, and assumed to be full below.</summary>
    private const int FewestOverlaps = 10;

    private BandCoverage() { }

    /// <summary>The share of outcomes inside the band, ends included.</summary>
    public double Share { get; private init; }

    /// <summary>The lower end of a 95% interval for the share, which allows for misses that come in runs.</summary>
    public double Lower { get; private init; }

    /// <summary>The upper end of that interval.</summary>
    public double Upper { get; private init; }

    /// <summary>Whether the band holds its level.</summary>
    public BandFinding Finding { get; private init; }

    /// <summary>The outcomes are in order of origin, and so many neighbouring forecasts overlap. A share of them left the rate unchanged.</summary>
    internal static BandCoverage Of(bool[] inside, int overlap, double level, double unchanged = 0)
    {
        double share = (double)inside.Count(hit => hit) / inside.Length;
        double count = EffectiveCount(inside, share, overlap);

        // Clopper and Pearson's interval, rounded so that the platform's last bit does not reach a result.
        static double Quantile(double a, double b, double p) => Math.Round(Root.Between(x => Beta.CDF(a, b, x) - p, 0, 1), 6);
        double lower = share == 0 ? 0 : Quantile(count * share, count * (1 - share) + 1, 0.025);
        double upper = share == 1 ? 1 : Quantile(count * share + 1, count * (1 - share), 0.975);
        return new()
        {
            Share = share,
            Lower = lower,
            Upper = upper,
            Finding = Judge(share, lower, upper, level, unchanged),
        };
    }

    /// <summary>What follows "the 90% band" in a sentence.</summary>
    internal string InWords()
    {
        string held = $"it held {Percent(Share)} of outcomes (95% interval {Percent(Lower)} to {Percent(Upper)})";
        return Finding switch
        {
            BandFinding.Holds => $"holds its level: {held}",
            BandFinding.TooNarrow => $"is too narrow: {held}",
            BandFinding.TooWide => $"is too wide: {held}",
            _ => $"is neither confirmed nor ruled out: {held}",
        };
    }

    private static string Percent(double share) => Invariant($"{100 * share:0.#}%");

    private static BandFinding Judge(double share, double lower, double upper, double level, double unchanged)
    {
        double margin = Near * Math.Sqrt(level * (1 - level));
        if (upper < level && share < level - margin)
            return BandFinding.TooNarrow;

        // Even a band of no width holds every unchanged rate.
        double most = Math.Max(level, unchanged);
        if (lower > most && share > most + margin)
            return BandFinding.TooWide;
        bool isNear = level - margin <= share && share <= most + margin;
        bool isKnown = Math.Max(level - lower, upper - most) <= MarginsToTell * margin;
        return isNear && isKnown ? BandFinding.Holds : BandFinding.Unclear;
    }

    /// <summary>
    /// How many independent outcomes would fix the share as well. The variance is Bartlett's, with 1.5 n/bandwidth degrees of freedom,
    /// for which the count is cut by (z/t)² as Korn and Graubard do.
    /// </summary>
    private static double EffectiveCount(bool[] inside, double share, int overlap)
    {
        int n = inside.Length;
        if (n < (long)FewestOverlaps * overlap || share is 0 or 1)
            return Math.Max(1, (double)n / overlap);
        int bandwidth = Math.Max(2 * overlap, (int)Math.Sqrt(n));
        double inflation = Math.Max(1, LongRunVariance(inside, share, bandwidth) / (share * (1 - share)));
        double normalOverStudent = Student.Multiplier95(long.MaxValue) / Student.Multiplier95(3L * n / (2 * bandwidth));
        return n / inflation * Scalar.Square(normalOverStudent);
    }

    /// <summary>Bartlett's weighted sum of autocovariances is the mean square of the moving sums.</summary>
    private static double LongRunVariance(bool[] inside, double share, int bandwidth)
    {
        double Deviation(int t) => t < 0 || t >= inside.Length ? 0 : (inside[t] ? 1 : 0) - share;
        double sum = 0;
        double squares = 0;
        for (int t = 0; t < inside.Length + bandwidth - 1; t++)
        {
            sum += Deviation(t) - Deviation(t - bandwidth);
            squares += sum * sum;
        }
        return squares / bandwidth / inside.Length;
    }
}
