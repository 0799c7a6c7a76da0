namespace RateHpc;

/// <summary>dx = κ(θ + shift − x)dt + σxᵞ dW for x = r + shift (Chan, Karolyi, Longstaff and Sanders, 1992).</summary>
public sealed class Ckls : ShortRateModel
{
    private readonly DriftTerms _terms;
    private readonly LinearDrift _drift;
    private readonly double _sigma;
    private readonly double _gamma;
    private readonly double _typical;
    private readonly BondEquation<Diffusion> _bonds;

    /// <summary>A model that starts at <paramref name="r0"/>. With <paramref name="gamma"/> above zero it stays above −<paramref name="shift"/>.</summary>
    /// <param name="r0">Today's short rate, as a decimal.</param>
    /// <param name="kappa">The speed of mean reversion, per year. It may be zero or negative.</param>
    /// <param name="theta">The rate that it reverts to, as a decimal.</param>
    /// <param name="sigma">The volatility per √year and per xᵞ.</param>
    /// <param name="gamma">The elasticity of the volatility, from 0 to 10.</param>
    /// <param name="shift">Added to the rate, as a decimal, so that the floor is −shift.</param>
    /// <exception cref="InvalidInputException">
    /// A value is not finite or out of range, or with gamma above zero r0 + shift is negative.
    /// </exception>
    public Ckls(double r0, double kappa, double theta, double sigma, double gamma, double shift = 0)
        : this(DriftTerms.Reverting(r0, kappa, theta, shift), sigma, gamma) { }

    internal Ckls(DriftTerms terms, double sigma, double gamma)
        : base(terms.Drift.Kappa)
    {
        Parameters = [.. terms.Parameters, Parameter.NonNegative(sigma), Parameter.Within(gamma, 0, FitFamily.LargestGamma), terms.Shift];
        var drift = gamma > 0 ? terms.Drift.AboveZero() : terms.Drift;
        _terms = terms;
        _drift = drift;
        _sigma = sigma;
        _gamma = gamma;
        _typical = Math.Max(0.001, Math.Max(Math.Abs(drift.Start), Math.Abs(drift.Mean(10))));
        _bonds = new(new Diffusion(drift, sigma, gamma), RangeUpTo, _typical + Math.Abs(drift.Shift));
    }

    internal override IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Above γ = 1 the relative variance σ²x^(2γ − 2) grows with the rate, and a long step from a rare high one explodes.</summary>
    internal override double Stiffness =>
        Speed + (_gamma > 1 ? 8 * _sigma * _sigma * Scalar.Pow(Math.Min(1, 20 * _typical), 2 * _gamma - 2) : 0);

    /// <summary>The years until the drift has halved the rate, or zero is within four deviations of x^(1 − γ).</summary>
    internal double TimeToZero
    {
        get
        {
            double fall = Kappa * _drift.Start - _drift.Level;
            double byDrift = fall > 0 ? _drift.Start / (2 * fall) : double.PositiveInfinity;
            if (_gamma >= 1 || _sigma == 0)
                return byDrift;
            return Math.Min(byDrift, Scalar.Square(Scalar.Pow(_drift.Start, 1 - _gamma) / (4 * (1 - _gamma) * _sigma)));
        }
    }

    /// <summary>The degrees of freedom of the CIR model that has this volatility at a typical rate.</summary>
    private double Degrees => 4 * _drift.Level * _typical / Scalar.Square(_sigma * Scalar.Pow(_typical, _gamma));

    private bool ReachesZero => _gamma > 0 && _sigma > 0 && (_gamma < 0.5 || _drift.Level < 0 || (_gamma == 0.5 && Degrees < 2));

    internal override Scheme BestScheme(bool forPrices)
    {
        if (_gamma == 0)
            return Scheme.Exact;
        bool staysClearOfZero = !ReachesZero && Degrees >= 8 && _drift.Start >= _typical / 10;
        return forPrices && staysClearOfZero && _gamma < 1 ? Scheme.Richardson : Scheme.Split;
    }

    internal override double LowestRate(double maturity) => _gamma > 0 ? -_drift.Shift : double.NegativeInfinity;

    internal override Vasicek Guide(double horizon) =>
        MatchVariance(_drift.Unshifted(), horizon, r => Scalar.Square(_sigma * Scalar.Pow(Math.Max(0, r + _drift.Shift), _gamma)));

    internal BondPrices BondsAt(Observation[] observations) => _bonds.Prices(observations);

    /// <summary>The split scheme, with bond prices from anywhere.</summary>
    internal SchemeSpec Split(Func<PathRequest, BondPrices> bonds)
    {
        Hedges? HedgesOf(PathRequest request) =>
            Hedges.Of([new Diffusion(_drift, _sigma, _gamma)], Intervals.One, RangeUpTo(request.LastMaturity), request);
        SplitPlan Plan(PathRequest request) => new(_drift, _sigma, _gamma, request, bonds(request), HedgesOf(request));
        return new(Scheme.Split, Factors: 1, ElasticNoise.Order(_gamma, _drift.Level), Plan) { CanHedge = true };
    }

    private protected override Model Rebuild(double[] values, Curve? curve) =>
        new Ckls(_terms.With(values, shift: values[5]), sigma: values[3], gamma: values[4]);

    /// <summary>At γ = 0 the model is Vasicek's, and its exact step also stands for the split one.</summary>
    private protected override SchemeSpec[] ListSchemes()
    {
        var taylor = TaylorSchemes(PlanSteps).Select(NearZero);
        if (_gamma > 0)
            return [Split(request => BondsAt(request.Observations)), .. taylor];
        var normal = new Vasicek(_terms, _sigma);
        var exact = normal.Spec(Scheme.Exact);
        return [exact, exact with { Name = Scheme.Split }, .. taylor, normal.Spec(Scheme.Direct)];
    }

    private SchemeSpec NearZero(SchemeSpec spec)
    {
        bool unsound = spec.IsFirstOrder ? spec.Name == Scheme.Milstein && _gamma is > 0 and < 0.5 : ReachesZero;
        return spec with
        {
            Order = ReachesZero ? 0.5 : spec.Order,
            TruncatedAfter = ReachesZero ? TimeToZero : double.PositiveInfinity,
            Objection = unsound ? "the rate can reach zero, where the volatility's slope is infinite. Use split" : null,
        };
    }

    private PathPlan PlanSteps(Scheme scheme, PathRequest request) =>
        PlanDiffusion(new Diffusion(_drift, _sigma, _gamma), _drift.Start, scheme, request, BondsAt(request.Observations), FloorOfOrder2);

    private double FloorOfOrder2(double step) =>
        _gamma is > 0 and < 1 ? Math.Min(_typical / 100, ElasticNoise.FloorOfOrder2(_sigma, _gamma, step)) : 1e-12;

    /// <summary>Above γ = 1 a rate reaches a level L with a probability of about r/L, and is back before it has discounted much.</summary>
    private StateRange RangeUpTo(double horizon)
    {
        if (_gamma > 1)
            return FromZeroTo(1000) with { Reflects = true };
        if (_gamma > 0)
            return FromZeroTo(10);
        const double Deviations = 10;
        const double Margin = 0.05;
        double start = _drift.Start;
        double reach = Math.Abs(_drift.Mean(horizon) - start) + Deviations * _sigma * Math.Sqrt(Decay.B(2 * Kappa, horizon)) + Margin;
        return new(start - reach, start + reach, Centre: start, Scale: reach / 4, _drift.Shift);
    }

    /// <summary>States that lie closest near zero, and go further if the typical rate is high.</summary>
    private StateRange FromZeroTo(double highest)
    {
        double high = Math.Max(highest, 20 * _typical);
        return new(Low: 0, high, Centre: 0, Scale: _typical / 20, _drift.Shift);
    }

    internal readonly struct Diffusion(LinearDrift drift, double sigma, double gamma) : IDiffusion
    {
        public static bool PowerIsCostly => true;

        [MethodImpl(Inline)]
        public LinearTerms<V> Terms<V>()
            where V : struct, ILanes<V> => new(drift, sigma);

        [MethodImpl(Inline)]
        public V Floored<V>(V x, V floor)
            where V : struct, ILanes<V> => gamma > 0 ? V.Max(floor, x) : x;

        [MethodImpl(Inline)]
        public V Power<V>(V x)
            where V : struct, ILanes<V> => V.Exp(VectorMath.LogOfNormal(V.Max(AlmostZero, x)) * gamma);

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
            where V : struct, ILanes<V> => Floored<V>(x, 0) - drift.Shift;

        [MethodImpl(Inline)]
        public Jet<V> Volatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V>
        {
            V b = power * terms.Sigma,
                inverse = 1 / V.Max(AlmostZero, x),
                slope = b * gamma * inverse;
            return new(b, slope, slope * (gamma - 1) * inverse);
        }
    }
}
