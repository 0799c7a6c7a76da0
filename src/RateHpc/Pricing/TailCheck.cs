namespace RateHpc;

internal enum TailFault
{
    None,

    /// <summary>Too few paths pay anything.</summary>
    Rare,

    /// <summary>The farthest samples on one side fall off too slowly.</summary>
    Heavy,
}

/// <summary>Whether a sample shows its own error bar to be too narrow, and how much of the price may lie beyond what it saw.</summary>
internal sealed record TailCheck(TailFault Fault, double Unseen)
{
    public static readonly TailCheck Passed = new(TailFault.None, Unseen: 0);

    /// <summary>Something that no draw in N has shown has a probability below this over N, at 95%.</summary>
    public const double UnseenDraws = 3;

    /// <summary>Draws of equal size that a price must rest on. Payoffs in a tail are about exponential, and then 100 count as 50.</summary>
    private const double FewestPaying = 50;

    /// <summary>An interval covers about 95% − 25%·γ²/N for a skewness γ (Edgeworth), and a sample understates its γ.</summary>
    private const double DrawsPerSquaredSkew = 25;

    /// <summary>Pareto shapes: the third moment is lost at 1/3, the variance at ½ and the mean at 1. Sobol points suffer sooner.</summary>
    private const double HeavyShapeForSobol = 0.2;
    private const double HeavyShape = 0.4;
    private const double WorstShape = 0.9;

    /// <summary>A shape from k draws has an error of about 1/√k, and counts from so many of those.</summary>
    private const double ErrorsInShape = 2.5;
    private const int FewestInTail = 16;
    private const int DrawsPerTailDraw = 8;
    private const int FewestDraws = 32;
    private const int MostKept = 128;

    /// <summary>A deviation below this share of the mean is rounding.</summary>
    private const double Rounding = 1e-13;

    /// <summary>A heavy tail is this many times as long as the other. Two that are alike leave an interval right.</summary>
    private const double Lopsided = 2;

    /// <summary>How many of each instrument's lowest samples a run keeps, and how many of its highest.</summary>
    public static int KeptAtEachEnd(int instruments) => Math.Clamp((1 << 15) / instruments, 2 * FewestInTail, MostKept) + 1;

    /// <param name="sample">The moments of the run.</param>
    /// <param name="instrument">Which of its groups.</param>
    /// <param name="ends">The lowest and highest samples of that group, rising. Without any it passes.</param>
    /// <param name="payoffSize">What a path that pays may pay; zero for a product that always does.</param>
    /// <param name="independent">Whether the draws are.</param>
    public static TailCheck Of(SampleMoments sample, int instrument, double[] ends, double payoffSize, bool independent)
    {
        double draws = sample.Draws;
        double mean = sample.Mean(instrument, 0);
        double spread = Math.Sqrt(sample.CrossProduct(instrument, 0, 0));
        bool isConstant = spread <= Rounding * Math.Sqrt(draws) * Math.Abs(mean);
        if (ends.Length == 0 || draws < FewestDraws || (isConstant && (mean != 0 || payoffSize == 0)))
            return Passed;
        var (sizes, squares, cubes) = PowersOf(ends, mean, spread);
        double farthest = Math.Max(mean - ends[0], ends[^1] - mean);
        // Short ends cannot hold enough paying draws, so there (Σx)²/Σx² must agree.
        double paying = ends.Length > 2 * MostKept ? 0 : draws / (1 + Scalar.Square(spread / mean) / draws);
        double fewest = Math.Min(FewestPaying, draws / DrawsPerTailDraw);
        if (payoffSize > 0 && (isConstant || Math.Max(paying, sizes * sizes / squares) <= fewest))
            return new(TailFault.Rare, UnseenDraws * Math.Max(payoffSize, farthest) / draws);

        double errorOfSum = draws * (sample.Estimate(instrument, [1], independent).Error ?? 0);
        bool isSkewed = independent && DrawsPerSquaredSkew * cubes * cubes > 1;
        if (ShapeIfHeavy(ends, draws, errorOfSum, isSkewed, independent) is not { } shape)
            return Passed;

        // Beyond the farthest of N draws lies 1/N of the probability, with 1/(1 − shape) times its size.
        return new(TailFault.Heavy, farthest / draws / (1 - Math.Clamp(shape, 0, WorstShape)));
    }

    /// <summary>The Pareto shape of the longer tail, or null if it leaves the interval right.</summary>
    private static double? ShapeIfHeavy(double[] ends, double draws, double errorOfSum, bool isSkewed, bool independent)
    {
        int count = (int)Math.Min(ends.Length / 2 - 1, draws / DrawsPerTailDraw);
        var above = Tail.Of(ends, count, isUpper: true);
        var below = Tail.Of(ends, count, isUpper: false);
        var longer = above.Sum >= below.Sum ? above : below;
        double shape = count < FewestInTail ? 0 : longer.Shape;
        bool fallsSlowly = shape > Math.Max(independent ? HeavyShape : HeavyShapeForSobol, ErrorsInShape / Math.Sqrt(count));
        bool drivesError = Math.Sqrt(longer.Squares) > errorOfSum / 2;
        bool isOneSided = longer.Sum >= Lopsided * Math.Min(above.Sum, below.Sum);
        return isOneSided && (isSkewed || (fallsSlowly && drivesError)) ? shape : null;
    }

    /// <summary>
    /// Sums over the ends of d, the deviation over the root of the whole sample's Σd². (Σ|d|)²/Σd² counts the draws that stand out, and
    /// (Σd³)² is γ²/N.
    /// </summary>
    private static (double Sizes, double Squares, double Cubes) PowersOf(double[] ends, double mean, double spread)
    {
        double sizes = 0;
        double squares = 0;
        double cubes = 0;
        foreach (double value in ends)
        {
            double d = (value - mean) / spread;
            sizes += Math.Abs(d);
            squares += d * d;
            cubes += d * d * d;
        }
        return (sizes, squares, cubes);
    }

    /// <summary>Sums of how far the outermost values of one end lie beyond the next, and their Pareto shape.</summary>
    private sealed record Tail(double Sum, double Squares, double Shape)
    {
        /// <summary>The shape is by probability-weighted moments (Hosking and Wallis, 1987). An exponential tail has 0.</summary>
        public static Tail Of(double[] ends, int count, bool isUpper)
        {
            double sum = 0;
            double squares = 0;
            double weighted = 0;
            for (int rank = 0; rank < count; rank++)
            {
                double excess = isUpper ? ends[^(rank + 1)] - ends[^(count + 1)] : ends[count] - ends[rank];
                sum += excess;
                squares += excess * excess;
                weighted += excess * rank / (count - 1);
            }
            return new(sum, squares, sum > 2 * weighted ? 2 - sum / (sum - 2 * weighted) : 0);
        }
    }
}
