namespace RateHpc;

internal enum TailFault
{
    None,

    /// <summary>Too few paths pay anything.</summary>
    Rare,

    /// <summary>The largest samples fall off too slowly.</summary>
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
    private const double HeavyShapeForSobol = 0.25;
    private const double HeavyShape = 0.4;
    private const double WorstShape = 0.9;

    /// <summary>A shape from k draws has an error of about 1/√k, and counts from so many of those.</summary>
    private const double ErrorsInShape = 2.5;
    private const int FewestInTail = 16;
    private const int DrawsPerTailDraw = 8;
    private const int FewestDraws = 32;

    /// <summary>How many of each instrument's largest samples a run keeps.</summary>
    public static int SizesKept(int instruments) => Math.Clamp((1 << 16) / instruments, 2 * FewestInTail, 128) + 1;

    /// <param name="sample">The moments of the run.</param>
    /// <param name="instrument">Which of its groups.</param>
    /// <param name="largest">The largest sizes in that group, falling.</param>
    /// <param name="payoffSize">What a path that pays may pay; zero for a product that always does.</param>
    /// <param name="independent">Whether the draws are.</param>
    public static TailCheck Of(SampleMoments sample, int instrument, double[] largest, double payoffSize, bool independent)
    {
        double draws = sample.Draws;
        double mean = Math.Abs(sample.Mean(instrument, 0));
        double squares = sample.CrossProduct(instrument, 0, 0);
        bool isConstant = squares <= 1e-26 * draws * mean * mean;
        if (draws < FewestDraws || (isConstant && (mean > 0 || payoffSize == 0)))
            return Passed;
        if (payoffSize > 0 && IsRare(largest, draws, mean, squares))
            return new(TailFault.Rare, UnseenDraws * Math.Max(payoffSize, largest.FirstOrDefault()) / draws);

        int count = (int)Math.Min(largest.Length - 1, draws / DrawsPerTailDraw);
        double[] excesses = [.. largest.Take(count).Select(size => size - largest[count])];
        double shape = count < FewestInTail ? 0 : ParetoShape(excesses);
        double errorOfSum = draws * (sample.Estimate(instrument, [1], independent).Error ?? 0);
        bool fallsSlowly = shape > Math.Max(independent ? HeavyShape : HeavyShapeForSobol, ErrorsInShape / Math.Sqrt(count));
        bool isHeavy = (independent && IsSkewed(largest, mean, squares)) || (fallsSlowly && DrivesError(excesses, errorOfSum));
        if (!isHeavy)
            return Passed;
        // Beyond the largest of N draws lies 1/N of the probability, with 1/(1 − shape) times its size.
        return new(TailFault.Heavy, (largest[0] - mean) / draws / (1 - Math.Clamp(shape, 0, WorstShape)));
    }

    /// <summary>(Σ|x|)²/Σx² counts the draws that pay. Where it is few, the largest hold the whole sum even if its terms cancel.</summary>
    private static bool IsRare(double[] largest, double draws, double mean, double squares)
    {
        double sum = Math.Max(draws * mean, largest.Sum());
        return sum * sum <= Math.Min(FewestPaying, draws / DrawsPerTailDraw) * (squares + draws * mean * mean);
    }

    /// <summary>N/γ² is (Σd²)³/(Σd³)² for the deviations d, and the largest of them carry the cubes.</summary>
    private static bool IsSkewed(double[] largest, double mean, double squares)
    {
        double cubes = largest.Select(size => Math.Max(0, size - mean) / Math.Sqrt(squares)).Sum(share => share * share * share);
        return DrawsPerSquaredSkew * cubes * cubes > 1;
    }

    /// <summary>Sobol points take out the error of the bulk, but not that of the one farthest point in each replicate.</summary>
    private static bool DrivesError(double[] excesses, double errorOfSum) => Math.Sqrt(excesses.Sum(Scalar.Square)) > errorOfSum / 2;

    /// <summary>By probability-weighted moments (Hosking and Wallis, 1987), from falling excesses. An exponential tail has 0.</summary>
    private static double ParetoShape(double[] excesses)
    {
        double mean = excesses.Average();
        double weighted = excesses.Select((excess, rank) => excess * rank / (excesses.Length - 1)).Average();
        return mean > 2 * weighted ? 2 - mean / (mean - 2 * weighted) : 0;
    }
}
