namespace RateHpc;

/// <summary>The closed forms of CIR. They hold while the rate is not absorbed at its floor.</summary>
internal sealed class CirForms : ClosedForms
{
    /// <summary>The objection to a scheme that rests on the chi-square law, where the drift at the floor is negative.</summary>
    public const string NeedsInflow = "it needs kappa·(theta + shift) to be zero or more. Use split";

    /// <summary>A probability that shows in no price or mean.</summary>
    private const double Negligible = 1e-9;

    private readonly LinearDrift _drift;
    private readonly double _sigma;
    private readonly SquareRootBond _bond;

    public CirForms(LinearDrift drift, double sigma)
        : base(curve: null)
    {
        _drift = drift;
        _sigma = sigma;
        _bond = new(drift.Level, drift.Kappa, sigma * sigma);
        Curve = new FormulaCurve(t => Bond(t).LogPrice(drift.Start - drift.Shift), t => _bond.Forward(t, drift.Start) - drift.Shift);
    }

    public Curve Curve { get; }

    /// <summary>4κθ/σ². The Feller condition is that it is 2 or more.</summary>
    public double Degrees => 4 * _drift.Level / Variance;

    /// <summary>σ², kept above zero so that the chi-square law stays finite. The floor is far below rounding.</summary>
    public double Variance => Math.Max(_sigma * _sigma, 1e-60);

    private double Kappa => _drift.Kappa;

    public override Law? LawAt(double time)
    {
        if (_drift.Level < 0 || (double.IsInfinity(time) && Kappa <= 0))
            return null;
        if (time == 0 || _sigma == 0)
            return Law.Normal(_drift.Mean(time) - _drift.Shift, 0);
        var (scale, law) = RiskNeutralLaw(time);
        return Law.ScaledChiSquare(scale, law, _drift.Shift);
    }

    /// <summary>x(t) is the scale times a chi-square of this law.</summary>
    public (double Scale, ChiSquareLaw Law) RiskNeutralLaw(double t)
    {
        double scale = Variance / 4 * (double.IsFinite(t) ? Decay.B(Kappa, t) : 1 / Kappa);
        return (scale, new(Degrees, _drift.Start * Scalar.Exp(-Kappa * t) / scale));
    }

    /// <summary>The same under the forward measure of a bond of loading C. The scale is 1/2u, with u = p + (κ + g)/σ² + C.</summary>
    public (double Scale, ChiSquareLaw Law) ForwardLaw(double t, double loading)
    {
        double g = _bond.Growth;
        double scaled = 2 / (Variance * Decay.B(g, t));
        double p = scaled * Scalar.Exp(-g * t);
        double u = p + (Kappa + g) / Variance + loading;
        return (0.5 / u, new(Degrees, 2 * p * scaled * _drift.Start / u));
    }

    public override double? MeanAfter(Scheme scheme, double step, int steps) =>
        scheme is Scheme.Euler or Scheme.Milstein && StaysOffFloor(step * steps)
            ? _drift.EulerMean(step, steps)
            : base.MeanAfter(scheme, step, steps);

    protected override double? LinearValue(Claim claim) => Absorbs(claim.Time) ? null : claim.ForwardValue(Curve);

    public override double? OptionValue(Claim claim)
    {
        if (_drift.Level < 0)
            return null;
        double t = claim.Time;
        if (t == 0 || _sigma == 0)
            return Math.Max(0, claim.ForwardValue(Curve));
        var bonds = Array.ConvertAll(claim.Bonds, flow => Bond(flow.Maturity - t));
        Tails TailsAt(int i, double x)
        {
            var (scale, law) = ForwardLaw(t, i < 0 ? 0 : bonds[i].Loading);
            return law.At(x / scale);
        }
        double highest = _drift.Mean(t) + 60 * LawAt(t)!.Deviation + 400 * Variance * Decay.B(Kappa, t);
        return ExerciseRegion.Value(
            claim,
            0,
            highest,
            ExerciseRegion.FromLogs((i, x) => bonds[i].LogPrice(x - _drift.Shift)),
            i => Curve.Discount(i < 0 ? t : claim.Bonds[i].Maturity),
            TailsAt
        );
    }

    /// <summary>Whether a negative drift at zero traps the rate by this time with a probability that shows in a price.</summary>
    public bool Absorbs(double time)
    {
        if (_drift.Level >= 0 || time <= 0)
            return false;
        if (_drift.Mean(time) <= 0)
            return true;
        double halfNoncentrality = 2 * _drift.Start * Scalar.Exp(-Kappa * time) / (Variance * Decay.B(Kappa, time));
        double survival = ChiSquare.GammaCdf(1 - Degrees / 2, halfNoncentrality);
        return survival < 1 - Negligible;
    }

    public AffineBond Bond(double tenor)
    {
        var (level, loading) = _bond.At(tenor);
        return new(level + _drift.Shift * (tenor - loading), loading);
    }

    /// <summary>Whether next to no path is below a twentieth of the start at this time, so that truncation leaves the mean alone.</summary>
    private bool StaysOffFloor(double time) => LawAt(time)?.Cdf(_drift.Start / 20 - _drift.Shift) < Negligible;
}
