namespace RateHpc;

/// <summary>dx = κ(θ + shift − x)dt + σ√x dW for x = r + shift (Cox, Ingersoll and Ross, 1985). κ may be zero or negative.</summary>
public sealed class Cir : ShortRateModel
{
    private readonly DriftTerms _terms;
    private readonly LinearDrift _drift;
    private readonly double _sigma;
    private readonly CirForms _forms;

    /// <summary>A model that starts at <paramref name="r0"/>, reverts to <paramref name="theta"/> and stays above −<paramref name="shift"/>.</summary>
    /// <param name="r0">Today's short rate, as a decimal.</param>
    /// <param name="kappa">The speed of mean reversion, per year. It may be zero or negative.</param>
    /// <param name="theta">The rate that it reverts to, as a decimal.</param>
    /// <param name="sigma">The volatility per √year and per √x.</param>
    /// <param name="shift">Added to the rate, as a decimal, so that the floor is −shift.</param>
    /// <exception cref="InvalidInputException">A value is not finite, or sigma or r0 + shift is negative.</exception>
    public Cir(double r0, double kappa, double theta, double sigma, double shift = 0)
        : this(DriftTerms.Reverting(r0, kappa, theta, shift), sigma) { }

    internal Cir(DriftTerms terms, double sigma)
        : base(terms.Drift.Kappa)
    {
        Parameters = [.. terms.Parameters, Parameter.NonNegative(sigma), terms.Shift];
        _terms = terms;
        _drift = terms.Drift.AboveZero();
        _sigma = sigma;
        _forms = new(_drift, sigma);
    }

    /// <summary>Today's discount curve; null where κ(θ + shift) is negative, since the rate can then be absorbed at its floor.</summary>
    public override Curve? InitialCurve => _drift.Level >= 0 ? _forms.Curve : null;

    internal override IReadOnlyList<Parameter> Parameters { get; }

    internal override string? Note =>
        _drift.Level < 0 ? "kappa·(theta + shift) is negative, so a rate that reaches its floor stays there."
        : FailsFeller ? "The Feller condition 2·kappa·theta ≥ sigma² does not hold, so the rate can touch its floor."
        : null;

    internal override ClosedForms Formulas => _forms;

    private Ckls AsCkls => field ??= new(_terms, _sigma, 0.5);

    private bool FailsFeller => _forms.Degrees < 2;

    /// <summary>This rate plus the function of time that makes it reprice a curve (CIR++). Its floor moves with that function.</summary>
    /// <exception cref="InvalidInputException">κ(θ + shift) is negative, so the model has no bond formula.</exception>
    /// <exception cref="ArgumentNullException">The curve is null.</exception>
    public Model FittedTo(Curve curve) => new ShiftedModel(this, curve);

    internal override Model ShiftedTo(Curve curve) => FittedTo(curve);

    internal override Scheme BestScheme(bool forPrices)
    {
        if (_drift.Level < 0)
            return Scheme.Split;
        if (!forPrices)
            return Scheme.Exact;
        bool staysClearOfZero = _forms.Degrees >= 8 && _drift.Start >= _sigma * _sigma;
        return staysClearOfZero ? Scheme.Richardson : Scheme.Qe;
    }

    internal override double LowestRate(double maturity) => -_drift.Shift;

    internal override Vasicek Guide(double horizon) =>
        MatchVariance(_drift.Unshifted(), horizon, r => _sigma * _sigma * Math.Max(0, r + _drift.Shift));

    private protected override Model Rebuild(double[] values, Curve? curve) =>
        new Cir(_terms.With(values, shift: values[4]), sigma: values[3]);

    /// <summary>The exact scheme's bias is that of its time integral.</summary>
    private protected override SchemeSpec[] ListSchemes() =>
        [
            Transition(Scheme.Exact, factors: 0, order: 2),
            Transition(Scheme.Qe, factors: 1, order: 1),
            AsCkls.Split(BondsAt),
            .. TaylorSchemes(PlanSteps).Select(NearZero),
            new CirDirect(_drift, _forms).Spec,
        ];

    private SchemeSpec Transition(Scheme scheme, int factors, double order) =>
        new(
            scheme,
            factors,
            order,
            request => new CirTransitionPlan(_drift, _forms.Variance, scheme == Scheme.Exact, request, BondsAt(request))
        )
        {
            Objection = _drift.Level < 0 ? CirForms.NeedsInflow : null,
        };

    /// <summary>Truncation lowers the first-order schemes' order where the floor is reached.</summary>
    private SchemeSpec NearZero(SchemeSpec spec)
    {
        if (!FailsFeller)
            return spec;
        if (spec.IsFirstOrder)
            return spec with { Order = 0.5, TruncatedAfter = AsCkls.TimeToZero };
        const string DividesByZero = "it divides by √r, and the Feller condition fails, so the rate reaches zero. Use qe, exact or split";
        return spec with { Objection = _sigma > 0 ? DividesByZero : null };
    }

    private PathPlan PlanSteps(Scheme scheme, PathRequest request) =>
        PlanDiffusion(new Diffusion(_drift, _sigma), _drift.Start, scheme, request, BondsAt(request), step => _sigma * _sigma * step / 16);

    /// <summary>The bond formula fails once the rate may be absorbed, so those bonds are solved for.</summary>
    private BondPrices BondsAt(PathRequest request)
    {
        bool needsBonds = request.Observations.Any(observation => observation.Maturities.Length > 0);
        if (needsBonds && _forms.Absorbs(request.LastMaturity))
            return AsCkls.BondsAt(request.Observations);
        return new AffineBondPrices(request.Observations, _forms.Bond);
    }

    internal readonly struct Diffusion(LinearDrift drift, double sigma) : IDiffusion
    {
        public static bool PowerIsCostly => false;

        [MethodImpl(Inline)]
        public LinearTerms<V> Terms<V>()
            where V : struct, ILanes<V> => new(drift, sigma);

        [MethodImpl(Inline)]
        public V Floored<V>(V x, V floor)
            where V : struct, ILanes<V> => V.Max(floor, x);

        [MethodImpl(Inline)]
        public V Power<V>(V x)
            where V : struct, ILanes<V> => V.Sqrt(x);

        [MethodImpl(Inline)]
        public Jet<V> Drift<V>(in LinearTerms<V> terms, V x)
            where V : struct, ILanes<V> => terms.Drift(x);

        [MethodImpl(Inline)]
        public Jet<V> Rate<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => new(x - terms.Shift, 1, 0);

        [MethodImpl(Inline)]
        public Jet<V> RateVolatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => Volatility(terms, x, power);

        [MethodImpl(Inline)]
        public V Reported<V>(V x)
            where V : struct, ILanes<V> => V.Max(0, x) - drift.Shift;

        [MethodImpl(Inline)]
        public Jet<V> Volatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V>
        {
            V b = power * terms.Sigma,
                half = 0.5 / x,
                slope = b * half;
            return new(b, slope, -slope * half);
        }
    }
}
