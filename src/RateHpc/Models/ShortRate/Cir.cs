namespace RateHpc;

/// <summary>dx = κ(θ + shift − x)dt + σ√x dW for x = r + shift (Cox, Ingersoll and Ross, 1985). κ may be zero or negative.</summary>
public sealed class Cir : ShortRateModel
{
    private readonly LinearDrift _drift;
    private readonly double _sigma;
    private readonly SquareRootBond _bond;
    private readonly Curve _curve;

    /// <summary>A model that starts at <paramref name="r0"/>, reverts to <paramref name="theta"/> and stays above −<paramref name="shift"/>.</summary>
    public Cir(double r0, double kappa, double theta, double sigma, double shift = 0)
        : this(LinearDrift.Of(r0, kappa, theta, shift), sigma) { }

    internal Cir(LinearDrift drift, double sigma)
        : base(drift.Kappa)
    {
        (_drift, _sigma) = (drift.AboveZero(), Require.NonNegative(sigma));
        _bond = new(drift.Level, Kappa, sigma * sigma);
        _curve = new FormulaCurve(t => Bond(t).LogPrice(drift.Start - drift.Shift), t => _bond.Forward(t, drift.Start) - drift.Shift);
    }

    /// <summary>Today's discount curve; null where κ(θ + shift) is negative, since the rate can then be absorbed at its floor.</summary>
    public override Curve? InitialCurve => _drift.Level >= 0 ? _curve : null;

    internal override Scheme[] Schemes => [Scheme.Exact, Scheme.Qe, Scheme.Euler, Scheme.Milstein, Scheme.Taylor2, Scheme.Richardson];

    internal override string? Note =>
        _drift.Level < 0 ? "kappa·(theta + shift) is negative, so a rate that reaches its floor stays there."
        : Degrees < 2 ? "The Feller condition 2·kappa·theta ≥ sigma² does not hold, so the rate can touch its floor."
        : null;

    /// <summary>4κθ/σ². The Feller condition is that it is 2 or more.</summary>
    private double Degrees => 4 * _drift.Level / Variance;

    /// <summary>σ², kept above zero so that the chi-square law stays finite. The floor is far below rounding.</summary>
    private double Variance => Math.Max(_sigma * _sigma, 1e-60);

    internal override Scheme BestScheme(bool forPrices) =>
        _drift.Level < 0 ? Scheme.Euler
        : !forPrices ? Scheme.Exact
        : Degrees >= 8 && _drift.Start >= _sigma * _sigma ? Scheme.Richardson
        : Scheme.Qe;

    internal override string? Objection(Scheme scheme) =>
        scheme switch
        {
            Scheme.Exact or Scheme.Qe when _drift.Level < 0 => "it needs kappa·(theta + shift) to be zero or more. Use euler",
            Scheme.Taylor2 or Scheme.Richardson when Degrees < 2 && _sigma > 0 =>
                "it divides by √r, and the Feller condition fails, so the rate reaches zero. Use qe, exact or euler",
            _ => null,
        };

    /// <summary>The exact scheme's bias is that of its time integral. Truncation lowers Euler's order where the floor is reached.</summary>
    internal override double? Order(Scheme scheme) =>
        scheme == Scheme.Exact ? 2
        : scheme is Scheme.Euler or Scheme.Milstein && Degrees < 2 ? 0.5
        : base.Order(scheme);

    internal override int Factors(Scheme scheme) => scheme == Scheme.Exact ? 0 : 1;

    internal override Vasicek Guide(double horizon) =>
        MatchVariance(_drift.Start - _drift.Shift, _drift.Level - Kappa * _drift.Shift, horizon, r =>
            _sigma * _sigma * Math.Max(0, r + _drift.Shift)
        );

    internal override PathPlan Plan(PathRequest request)
    {
        if (Absorbs(request.LastMaturity) && request.Observations.Any(observation => observation.Maturities.Length > 0))
            return PlanDiffusion(
                new Diffusion(_drift, _sigma),
                _drift.Start,
                request,
                new Ckls(_drift, _sigma, 0.5).BondsAt(request.Observations)
            );
        var bonds = new AffineBondPrices(request.Observations, Bond);
        return request.Method.Scheme is Scheme.Exact or Scheme.Qe
            ? new CirTransitionPlan(_drift, Variance, request, bonds)
            : PlanDiffusion(new Diffusion(_drift, _sigma), _drift.Start, request, bonds, h => _sigma * _sigma * h / 16);
    }

    internal override Law? LawAt(double time)
    {
        if (_drift.Level < 0 || (double.IsInfinity(time) && Kappa <= 0))
            return null;
        if (time == 0 || _sigma == 0)
            return Law.Normal(_drift.Mean(time) - _drift.Shift, 0);
        double scale = Variance / 4 * (double.IsFinite(time) ? Decay.B(Kappa, time) : 1 / Kappa);
        return Law.ScaledChiSquare(scale, Degrees, _drift.Start * Scalar.Exp(-Kappa * time) / scale, _drift.Shift);
    }

    internal override double? MeanAfter(Scheme scheme, double step, int steps) =>
        scheme is Scheme.Euler or Scheme.Milstein && LawAt(step * steps)?.Cdf(_drift.Start / 20 - _drift.Shift) < 1e-9
            ? _drift.EulerMean(step, steps)
            : base.MeanAfter(scheme, step, steps);

    internal override double? LinearValue(Claim claim) => Absorbs(claim.Time) ? null : claim.ForwardValue(_curve);

    /// <summary>Under the forward measure of maturity T, 2u·x(t) is non-central chi-square, where u = p + (κ + g)/σ² + C(T − t).</summary>
    private protected override double? OptionValue(Claim claim)
    {
        if (_drift.Level < 0)
            return null;
        double t = claim.Time,
            g = _bond.Growth;
        if (t == 0 || _sigma == 0)
            return Math.Max(0, claim.ForwardValue(_curve));
        var bonds = Array.ConvertAll(claim.Bonds, flow => Bond(flow.Maturity - t));
        double scaled = 2 / (Variance * Decay.B(g, t)),
            p = scaled * Scalar.Exp(-g * t);
        double Below(int i, double x)
        {
            double u = p + (Kappa + g) / Variance + (i < 0 ? 0 : bonds[i].Loading);
            return ChiSquare.Cdf(2 * u * x, Degrees, 2 * p * scaled * _drift.Start / u);
        }
        double highest = _drift.Mean(t) + 60 * LawAt(t)!.Deviation + 20 * Variance * Decay.B(Kappa, t);
        return ExerciseRegion.Value(
            claim,
            0,
            highest,
            (i, x) => Scalar.Exp(bonds[i].LogPrice(x - _drift.Shift)),
            i => _curve.Discount(i < 0 ? t : claim.Bonds[i].Maturity),
            Below
        );
    }

    /// <summary>Whether a negative drift at zero traps the rate by this time with a probability that shows in a price.</summary>
    private bool Absorbs(double time) =>
        _drift.Level < 0
        && time > 0
        && (
            _drift.Mean(time) <= 0
            || ChiSquare.GammaCdf(1 - Degrees / 2, 2 * _drift.Start * Scalar.Exp(-Kappa * time) / (Variance * Decay.B(Kappa, time)))
                < 1 - 1e-9
        );

    private AffineBond Bond(double tenor)
    {
        var (level, loading) = _bond.At(tenor);
        return new(level + _drift.Shift * (tenor - loading), loading);
    }

    internal readonly struct Diffusion(LinearDrift drift, double sigma) : IDiffusion
    {
        public static bool PowerIsCostly => false;

        [MethodImpl(Inline)]
        public V Floored<V>(V x, V floor)
            where V : struct, ILanes<V> => V.Max(floor, x);

        [MethodImpl(Inline)]
        public V Power<V>(V x)
            where V : struct, ILanes<V> => V.Sqrt(x);

        [MethodImpl(Inline)]
        public Jet<V> Drift<V>(V x)
            where V : struct, ILanes<V> => drift.At(x);

        [MethodImpl(Inline)]
        public Jet<V> Rate<V>(V x, V power)
            where V : struct, ILanes<V> => new(x - drift.Shift, 1, 0);

        [MethodImpl(Inline)]
        public Jet<V> RateVolatility<V>(V x, V power)
            where V : struct, ILanes<V> => Volatility(x, power);

        [MethodImpl(Inline)]
        public V Reported<V>(V x)
            where V : struct, ILanes<V> => V.Max(0, x) - drift.Shift;

        [MethodImpl(Inline)]
        public Jet<V> Volatility<V>(V x, V power)
            where V : struct, ILanes<V>
        {
            V b = power * sigma,
                half = 0.5 / x,
                slope = b * half;
            return new(b, slope, -slope * half);
        }
    }
}
