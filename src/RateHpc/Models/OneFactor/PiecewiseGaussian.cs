namespace RateHpc;

/// <summary>The closed forms of dr = (c₁ + c₂r)dt + σ dW, with coefficients that are constant on each interval.</summary>
internal sealed class PiecewiseGaussian : ClosedForms
{
    /// <summary>In deviations: how far the exercise boundary is searched for.</summary>
    private const double Reach = 38;

    private readonly OneFactorDynamics _dynamics;

    public PiecewiseGaussian(OneFactorDynamics dynamics)
        : base(curve: null)
    {
        _dynamics = dynamics;
        Curve = new FormulaCurve(t => Bond(0, t).LogPrice(dynamics.Start), t => MomentsAt(t).Forward);
    }

    public Curve Curve { get; }

    /// <summary>Back over each interval, the loading is b(s) = b₀e^(−κs) + B(κ, s), and the level gains ∫(½σ²b² − c₁b).</summary>
    public AffineBond Bond(double time, double maturity)
    {
        double level = 0;
        double loading = 0;
        foreach (var (interval, years) in _dynamics.Intervals.Between(time, maturity).Reverse())
        {
            var (inflow, kappa, variance) = TermsOf(interval);
            double b = Decay.B(kappa, years);
            double squares = loading * loading * Decay.B(2 * kappa, years) + loading * b * b + Decay.IntegralOfProduct(kappa, kappa, years);
            level += variance * squares / 2 - inflow * (loading * b + Decay.IntegralOfB(kappa, years));
            loading = loading * Scalar.Exp(-kappa * years) + b;
        }
        return new(level, loading);
    }

    public double TiltTowards(Claim option)
    {
        var at = MomentsAt(option.Time);
        return Tilt.Towards(option, at.Forward, at.Variance, maturity => Bond(option.Time, maturity));
    }

    public override Law? LawAt(double time)
    {
        if (double.IsFinite(time))
        {
            var at = MomentsAt(time);
            return Law.Normal(at.Mean, Math.Sqrt(at.Variance));
        }
        var (inflow, kappa, variance) = TermsOf(_dynamics.Intervals.Count - 1);
        return kappa > 0 ? Law.Normal(inflow / kappa, Math.Sqrt(variance / (2 * kappa))) : null;
    }

    public override double? DeflatedVariance(double time, double tenor)
    {
        var at = MomentsAt(time);
        double loading = Bond(time, time + tenor).Loading;
        return at.OfIntegral + loading * (2 * at.Covariance + loading * at.Variance);
    }

    /// <summary>Under the forward measure of the expiry the rate is normal about the forward. A bond's lowers it by its loading.</summary>
    public override double? OptionValue(Claim claim)
    {
        var at = MomentsAt(claim.Time);
        double deviation = Math.Sqrt(at.Variance);
        if (deviation == 0)
            return Math.Max(0, claim.ForwardValue(Curve));
        var bonds = Array.ConvertAll(claim.Bonds, flow => Bond(claim.Time, flow.Maturity));
        return ExerciseRegion.Value(
            claim,
            -Reach,
            Reach,
            ExerciseRegion.FromLogs((i, z) => bonds[i].LogPrice(at.Forward + deviation * z)),
            i => Curve.Discount(i < 0 ? claim.Time : claim.Bonds[i].Maturity),
            (i, z) => Tails.Normal(z + (i < 0 ? 0 : bonds[i].Loading * deviation))
        );
    }

    protected override double? LinearValue(Claim claim) => claim.ForwardValue(Curve);

    private (double Inflow, double Kappa, double Variance) TermsOf(int interval)
    {
        var terms = _dynamics.Terms[interval];
        return (terms.C1, -terms.C2, Scalar.Square(terms.Volatility(0)));
    }

    private RateMoments MomentsAt(double time)
    {
        var at = new RateMoments(_dynamics.Start, 0, 0, 0);
        foreach (var (interval, years) in _dynamics.Intervals.Between(0, time))
        {
            var (inflow, kappa, variance) = TermsOf(interval);
            double kept = Scalar.Exp(-kappa * years);
            double b = Decay.B(kappa, years);
            at = new(
                Mean: at.Mean * kept + inflow * b,
                Variance: at.Variance * kept * kept + variance * Decay.B(2 * kappa, years),
                Covariance: (at.Covariance + b * at.Variance) * kept + variance * b * b / 2,
                OfIntegral: at.OfIntegral + b * (2 * at.Covariance + b * at.Variance) + variance * Decay.IntegralOfProduct(kappa, kappa, years)
            );
        }
        return at;
    }

    /// <summary>The mean and variance of the rate, its covariance with ∫r, and the variance of that.</summary>
    private readonly record struct RateMoments(double Mean, double Variance, double Covariance, double OfIntegral)
    {
        public double Forward => Mean - Covariance;
    }
}
