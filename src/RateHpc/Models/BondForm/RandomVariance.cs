namespace RateHpc;

/// <summary>
/// A model whose volatilities are multiplied by √v, with dv = (Level − κv)dt + ξ√v dZ. Given the path of Z, what is left of the curve's
/// noise is a few Gaussian factors, dxᵢ = −κᵢxᵢ dt + √v dWᵢ.
/// </summary>
/// <param name="Curve">Today's curve.</param>
/// <param name="Drift">v's start and drift.</param>
/// <param name="Xi">v's volatility.</param>
/// <param name="Loading">ℓ(τ), the loading on √v dZ of a bond with τ years to live.</param>
/// <param name="Kappa">The factors' speeds.</param>
/// <param name="Covariance">The covariance of their dW, per year.</param>
internal sealed record RandomVariance(
    Curve Curve,
    LinearDrift Drift,
    double Xi,
    Func<double, double> Loading,
    double[] Kappa,
    Func<int, int, double> Covariance
)
{
    /// <summary>Each pair of factors costs a row of state.</summary>
    public const int MostFactors = 4;

    /// <summary>From this variance of its log on, the tail of a discount factor is too heavy to sample: v's own tail thickens it.</summary>
    private const double HeavyTail = 0.1;

    public SchemeSpec Direct =>
        new(Scheme.Direct, Factors: 1, Order: 1, request => ConditionalPlan.ForOptions(this, request))
        {
            EndNormals = Kappa.Length,
            PlanOfCash = request => ConditionalPlan.ForCash(this, request),
            TakesFromCurve = TakesFromCurve,
        };

    private double Speed => Math.Abs(Drift.Kappa) + 2 * Kappa.Max(Math.Abs);

    /// <summary>Whether a fixed payment at this time goes under its own forward measure, or has nothing random left in any case.</summary>
    public bool TakesFromCurve(double time) =>
        time > 0 && Decay.Integrate(s => Scalar.Square(Loading(time - s)) * Drift.Mean(s), Speed, time) is 0 or >= HeavyTail;

    /// <summary>The deviation that the factors give the log of a bond at t, if v keeps to its mean.</summary>
    public double TypicalDeviation(double t, double maturity)
    {
        double Loading(int i, double s) => Decay.B(Kappa[i], maturity - t) * Scalar.Exp(-Kappa[i] * (t - s));
        var factors = Enumerable.Range(0, Kappa.Length);
        double Variance(double s) => Drift.Mean(s) * factors.Sum(i => factors.Sum(j => Covariance(i, j) * Loading(i, s) * Loading(j, s)));
        return Math.Sqrt(Math.Max(0, Decay.Integrate(Variance, Speed, t)));
    }
}
