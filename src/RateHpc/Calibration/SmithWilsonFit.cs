namespace RateHpc;

/// <summary>
/// EIOPA's rule: the smallest α, from 0.05 up, that brings the forward within 1 bp of the ultimate one at the convergence point.
/// </summary>
internal static class SmithWilsonFit
{
    private const double LeastAlpha = 0.05;
    private const double MostAlpha = 20;
    private const double AlphaGrowth = 1.1;
    private const double Closeness = 1e-4;
    private const int Halvings = 30;

    public static CurveFit Of(Curve curve, double[] maturities, CurveFitOptions options)
    {
        double ufr =
            options.Ufr ?? throw new InvalidInputException("Smith-Wilson needs the ultimate forward rate as options.Ufr, such as 0.033.");
        if (!(Math.Abs(ufr) <= 0.25))
            throw new InvalidInputException(Invariant($"ufr must be a decimal of at most 0.25 in size (3.3% is 0.033), but is {ufr}."));
        double last = maturities[^1];
        double convergence = Require.Finite(options.Convergence ?? Math.Max(60, last + 40), "convergence");
        if (convergence <= last)
            throw new InvalidInputException(
                Invariant(
                    $"convergence is a maturity, so it must lie beyond the last fitted point at {last:G6} years, but is {convergence}."
                )
            );
        double ultimate = Scalar.Log1P(ufr);
        SmithWilsonCurve With(double alpha) => new(curve, maturities, ultimate, alpha);
        bool Converges(double alpha) =>
            With(alpha) is { StaysPositive: true } tried && Math.Abs(tried.Forward(convergence) - ultimate) <= Closeness;
        double alpha = Smallest(Converges);
        var parameters = new OrderedDictionary<string, double>
        {
            ["alpha"] = alpha,
            ["ufr"] = ufr,
            ["last_liquid"] = last,
            ["convergence"] = convergence,
        };
        return new(With(alpha), parameters, curve, maturities);
    }

    private static double Smallest(Func<double, bool> converges)
    {
        double low = LeastAlpha;
        double high = LeastAlpha;
        while (!converges(high))
        {
            if (high > MostAlpha)
                throw new InvalidInputException(
                    "No alpha brings the forward within 1 bp of the ufr so soon. Give a later options.Convergence."
                );
            low = high;
            high *= AlphaGrowth;
        }
        for (int i = 0; i < Halvings && low < high; i++)
        {
            double middle = (low + high) / 2;
            if (converges(middle))
                high = middle;
            else
                low = middle;
        }
        return high;
    }
}
