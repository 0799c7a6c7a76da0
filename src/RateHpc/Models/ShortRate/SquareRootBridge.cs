namespace RateHpc;

/// <summary>
/// E[exp(−∫r) | x(t)] for a square-root rate. With A(k) = k/sinh(kt/2), C(k) = k·coth(kt/2), g² = κ² + 2σ² and
/// q = 2√(x₀x)/σ², it is A(g)/A(κ)·exp((x₀ + x)(C(κ) − C(g))/σ²)·I_ν(qA(g))/I_ν(qA(κ)), where ν is half the degrees less 1.
/// </summary>
internal sealed class SquareRootBridge(LinearDrift drift, double variance, double t)
{
    private readonly (double LogA, double C) _plain = Terms(Math.Abs(drift.Kappa), t);
    private readonly (double LogA, double C) _discounted = Terms(new SquareRootBond(drift.Level, drift.Kappa, variance).Growth, t);

    private readonly SquareRootStep _straight = SquareRootStep.Of(drift, variance, t);

    /// <summary>
    /// The formula's terms are of the size n = x₀/σ²t and cancel, which leaves an error of n times rounding. The mean of the integral
    /// between the ends leaves one of (x₀t)²/n.
    /// </summary>
    private bool IsNearlyStraight => drift.Start / (variance * t) > 1e7 * Math.Max(drift.Start, drift.Mean(t)) * t;

    public double Discount(double x)
    {
        if (IsNearlyStraight)
            return Scalar.Exp(-_straight.Weight * (drift.Start + x) - _straight.Constant);
        double order = 2 * drift.Level / variance - 1;
        double exponent = drift.Shift * t + (drift.Start + x) * (_plain.C - _discounted.C) / variance;
        // Without a drift at zero, a rate is either absorbed there, or has the order 1 in place of −1.
        if (order == -1 && x == 0)
            return Scalar.Exp(exponent);
        if (order == -1)
            order = 1;
        double q = 2 * Math.Sqrt(drift.Start * x) / variance;
        double LogTerm(double logA)
        {
            double z = q * Scalar.Exp(logA);
            return (order + 1) * logA + z + ChiSquare.LogReducedBesselI(order, z);
        }
        return Scalar.Exp(exponent + LogTerm(_discounted.LogA) - LogTerm(_plain.LogA));
    }

    private static (double LogA, double C) Terms(double k, double t)
    {
        double inverse = 2 / Decay.B(k, t);
        return (Scalar.Log(inverse) - k * t / 2, inverse - k);
    }
}
