namespace RateHpc;

/// <summary>An asset with dS = rS dt + σS dW at a fixed rate r (Black and Scholes, 1973).</summary>
/// <param name="s0">Today's price of the asset.</param>
/// <param name="rate">The continuously compounded interest rate, as a decimal.</param>
/// <param name="sigma">The relative volatility per √year: 0.2 is 20%.</param>
/// <exception cref="InvalidInputException">A value is not finite, s0 is not above zero, or sigma is negative.</exception>
public sealed class Gbm(double s0, double rate, double sigma) : ShortRateModel(0)
{
    /// <inheritdoc/>
    public override Curve InitialCurve { get; } = Curve.Flat(rate);

    internal override IReadOnlyList<Parameter> Parameters { get; } =
        [Parameter.Positive(s0), Parameter.Free(rate), Parameter.NonNegative(sigma)];

    internal override bool IsAsset => true;

    internal override ClosedForms Formulas => new BlackScholes(InitialCurve, s0, LogDrift, sigma);

    private double LogDrift => rate - sigma * sigma / 2;

    internal override Scheme BestScheme(bool forPrices) => Scheme.Exact;

    internal override Vasicek? Guide(double horizon) => null;

    private protected override Model Rebuild(double[] values, Curve? curve) => new Gbm(values[0], values[1], values[2]);

    private protected override SchemeSpec[] ListSchemes() =>
        [new(Scheme.Exact, Factors: 1, Order: null, PlanExact), .. TaylorSchemes(PlanSteps).Select(spec => spec with { TiltTowards = null })];

    private LogNormalPlan PlanExact(PathRequest request) => new(new(s0, LogDrift, 0, 0), sigma, rate, request, BondsAt(request));

    private PathPlan PlanSteps(Scheme scheme, PathRequest request) =>
        PlanDiffusion(new Diffusion(rate, sigma), s0, scheme, request, BondsAt(request));

    private AffineBondPrices BondsAt(PathRequest request) => new(request.Observations, tenor => new(-rate * tenor, 0));

    private sealed class BlackScholes(Curve curve, double s0, double logDrift, double sigma) : ClosedForms(curve: null)
    {
        public override Law? LawAt(double time) =>
            double.IsFinite(time) ? Law.LogNormal(Scalar.Log(s0) + logDrift * time, sigma * sigma * time) : null;

        public override double? OptionValue(Claim claim)
        {
            double deviation = sigma * Math.Sqrt(claim.Time);
            double cash = claim.ForwardValue(curve);
            double asset = claim.Spot * s0;
            if (deviation == 0 || cash * asset >= 0)
                return Math.Max(0, cash + asset);
            double d = Scalar.Log(-asset / cash) / deviation + deviation / 2;
            double sign = Math.Sign(asset);
            return asset * Scalar.NormalCdf(sign * d) + cash * Scalar.NormalCdf(sign * (d - deviation));
        }

        protected override double? LinearValue(Claim claim) => claim.ForwardValue(curve) + claim.Spot * s0;
    }

    internal readonly struct Diffusion(double rate, double sigma) : IDiffusion
    {
        public static bool PowerIsCostly => false;

        [MethodImpl(Inline)]
        public LinearTerms<V> Terms<V>()
            where V : struct, ILanes<V> => new(new(Start: 0, Level: 0, Kappa: -rate, Shift: 0), sigma);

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
            where V : struct, ILanes<V> => new(x * terms.Sigma, terms.Sigma, 0);

        [MethodImpl(Inline)]
        public Jet<V> Rate<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => new(rate, 0, 0);

        [MethodImpl(Inline)]
        public Jet<V> RateVolatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => default;

        [MethodImpl(Inline)]
        public V Reported<V>(V x)
            where V : struct, ILanes<V> => x;
    }
}
