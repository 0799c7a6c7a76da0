namespace RateHpc;

/// <summary>r = φ(t) + Σ xᵢ with dxᵢ = −κᵢxᵢ dt + σᵢ dWᵢ and xᵢ(0) = 0, where φ fits the curve. All pairs have correlation ρ.</summary>
internal sealed class GaussianFactors(Curve curve, double[] kappa, double[] sigma, double rho = 0)
{
    public Curve Curve => curve;

    public int Count => kappa.Length;

    public double[] Kappa => kappa;

    public double Speed => kappa.Max(Math.Abs);

    public double Covariance(int i, int j) => sigma[i] * sigma[j] * (i == j ? 1 : rho);

    /// <summary>The variance of ∫₀ᵗ r.</summary>
    public double IntegralVariance(double t) => SumOverPairs((i, j) => Decay.IntegralOfProduct(kappa[i], kappa[j], t));

    public double MeanRate(double t) => curve.Forward(t) + SumOverPairs((i, j) => Decay.B(kappa[i], t) * Decay.B(kappa[j], t)) / 2;

    public double RateVariance(double t) => Math.Max(0, SumOverPairs((i, j) => Decay.B(kappa[i] + kappa[j], t)));

    /// <summary>ln of the discount factor to t, less −∫Σxᵢ.</summary>
    public double DiscountLevel(double t) => curve.LogDiscount(t) - IntegralVariance(t) / 2;

    /// <summary>ln P(t, T) where every factor is zero. Factor i adds −B(κᵢ, T − t)·xᵢ.</summary>
    public double BondLevel(double t, double maturity) =>
        curve.LogDiscount(maturity)
        - curve.LogDiscount(t)
        - SumOverPairs(
            (i, j) =>
                Decay.B(kappa[i], maturity - t)
                * (Decay.B(kappa[j], maturity - t) * Decay.B(kappa[i] + kappa[j], t) / 2 + Decay.IntegralOfDampedB(kappa[i], kappa[j], t))
        );

    /// <summary>The covariance at t of the logs of the bonds of two maturities.</summary>
    public double LogCovariance(double t, double first, double second) =>
        SumOverPairs((i, j) => Decay.B(kappa[i], first - t) * Decay.B(kappa[j], second - t) * Decay.B(kappa[i] + kappa[j], t));

    private double SumOverPairs(Func<int, int, double> term)
    {
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < Count; j++)
                sum += Covariance(i, j) == 0 ? 0 : Covariance(i, j) * term(i, j);
        }
        return sum;
    }
}
