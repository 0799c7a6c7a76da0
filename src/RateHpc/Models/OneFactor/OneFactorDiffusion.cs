namespace RateHpc;

/// <summary>One interval of a one-factor model. It holds its own floors, since they change with the coefficients.</summary>
internal readonly struct OneFactorDiffusion : IDiffusion
{
    private const double AlmostZero = ShortRateModel.AlmostZero;

    private readonly Coefficients _terms;
    private readonly double _floor;
    private readonly double _ceiling;

    /// <summary>Whether a state on its bound has no drift. It would otherwise sink on, and come back late in the next interval.</summary>
    private readonly bool _absorbs;

    // k₁ + k₂r is taken as k₂(r − origin) + atOrigin, which is exactly zero on an edge.
    private readonly double _origin;
    private readonly double _atOrigin;

    /// <summary>The least k₁ + k₂r, and the least r, that a derivative is divided by.</summary>
    private readonly double _leastBase = AlmostZero;
    private readonly double _leastRate = AlmostZero;

    public OneFactorDiffusion(OneFactorDynamics dynamics, int interval)
    {
        var terms = dynamics.Terms[interval];
        _terms = terms;
        (_floor, _ceiling) = dynamics.Bounds[interval];
        _absorbs = terms is { HasEdge: true, Inflow: < 0 } && double.IsFinite(terms.Side > 0 ? _floor : _ceiling);
        _origin = terms.HasEdge ? terms.Edge : 0;
        _atOrigin = terms.HasEdge ? 0 : terms.K1;
    }

    /// <summary>
    /// For a step of order 2, whose derivatives are infinite on the edge and at zero. They are taken no nearer than the distance at which a
    /// step's deviation is four times as much.
    /// </summary>
    public OneFactorDiffusion(OneFactorDynamics dynamics, int interval, double step)
        : this(dynamics, interval)
    {
        var terms = _terms;
        if (terms.HasEdge && terms.Gamma < 1)
        {
            double distance = ElasticNoise.FloorOfOrder2(terms.Sigma, terms.Gamma, step);
            double typical = Math.Max(dynamics.Typical, terms.Distance(dynamics.Typical));
            _leastBase = Math.Max(AlmostZero, Math.Abs(terms.K2) * Math.Min(typical / 100, distance));
        }
        _leastRate = Math.Max(AlmostZero, Scalar.Pow(Math.Max(_leastBase, terms.K1), terms.Gamma) * Math.Sqrt(step) / 4);
    }

    public static bool PowerIsCostly => true;

    /// <summary>c₁ + c₂r. The other coefficients are too many for the registers.</summary>
    [MethodImpl(Inline)]
    public LinearTerms<V> Terms<V>()
        where V : struct, ILanes<V> => new(new(Start: 0, _terms.C1, -_terms.C2, Shift: 0), sigma: 0);

    [MethodImpl(Inline)]
    public V Floored<V>(V x, V floor)
        where V : struct, ILanes<V> => Reported(x);

    /// <summary>The volatility.</summary>
    [MethodImpl(Inline)]
    public V Power<V>(V x)
        where V : struct, ILanes<V>
    {
        V linear = Base(x);
        V power = V.Max(_leastBase, linear);
        if (_terms.Gamma == 0.5)
            power = V.Sqrt(power);
        else if (_terms.Gamma != 1)
            power = V.Exp(VectorMath.LogOfNormal(power) * _terms.Gamma);
        return _terms.HasNoise ? V.Where(V.Less(linear, 0), 0, power) : 0;
    }

    [MethodImpl(Inline)]
    public Jet<V> Drift<V>(in LinearTerms<V> terms, V x)
        where V : struct, ILanes<V>
    {
        var drift = FreeDrift(terms, x);
        if (!_absorbs)
            return drift;
        V isInside = V.And(V.Less(_floor, x), V.Less(x, _ceiling));
        return new(V.And(isInside, drift.Value), drift.Slope, drift.Curvature);
    }

    [MethodImpl(Inline)]
    public Jet<V> Volatility<V>(in LinearTerms<V> terms, V x, V power)
        where V : struct, ILanes<V>
    {
        V relative = _terms.K2 / V.Max(_leastBase, Base(x));
        V slope = power * _terms.Gamma * relative;
        return new(power, slope, slope * (_terms.Gamma - 1) * relative);
    }

    [MethodImpl(Inline)]
    public Jet<V> Rate<V>(in LinearTerms<V> terms, V x, V power)
        where V : struct, ILanes<V> => new(x, 1, 0);

    [MethodImpl(Inline)]
    public Jet<V> RateVolatility<V>(in LinearTerms<V> terms, V x, V power)
        where V : struct, ILanes<V> => Volatility(terms, x, power);

    [MethodImpl(Inline)]
    public V Reported<V>(V x)
        where V : struct, ILanes<V> => V.Min(_ceiling, V.Max(_floor, x));

    [MethodImpl(Inline)]
    private Jet<V> FreeDrift<V>(in LinearTerms<V> terms, V x)
        where V : struct, ILanes<V>
    {
        V linear = terms.Drift(x).Value;
        if (_terms.C3 == 0)
            return new(linear, _terms.C2, 0);
        V c3 = V.Where(V.Less(0, x), _terms.C3, 0);
        V scaledLog = c3 * VectorMath.LogOfNormal(V.Max(AlmostZero, x));
        return new(V.Fma(x, scaledLog, linear), scaledLog + c3 + _terms.C2, c3 / V.Max(_leastRate, x));
    }

    [MethodImpl(Inline)]
    private V Base<V>(V x)
        where V : struct, ILanes<V> => V.Fma(x - _origin, _terms.K2, _atOrigin);
}
