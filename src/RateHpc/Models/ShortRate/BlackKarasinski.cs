namespace RateHpc;

/// <summary>d ln r = κ(ln θ − ln r)dt + σ dW (Black and Karasinski, 1991).</summary>
public sealed class BlackKarasinski : ShortRateModel
{
    private readonly double _r0,
        _theta,
        _sigma;
    private readonly LinearDrift _logDrift;
    private readonly BondEquation<Diffusion> _bonds;

    /// <summary>A model that starts at <paramref name="r0"/>. <paramref name="theta"/> is a rate: the long-run median.</summary>
    /// <param name="r0">Today's short rate, as a decimal.</param>
    /// <param name="kappa">The speed of mean reversion, per year. It may be zero or negative.</param>
    /// <param name="theta">The long-run median of the rate, as a decimal.</param>
    /// <param name="sigma">The rate's relative volatility per √year: 0.2 is 20%.</param>
    /// <exception cref="InvalidInputException">A value is not finite, r0 or theta is not above zero, or sigma is negative.</exception>
    public BlackKarasinski(double r0, double kappa, double theta, double sigma)
        : base(kappa)
    {
        Parameters = [Parameter.Positive(r0), Parameter.Free(kappa), Parameter.Positive(theta), Parameter.NonNegative(sigma)];
        _r0 = r0;
        _theta = theta;
        _sigma = sigma;
        _logDrift = DriftTerms.Reverting(Scalar.Log(r0), kappa, Scalar.Log(theta)).Drift;
        _bonds = new(new Diffusion(_logDrift, sigma), RangeUpTo, Math.Max(r0, theta));
    }

    internal override IReadOnlyList<Parameter> Parameters { get; }

    internal override ClosedForms Formulas => new LogNormalForms(_logDrift, _sigma);

    /// <summary>The exact step discounts by an exponential, which the lognormal tail cannot make unstable.</summary>
    internal override Scheme BestScheme(bool forPrices) => Scheme.Exact;

    internal override double LowestRate(double maturity) => 0;

    internal override Vasicek Guide(double horizon) =>
        MatchVariance(new(_r0, Kappa * _theta, Kappa, Shift: 0), horizon, r => Scalar.Square(_sigma * r));

    private protected override Model Rebuild(double[] values, Curve? curve) =>
        new BlackKarasinski(values[0], values[1], values[2], values[3]);

    /// <summary>The exact scheme's bias is that of its time integral.</summary>
    private protected override SchemeSpec[] ListSchemes() =>
        [new(Scheme.Exact, Factors: 1, Order: 2, PlanExact), .. TaylorSchemes(PlanSteps)];

    private LogNormalPlan PlanExact(PathRequest request)
    {
        var fromStart = new LinearDrift(_r0, _logDrift.Level - Kappa * _logDrift.Start, Kappa, 0);
        return new(fromStart, _sigma, fixedRate: null, request, _bonds.Prices(request.Observations));
    }

    private PathPlan PlanSteps(Scheme scheme, PathRequest request) =>
        PlanDiffusion(new Diffusion(_logDrift, _sigma), _logDrift.Start, scheme, request, _bonds.Prices(request.Observations));

    /// <summary>Above a rate of e³ every bond is worthless, so the grid stops there.</summary>
    private StateRange RangeUpTo(double horizon)
    {
        const double Deviations = 8;
        const double Margin = 0.5;
        const double HighestLog = 3;
        double start = _logDrift.Start;
        double end = _logDrift.Mean(horizon);
        double reach = Deviations * _sigma * Math.Sqrt(Decay.B(2 * Kappa, horizon)) + Margin;
        double low = Math.Min(start, end) - reach;
        double high = Math.Max(start + Margin, Math.Min(HighestLog, Math.Max(start, end) + reach));
        return new(low, high, Centre: start, Scale: 1, Shift: 0, IsLog: true);
    }

    internal readonly struct Diffusion(LinearDrift drift, double sigma) : IDiffusion
    {
        public static bool PowerIsCostly => true;

        [MethodImpl(Inline)]
        public LinearTerms<V> Terms<V>()
            where V : struct, ILanes<V> => new(drift, sigma);

        [MethodImpl(Inline)]
        public V Floored<V>(V x, V floor)
            where V : struct, ILanes<V> => x;

        [MethodImpl(Inline)]
        public V Power<V>(V x)
            where V : struct, ILanes<V> => V.Exp(x);

        [MethodImpl(Inline)]
        public Jet<V> Drift<V>(in LinearTerms<V> terms, V x)
            where V : struct, ILanes<V> => terms.Drift(x);

        [MethodImpl(Inline)]
        public Jet<V> Volatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => new(terms.Sigma, 0, 0);

        [MethodImpl(Inline)]
        public Jet<V> Rate<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => new(power, power, power);

        [MethodImpl(Inline)]
        public Jet<V> RateVolatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => Rate(terms, x, power * terms.Sigma);

        [MethodImpl(Inline)]
        public V Reported<V>(V x)
            where V : struct, ILanes<V> => V.Exp(x);
    }
}
