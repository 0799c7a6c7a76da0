namespace RateHpc;

/// <summary>The test of a sample against a known law.</summary>
internal static class KolmogorovSmirnov
{
    /// <summary>Below this, Kolmogorov's series is 1 to twelve digits, and slow to converge.</summary>
    private const double SmallestStatistic = 0.2;

    private const int Terms = 100;

    /// <summary>Both curves rise, so a stretch whose ends cannot beat the best so far is skipped.</summary>
    public static double Distance(double[] sorted, Func<double, double> cdf)
    {
        double n = sorted.Length;
        double best = 0;
        double Visit(int i)
        {
            double p = cdf(sorted[i]);
            best = Math.Max(best, Math.Max((i + 1) / n - p, p - i / n));
            return p;
        }
        var stretches = new Queue<(int From, double Low, int To, double High)>();
        stretches.Enqueue((0, Visit(0), sorted.Length - 1, Visit(sorted.Length - 1)));
        while (stretches.TryDequeue(out var stretch))
        {
            var (from, low, to, high) = stretch;
            if (to - from < 2 || Math.Max(to / n - low, high - (from + 1) / n) <= best)
                continue;
            int middle = (from + to) / 2;
            double atMiddle = Visit(middle);
            stretches.Enqueue((from, low, middle, atMiddle));
            stretches.Enqueue((middle, atMiddle, to, high));
        }
        return best;
    }

    /// <summary>For so many independent values: 2Σ(−1)ᵏ⁻¹exp(−2k²x²), at the distance with Stephens's correction.</summary>
    public static double PValue(double distance, int count)
    {
        double x = distance * (Math.Sqrt(count) + 0.12 + 0.11 / Math.Sqrt(count));
        if (x < SmallestStatistic)
            return 1;
        return Math.Clamp(Enumerable.Range(1, Terms).Sum(k => (k % 2 == 1 ? 2 : -2) * Scalar.Exp(-2 * k * k * x * x)), 0, 1);
    }
}
