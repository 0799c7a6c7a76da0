namespace RateHpc;

/// <summary>
/// r = φ(t) + Σ xᵢ with dxᵢ = −κᵢxᵢ dt + σᵢ·s(t) dWᵢ and xᵢ(0) = 0, where φ fits the curve. All pairs have correlation ρ. Since s may
/// change, what the shocks of a stretch of time add depends on its start as well as on its length.
/// </summary>
internal sealed class GaussianFactors(Curve curve, double[] kappa, double[] sigma, double rho = 0)
{
    public Curve Curve => curve;

    public int Count => kappa.Length;

    public double[] Kappa => kappa;

    public SigmaSteps Steps { get; init; } = SigmaSteps.Constant;

    public double Speed => kappa.Max(Math.Abs);

    /// <summary>Of the shocks to factors i and j.</summary>
    public double FactorCovariance(int i, int j, double start, double length) => Covariance(i, j) * Faded(i, j, start, length);

    /// <summary>Of the shocks to factor i and to the integral of factor j.</summary>
    public double CrossCovariance(int i, int j, double start, double length) => Covariance(i, j) * Crossed(i, j, start, length);

    /// <summary>Of the shock to ∫r.</summary>
    public double IntegralVariance(double start, double length) =>
        SumOverPairs((i, j) => Steps.Weigh(t => Decay.IntegralOfProduct(kappa[i], kappa[j], t), start, length));

    /// <summary>The variance of ∫₀ᵗ r.</summary>
    public double IntegralVariance(double t) => IntegralVariance(0, t);

    public double MeanRate(double t) =>
        curve.Forward(t) + SumOverPairs((i, j) => Steps.Weigh(s => Decay.B(kappa[i], s) * Decay.B(kappa[j], s), 0, t)) / 2;

    public double RateVariance(double t) => Math.Max(0, SumOverPairs((i, j) => Faded(i, j, 0, t)));

    /// <summary>ln of the discount factor to t, less −∫Σxᵢ.</summary>
    public double DiscountLevel(double t) => curve.LogDiscount(t) - IntegralVariance(t) / 2;

    /// <summary>ln P(t, T) where every factor is zero. Factor i adds −B(κᵢ, T − t)·xᵢ.</summary>
    public double BondLevel(double t, double maturity) =>
        curve.LogDiscount(maturity)
        - curve.LogDiscount(t)
        - SumOverPairs(
            (i, j) => Decay.B(kappa[i], maturity - t) * (Decay.B(kappa[j], maturity - t) * Faded(i, j, 0, t) / 2 + Crossed(i, j, 0, t))
        );

    /// <summary>The covariance at t of the logs of the bonds of two maturities.</summary>
    public double LogCovariance(double t, double first, double second) =>
        SumOverPairs((i, j) => Decay.B(kappa[i], first - t) * Decay.B(kappa[j], second - t) * Faded(i, j, 0, t));

    /// <summary>The lower Cholesky factor, by rows, of the factors' covariance at t.</summary>
    public double[] RootAt(double t)
    {
        double[] root = new double[Count * Count];
        for (int i = 0; i < root.Length; i++)
            root[i] = FactorCovariance(i / Count, i % Count, 0, t);
        Cholesky.Factor(root, Count);
        return root;
    }

    /// <summary>Of the log of a bond with so many years left, on the independent normals behind a root.</summary>
    public double[] Loadings(double[] root, double life)
    {
        double[] loadings = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            for (int normal = 0; normal <= i; normal++)
                loadings[normal] -= Decay.B(kappa[i], life) * root[i * Count + normal];
        }
        return loadings;
    }

    private double Covariance(int i, int j) => sigma[i] * sigma[j] * (i == j ? 1 : rho);

    private double Faded(int i, int j, double start, double length) => Steps.Weigh(t => Decay.B(kappa[i] + kappa[j], t), start, length);

    private double Crossed(int i, int j, double start, double length) =>
        Steps.Weigh(t => Decay.IntegralOfDampedB(kappa[i], kappa[j], t), start, length);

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
