namespace RateHpc;

/// <summary>r = φ(t) + Σ xᵢ with dxᵢ = −κᵢxᵢ dt + σᵢ dWᵢ and xᵢ(0) = 0, where φ fits the curve. All pairs have correlation ρ.</summary>
internal sealed class GaussianFactors(Curve curve, double[] kappa, double[] sigma, double rho = 0)
{
    public int Count => kappa.Length;

    public double[] Kappa => kappa;

    public double Speed => kappa.Max(Math.Abs);

    public double Covariance(int i, int j) => sigma[i] * sigma[j] * (i == j ? 1 : rho);

    /// <summary>The variance of ∫₀ᵗ r.</summary>
    public double IntegralVariance(double t) => SumOverPairs((i, j) => Decay.IntegralOfProduct(kappa[i], kappa[j], t));

    /// <summary>The variance of the log of the discounted bond that matures a tenor after t.</summary>
    public double DeflatedVariance(double t, double tenor) => Math.Max(0, IntegralVariance(t + tenor) - IntegralVariance(tenor));

    public double MeanRate(double t) => curve.Forward(t) + SumOverPairs((i, j) => Decay.B(kappa[i], t) * Decay.B(kappa[j], t)) / 2;

    public double RateVariance(double t) => Math.Max(0, SumOverPairs((i, j) => Decay.B(kappa[i] + kappa[j], t)));

    public Law LawAt(double t) => Law.Normal(MeanRate(t), Math.Sqrt(RateVariance(t)));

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

    /// <summary>
    /// Under the expiry's forward measure each bond is lognormal. The direction that moves the last bond is integrated exactly, and
    /// one further direction by the trapezoid rule. There is no formula for a coupon bond with three factors or more.
    /// </summary>
    public double? OptionValue(Claim claim)
    {
        var flows = claim.Bonds;
        if (Count > 2 && flows.Length > 1)
            return null;
        double t = claim.Time;
        double LogCovariance(int a, int b) =>
            SumOverPairs(
                (i, j) =>
                    Decay.B(kappa[i], flows[a].Maturity - t) * Decay.B(kappa[j], flows[b].Maturity - t) * Decay.B(kappa[i] + kappa[j], t)
            );
        int last = flows.Length - 1;
        double deviation = Math.Sqrt(Math.Max(0, LogCovariance(last, last))),
            expiry = curve.Discount(t);
        if (deviation == 0)
            return Math.Max(0, claim.ForwardValue(curve));
        double[] main = new double[flows.Length],
            side = new double[flows.Length],
            today = new double[flows.Length];
        for (int i = 0; i < flows.Length; i++)
        {
            main[i] = LogCovariance(i, last) / deviation;
            side[i] = Count == 1 || i == last ? 0 : Math.Sqrt(Math.Max(0, LogCovariance(i, i) - main[i] * main[i]));
        }
        double Given(double y)
        {
            for (int i = 0; i < flows.Length; i++)
                today[i] = curve.Discount(flows[i].Maturity) * Scalar.Exp(side[i] * (y - side[i] / 2));
            return ExerciseRegion.Value(
                claim,
                -12 - deviation,
                12 + deviation,
                (i, z) => today[i] / expiry * Scalar.Exp(main[i] * (z - main[i] / 2)),
                i => i < 0 ? expiry : today[i],
                (i, z) => Scalar.NormalCdf(z - (i < 0 ? 0 : main[i]))
            );
        }
        if (side.Max() == 0)
            return Given(0);
        const double Spacing = 0.25;
        return Enumerable.Range(-36, 73).Sum(k => Given(k * Spacing) * Scalar.Exp(-Scalar.Square(k * Spacing) / 2))
            * Spacing
            / Math.Sqrt(2 * Math.PI);
    }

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
