namespace RateHpc;

/// <summary>A Gaussian short rate fitted to a curve and simulated exactly: <see cref="HullWhite"/> or <see cref="G2"/>.</summary>
public abstract class GaussianModel : Model
{
    private readonly GaussianFactors _factors;

    private protected GaussianModel(Curve curve, double[] kappa, double[] sigma, double rho, SigmaSteps? steps = null)
    {
        InitialCurve = Require.NotNull(curve);
        _factors = new(curve, kappa, sigma, rho) { Steps = steps ?? SigmaSteps.Constant };
    }

    /// <inheritdoc/>
    public override Curve InitialCurve { get; }

    internal override ClosedForms Formulas => new GaussianForms(_factors);

    internal override double Speed => _factors.Speed;

    internal override Func<double, AffineBond>? BondsInNormalRate(double time)
    {
        if (_factors.Kappa is not [var kappa])
            return null;
        double meanRate = _factors.MeanRate(time);
        return maturity =>
        {
            double loading = Decay.B(kappa, maturity - time);
            return new(_factors.BondLevel(time, maturity) + loading * meanRate, loading);
        };
    }

    private protected override SchemeSpec[] ListSchemes() => [GaussianPlan.Exact(_factors), GaussianForwardPlan.Direct(_factors)];
}
