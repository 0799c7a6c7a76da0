namespace RateHpc;

/// <summary>
/// A quoted option under one or two Gaussian factors, quickly enough to calibrate with. The payer's swap is Σ wᵢ·exp(−uᵢ·Z − |uᵢ|²/2).
/// Along the direction that moves it most it has one root z, and an option is ω·Σ wᵢ·Φ(−ω(z + pᵢ)). The other is averaged over.
/// </summary>
internal static class SwapOptionFormula
{
    private const int MostSteps = 40;

    /// <summary>In deviations. Nothing is left beyond it.</summary>
    private const double Reach = 40;

    /// <summary>Newton's next step is the square of this, and the price is stationary in the root.</summary>
    private const double LastStep = 1e-5;

    /// <summary>The price of whichever side is out of the money, which keeps its digits far from the strike.</summary>
    public static double TimeValue(GaussianFactors factors, SwapOption option, HermiteRule rule)
    {
        var weights = option.Weights;
        var (main, side) = LoadingsOf(factors, option);
        double sign = option.SignOutOfTheMoney;
        double[] given = new double[weights.Length];
        double root = 0;
        double Given(double y)
        {
            for (int i = 0; i < given.Length; i++)
                given[i] = weights[i].Amount * Scalar.Exp(-side[i] * (y + side[i] / 2));
            root = RootOf(given, main, root);
            double value = 0;
            for (int i = 0; i < given.Length; i++)
                value += given[i] * Scalar.NormalCdf(-sign * (root + main[i]));
            return sign * value;
        }
        if (factors.Count == 1)
            return Math.Max(0, Given(0));
        double mean = 0;
        for (int node = 0; node < rule.Nodes.Length; node++)
            mean += rule.Weights[node] * Given(rule.Nodes[node]);
        return Math.Max(0, mean);
    }

    /// <summary>uᵢ = B(κ, tᵢ − T)·L, turned so that its first axis lies along −Σ wᵢuᵢ.</summary>
    [MethodImpl(Kernel)]
    private static (double[] Main, double[] Side) LoadingsOf(GaussianFactors factors, SwapOption option)
    {
        var weights = option.Weights;
        double[] root = factors.RootAt(option.Expiry);
        double[] main = new double[weights.Length];
        double[] side = new double[weights.Length];
        double x = 0;
        double y = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            double life = weights[i].Maturity - option.Expiry;
            main[i] = Decay.B(factors.Kappa[0], life) * root[0];
            if (factors.Count == 2)
            {
                double second = Decay.B(factors.Kappa[1], life);
                main[i] += second * root[2];
                side[i] = second * root[3];
            }
            x -= weights[i].Amount * main[i];
            y -= weights[i].Amount * side[i];
        }
        double length = Math.Sqrt(x * x + y * y);
        for (int i = 0; i < weights.Length && length > 0; i++)
            (main[i], side[i]) = ((x * main[i] + y * side[i]) / length, (x * side[i] - y * main[i]) / length);
        return (main, side);
    }

    /// <summary>Newton's method on the log of what is received over what is paid, which is nearly a straight line.</summary>
    [MethodImpl(Kernel)]
    private static double RootOf(double[] weights, double[] loadings, double z)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            var (received, paid, receivedSlope, paidSlope) = (0.0, 0.0, 0.0, 0.0);
            for (int i = 0; i < weights.Length; i++)
            {
                double term = weights[i] * Scalar.Exp(-loadings[i] * (z + loadings[i] / 2));
                received += Math.Max(0, term);
                paid += Math.Max(0, -term);
                receivedSlope -= loadings[i] * Math.Max(0, term);
                paidSlope -= loadings[i] * Math.Max(0, -term);
            }
            double slope = receivedSlope / received - paidSlope / paid;
            if (!(slope > 0))
                return received > paid ? -Reach : Reach;
            double next = Math.Clamp(z - Scalar.Log(received / paid) / slope, -Reach, Reach);
            if (Math.Abs(next - z) < LastStep)
                return next;
            z = next;
        }
        return z;
    }
}
