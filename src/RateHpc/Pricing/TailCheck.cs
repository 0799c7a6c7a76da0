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

    /// <summary>A heavy tail is this many times as long as the other. Two that are alike leave an interval right.</summary>
    private const double Lopsided = 2;

    /// <summary>How many of each instrument's lowest samples a run keeps, and how many of its highest.</summary>
    public static int KeptAtEachEnd(int instruments) => Math.Clamp((1 << 15) / instruments, 2 * FewestInTail, 128) + 1;

    /// <param name="sample">The moments of the run.</param>
    /// <param name="instrument">Which of its groups.</param>
    /// <param name="ends">The lowest and highest samples of that group, rising.</param>
    /// <param name="payoffSize">What a path that pays may pay; zero for a product that always does.</param>
    /// <param name="independent">Whether the draws are.</param>
    public static TailCheck Of(SampleMoments sample, int instrument, double[] ends, double payoffSize, bool independent)
    {
        double draws = sample.Draws;
        double mean = sample.Mean(instrument, 0);
        double spread = Math.Sqrt(sample.CrossProduct(instrument, 0, 0));
        bool isConstant = spread <= 1e-13 * Math.Sqrt(draws) * Math.Abs(mean);
        if (draws < FewestDraws || (isConstant && (mean != 0 || payoffSize == 0)))
            return Passed;
        double[] deviations = Array.ConvertAll(ends, value => value - mean);
        double farthest = Math.Max(-deviations[0], deviations[^1]);
        if (payoffSize > 0 && IsRare(deviations, draws))
            return new(TailFault.Rare, UnseenDraws * Math.Max(payoffSize, farthest) / draws);

        int count = (int)Math.Min(ends.Length / 2 - 1, draws / DrawsPerTailDraw);
        double[] above = [.. Enumerable.Range(1, count).Select(rank => ends[^rank] - ends[^(count + 1)])];
        double[] below = [.. ends.Take(count).Select(value => ends[count] - value)];
        var (longer, shorter) = above.Sum() >= below.Sum() ? (above, below) : (below, above);
        double shape = count < FewestInTail ? 0 : ParetoShape(longer);
        double errorOfSum = draws * (sample.Estimate(instrument, [1], independent).Error ?? 0);
        bool fallsSlowly = shape > Math.Max(independent ? HeavyShape : HeavyShapeForSobol, ErrorsInShape / Math.Sqrt(count));
        bool drivesError = Math.Sqrt(longer.Sum(Scalar.Square)) > errorOfSum / 2;
        bool isHeavy = (fallsSlowly && drivesError) || (independent && IsSkewed(deviations, spread));
        if (!isHeavy || longer.Sum() < Lopsided * shorter.Sum())
            return Passed;
        // Beyond the farthest of N draws lies 1/N of the probability, with 1/(1 − shape) times its size.
        return new(TailFault.Heavy, farthest / draws / (1 - Math.Clamp(shape, 0, WorstShape)));
    }

    /// <summary>(Σ|d|)²/Σd² counts the draws that stand out. Where it is few, they are all among the ends.</summary>
    private static bool IsRare(double[] deviations, double draws) =>
        Scalar.Square(deviations.Sum(Math.Abs)) <= Math.Min(FewestPaying, draws / DrawsPerTailDraw) * deviations.Sum(Scalar.Square);

    /// <summary>N/γ² is (Σd²)³/(Σd³)², and the ends carry the cubes. The spread is the root of Σd².</summary>
    private static bool IsSkewed(double[] deviations, double spread)
    {
        double cubes = deviations.Select(deviation => deviation / spread).Sum(share => share * share * share);
        return DrawsPerSquaredSkew * cubes * cubes > 1;
    }

    /// <summary>By probability-weighted moments (Hosking and Wallis, 1987), from falling excesses. An exponential tail has 0.</summary>
    private static double ParetoShape(double[] excesses)
    {
        double mean = excesses.Average();
        double weighted = excesses.Select((excess, rank) => excess * rank / (excesses.Length - 1)).Average();
        return mean > 2 * weighted ? 2 - mean / (mean - 2 * weighted) : 0;
    }
}
