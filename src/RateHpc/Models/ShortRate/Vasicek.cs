namespace RateHpc;

/// <summary>dr = κ(θ − r)dt + σ dW (Vasicek, 1977). κ may be zero or negative.</summary>
public sealed class Vasicek : ShortRateModel
{
    private readonly DriftTerms _terms;
    private readonly LinearDrift _drift;
    private readonly GaussianFactors _factors;

    /// <summary>A model that starts at <paramref name="r0"/> and reverts to <paramref name="theta"/>.</summary>
    /// <param name="r0">Today's short rate, as a decimal.</param>
    /// <param name="kappa">The speed of mean reversion, per year. It may be zero or negative.</param>
    /// <param name="theta">The rate that it reverts to, as a decimal.</param>
    /// <param name="sigma">The rate's volatility, as a decimal per √year: 0.01 is 100 bp.</param>
    /// <exception cref="InvalidInputException">A value is not finite, or sigma is negative.</exception>
    public Vasicek(double r0, double kappa, double theta, double sigma)
        : this(DriftTerms.Reverting(r0, kappa, theta), sigma) { }

    internal Vasicek(DriftTerms terms, double sigma)
        : base(terms.Drift.Kappa)
    {
        Parameters = [.. terms.Parameters, Parameter.NonNegative(sigma)];
        _terms = terms;
        _drift = terms.Drift.Unshifted();
        Sigma = sigma;
        InitialCurve = new FormulaCurve(
            t => Bond(t).LogPrice(_drift.Start),
            t => _drift.Mean(t) - Scalar.Square(sigma * Decay.B(Kappa, t)) / 2
        );
        _factors = new(InitialCurve, [Kappa], [sigma]);
    }

    /// <inheritdoc/>
    public override Curve InitialCurve { get; }

    internal override IReadOnlyList<Parameter> Parameters { get; }

    private double Sigma { get; }

    internal override ClosedForms Formulas => new Forms(_factors, _drift, Sigma);

    /// <summary>
    /// This rate plus the function of time that makes it reprice a curve. That is Hull-White, with the schemes of this model.
    /// </summary>
    /// <exception cref="ArgumentNullException">The curve is null.</exception>
    public Model FittedTo(Curve curve) => new ShiftedModel(this, curve);

    internal override Model ShiftedTo(Curve curve) => FittedTo(curve);

    internal override Scheme BestScheme(bool forPrices) => Scheme.Exact;

    internal override Model? ControlModel(double horizon) => null;

    internal override Vasicek Guide(double horizon) => this;

    internal override double TiltTowards(Claim option) =>
        Tilt.Towards(option, InitialCurve.Forward(option.Time), _factors.RateVariance(option.Time), maturity => Bond(maturity - option.Time));

    private protected override Model Rebuild(double[] values, Curve? curve) =>
        new Vasicek(_terms.With(values, _terms.Shift.Value), sigma: values[3]);

    private protected override SchemeSpec[] ListSchemes() =>
        [GaussianPlan.Exact(_factors), .. TaylorSchemes(PlanSteps), GaussianForwardPlan.Direct(_factors)];

    private PathPlan PlanSteps(Scheme scheme, PathRequest request) =>
        PlanDiffusion(new Diffusion(_drift, Sigma), _drift.Start, scheme, request, new AffineBondPrices(request.Observations, Bond));

    private AffineBond Bond(double tenor) =>
        new(
            Sigma * Sigma * Decay.IntegralOfProduct(Kappa, Kappa, tenor) / 2 - _drift.Level * Decay.IntegralOfB(Kappa, tenor),
            Decay.B(Kappa, tenor)
        );

    private sealed class Forms(GaussianFactors factors, LinearDrift drift, double sigma) : GaussianForms(factors)
    {
        public override Law? LawAt(double time)
        {
            if (double.IsFinite(time))
                return Law.Normal(drift.Mean(time), sigma * Math.Sqrt(Decay.B(2 * drift.Kappa, time)));
            return drift.Kappa > 0 ? Law.Normal(drift.Mean(time), sigma / Math.Sqrt(2 * drift.Kappa)) : null;
        }

        public override double? MeanAfter(Scheme scheme, double step, int steps) =>
            scheme is Scheme.Euler or Scheme.Milstein ? drift.EulerMean(step, steps) : base.MeanAfter(scheme, step, steps);
    }

    internal readonly struct Diffusion(LinearDrift drift, double sigma) : IDiffusion
    {
        public static bool PowerIsCostly => false;

        [MethodImpl(Inline)]
        public LinearTerms<V> Terms<V>()
            where V : struct, ILanes<V> => new(drift, sigma);

        [MethodImpl(Inline)]
        public V Floored<V>(V x, V floor)
            where V : struct, ILanes<V> => x;

        [MethodImpl(Inline)]
        public V Power<V>(V x)
            where V : struct, ILanes<V> => x;

        [MethodImpl(Inline)]
        public Jet<V> Drift<V>(in LinearTerms<V> terms, V x)
            where V : struct, ILanes<V> => terms.Drift(x);

        [MethodImpl(Inline)]
        public Jet<V> Volatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => new(terms.Sigma, 0, 0);

        [MethodImpl(Inline)]
        public Jet<V> Rate<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => new(x, 1, 0);

        [MethodImpl(Inline)]
        public Jet<V> RateVolatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => Volatility(terms, x, power);

        [MethodImpl(Inline)]
        public V Reported<V>(V x)
            where V : struct, ILanes<V> => x;
    }
}
