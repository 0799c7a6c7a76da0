namespace RateHpc;

/// <summary>dx = κ(θ + shift − x)dt + σ√x dW for x = r + shift (Cox, Ingersoll and Ross, 1985). κ may be zero or negative.</summary>
public sealed class Cir : ShortRateModel
{
    private readonly LinearDrift _drift;
    private readonly double _sigma;
    private readonly CirForms _forms;

    /// <summary>A model that starts at <paramref name="r0"/>, reverts to <paramref name="theta"/> and stays above −<paramref name="shift"/>.</summary>
    public Cir(double r0, double kappa, double theta, double sigma, double shift = 0)
        : this(LinearDrift.Of(r0, kappa, theta, shift), sigma) { }

    internal Cir(LinearDrift drift, double sigma)
        : base(drift.Kappa)
    {
        _drift = drift.AboveZero();
        _sigma = Require.NonNegative(sigma);
        _forms = new(drift, sigma);
    }

    /// <summary>Today's discount curve; null where κ(θ + shift) is negative, since the rate can then be absorbed at its floor.</summary>
    public override Curve? InitialCurve => _drift.Level >= 0 ? _forms.Curve : null;

    internal override Scheme[] Schemes => [Scheme.Exact, Scheme.Qe, Scheme.Euler, Scheme.Milstein, Scheme.Taylor2, Scheme.Richardson];

    internal override string? Note =>
        _drift.Level < 0 ? "kappa·(theta + shift) is negative, so a rate that reaches its floor stays there."
        : _forms.Degrees < 2 ? "The Feller condition 2·kappa·theta ≥ sigma² does not hold, so the rate can touch its floor."
        : null;

    internal override ClosedForms Formulas => _forms;

    internal override Scheme BestScheme(bool forPrices) =>
        _drift.Level < 0 ? Scheme.Euler
        : !forPrices ? Scheme.Exact
        : _forms.Degrees >= 8 && _drift.Start >= _sigma * _sigma ? Scheme.Richardson
        : Scheme.Qe;

    internal override string? Objection(Scheme scheme) =>
        scheme switch
        {
            Scheme.Exact or Scheme.Qe when _drift.Level < 0 => "it needs kappa·(theta + shift) to be zero or more. Use euler",
            Scheme.Taylor2 or Scheme.Richardson when _forms.Degrees < 2 && _sigma > 0 =>
                "it divides by √r, and the Feller condition fails, so the rate reaches zero. Use qe, exact or euler",
            _ => null,
        };

    /// <summary>The exact scheme's bias is that of its time integral. Truncation lowers Euler's order where the floor is reached.</summary>
    internal override double? Order(Scheme scheme) =>
        scheme == Scheme.Exact ? 2
        : scheme is Scheme.Euler or Scheme.Milstein && _forms.Degrees < 2 ? 0.5
        : base.Order(scheme);

    internal override int Factors(Scheme scheme) => scheme == Scheme.Exact ? 0 : 1;

    internal override Vasicek Guide(double horizon) =>
        MatchVariance(_drift.Start - _drift.Shift, _drift.Level - Kappa * _drift.Shift, horizon, r =>
            _sigma * _sigma * Math.Max(0, r + _drift.Shift)
        );

    internal override PathPlan Plan(PathRequest request)
    {
        if (_forms.Absorbs(request.LastMaturity) && request.Observations.Any(observation => observation.Maturities.Length > 0))
            return PlanDiffusion(
                new Diffusion(_drift, _sigma),
                _drift.Start,
                request,
                new Ckls(_drift, _sigma, 0.5).BondsAt(request.Observations)
            );
        var bonds = new AffineBondPrices(request.Observations, _forms.Bond);
        return request.Method.Scheme is Scheme.Exact or Scheme.Qe
            ? new CirTransitionPlan(_drift, _forms.Variance, request, bonds)
            : PlanDiffusion(new Diffusion(_drift, _sigma), _drift.Start, request, bonds, h => _sigma * _sigma * h / 16);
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
