namespace RateHpc;

/// <summary>
/// dr = (c₁ + c₂r + c₃r ln r)dt + (k₁ + k₂r)ᵞ dW, with coefficients that may change at given times (Andersen 1995, equation 3).
/// </summary>
/// <remarks>
/// The volatility is zero where k₁ + k₂r is negative, and r ln r is zero where r is. If no path starts an interval beyond that edge, the
/// rate stops there.
/// </remarks>
public sealed class OneFactor : ShortRateModel
{
    private readonly OneFactorTerms _terms;
    private readonly OneFactorDynamics _dynamics;

    /// <summary>A model with constant coefficients. Rates are decimals and times are years.</summary>
    /// <param name="r0">Today's short rate.</param>
    /// <param name="c1">The constant of the drift.</param>
    /// <param name="c2">The drift's factor on r, which is −κ for a rate that reverts at the speed κ.</param>
    /// <param name="c3">The drift's factor on r ln r.</param>
    /// <param name="k1">The constant within the volatility.</param>
    /// <param name="k2">The factor on r within the volatility.</param>
    /// <param name="gamma">The power of the volatility: above 0, and 10 at most.</param>
    /// <exception cref="InvalidInputException">
    /// A value is not finite or out of range, k1 + k2·r0 is negative, or r0 is negative and c3 is not zero.
    /// </exception>
    public OneFactor(double r0, double c1 = 0, double c2 = 0, double c3 = 0, double k1 = 0, double k2 = 0, double gamma = 1)
        : this(new OneFactorTerms(r0, [[c1], [c2], [c3], [k1], [k2]], gamma, until: [])) { }

    private OneFactor(OneFactorTerms terms)
        : base(kappa: 0)
    {
        _terms = terms;
        _dynamics = terms.Dynamics;
        (Formulas, InitialCurve) = OneFactorForms.Of(_dynamics);
    }

    /// <summary>Today's discount curve; null unless the model is Gaussian, or CIR.</summary>
    public override Curve? InitialCurve { get; }

    internal override IReadOnlyList<Parameter> Parameters => _terms.Parameters;

    internal override ClosedForms Formulas { get; }

    internal override Intervals Intervals => _dynamics.Intervals;

    internal override double Speed =>
        _dynamics.Terms.Max(terms => Math.Max(Math.Abs(terms.Reversion(_dynamics.Typical)), Math.Abs(terms.C3)));

    /// <summary>Above γ = 1 the relative variance grows with the rate, and a long step from a rare high one explodes.</summary>
    internal override double Stiffness
    {
        get
        {
            double high = Math.Min(1, 20 * _dynamics.Typical);
            return Speed + _dynamics.Terms.Max(terms => terms.Gamma > 1 ? 8 * Scalar.Square(terms.Volatility(high) / high) : 0);
        }
    }

    internal override string? Note => string.Join(' ', _terms.Notes.Concat(Reach.Notes())) is { Length: > 0 } notes ? notes : null;

    private OneFactorReach Reach => field ??= new(_dynamics);

    private OneFactorDiffusion[] Diffusions => [.. _dynamics.Terms.Select((_, interval) => new OneFactorDiffusion(_dynamics, interval))];

    private BondEquation<OneFactorDiffusion> Bonds =>
        field ??= new(Diffusions, Intervals, RangeUpTo, TableErrors.OnPathsFrom(_dynamics.Start, Intervals));

    /// <summary>A model whose coefficients change at given times. Steps land on each change.</summary>
    /// <param name="r0">Today's short rate.</param>
    /// <param name="until">The rising times in years at which the intervals end. That of the last may be left out, and it continues.</param>
    /// <param name="c1">The constant of the drift: one value, or one for each interval. Null is zero, and so for the other four.</param>
    /// <param name="c2">The drift's factor on r.</param>
    /// <param name="c3">The drift's factor on r ln r.</param>
    /// <param name="k1">The constant within the volatility.</param>
    /// <param name="k2">The factor on r within the volatility.</param>
    /// <param name="gamma">The power of the volatility: above 0, and 10 at most.</param>
    /// <exception cref="InvalidInputException">As for the constructor, or the times do not rise or match the lists.</exception>
    /// <exception cref="ArgumentNullException"><paramref name="until"/> is null.</exception>
    public static OneFactor Piecewise(
        double r0,
        IReadOnlyList<double> until,
        IReadOnlyList<double>? c1 = null,
        IReadOnlyList<double>? c2 = null,
        IReadOnlyList<double>? c3 = null,
        IReadOnlyList<double>? k1 = null,
        IReadOnlyList<double>? k2 = null,
        double gamma = 1
    )
    {
        double[][] lists = Array.ConvertAll([c1, c2, c3, k1, k2], list => list?.ToArray() ?? [0]);
        return new(new OneFactorTerms(r0, lists, gamma, [.. Require.NotNull(until)]));
    }

    internal override Scheme BestScheme(bool forPrices) => forPrices && Reach.StaysClear ? Scheme.Richardson : Scheme.Split;

    internal override double LowestRate(double maturity) => _dynamics.BoundsUpTo(maturity).Floor;

    /// <summary>A Gaussian model has formulas for its own bonds, which control it better than a copy of itself would.</summary>
    internal override Model? ControlModel(double horizon)
    {
        if (_dynamics.IsGaussian)
            return null;
        var near = _dynamics.Linearised(horizon).Terms;
        double[] Each(Func<Coefficients, double> value) => [.. near.Select(value)];
        return Piecewise(_dynamics.Start, Intervals.Changes, Each(one => one.C1), Each(one => one.C2), k1: Each(one => one.K1));
    }

    /// <summary>No one Vasicek model follows coefficients that change.</summary>
    internal override Vasicek? Guide(double horizon) => null;

    internal override double TiltTowards(Claim option) => new PiecewiseGaussian(_dynamics.Linearised(option.Time)).TiltTowards(option);

    private protected override Model Rebuild(double[] values, Curve? curve) => new OneFactor(_terms.With(values));

    private protected override SchemeSpec[] ListSchemes() => [Split(), .. TaylorSchemes(PlanSteps).Select(NearEdge)];

    /// <summary>The two parts of a log drift pull against each other, so on a long step each overshoots.</summary>
    private SchemeSpec Split()
    {
        double order = _dynamics.Terms.Min(terms => terms.HasEdge ? ElasticNoise.Order(terms.Gamma, terms.Inflow) : 2);
        Hedges? HedgesOf(PathRequest request) => Hedges.Of(Diffusions, Intervals, RangeUpTo(request.LastMaturity), request);
        return new(Scheme.Split, Factors: 1, order, request => new OneFactorSplitPlan(_dynamics, request, BondsAt(request), HedgesOf(request)))
        {
            CanHedge = true,
            LongestStep = _dynamics.HasLogDrift ? 0.5 / Speed : double.PositiveInfinity,
        };
    }

    private SchemeSpec NearEdge(SchemeSpec spec)
    {
        if (!Reach.ReachesEdge)
            return spec;
        double gamma = _dynamics.Terms[0].Gamma;
        bool isUnsound = spec.IsFirstOrder ? spec.Name == Scheme.Milstein && gamma < 0.5 : gamma < 1;
        return spec with
        {
            Order = gamma < 1 ? 0.5 : spec.Order,
            TruncatedAfter = gamma < 1 ? Reach.TimeToEdge : double.PositiveInfinity,
            Objection = isUnsound ? "the rate can reach the zero of k1 + k2·r, where the volatility's slope is infinite. Use split" : null,
        };
    }

    private PathPlan PlanSteps(Scheme scheme, PathRequest request)
    {
        var grid = request.Grid;
        OneFactorDiffusion Of(double start, double h) =>
            scheme == Scheme.Taylor2 ? new(_dynamics, Intervals.OfStep(start, h), h) : new(_dynamics, Intervals.OfStep(start, h));
        var diffusions = grid.Steps == 0 ? Diffusions : grid.PerStep(Intervals.Changes, Of);
        var steps = grid.PerStep(h => new DiffusionStep(h, Math.Sqrt(h), Floor: 0, Guide: 0, GuideSlope: 0));
        if (request.Method.Tilt is { } tilt)
            Steer(steps, grid, tilt);
        bool guided = request.Method.Tilt is not null;
        return new DiffusionPlan<OneFactorDiffusion>(diffusions, _dynamics.Start, scheme, guided, steps, BondsAt(request));
    }

    /// <summary>The measure change's weight solves D′ = κ(t)D − 1 back from −λ at the horizon, with the guide's κ.</summary>
    private void Steer(DiffusionStep[] steps, TimeGrid grid, double tilt)
    {
        var near = _dynamics.Linearised(grid.Horizon);
        double weight = -tilt;
        for (int k = steps.Length - 1; k >= 0; k--)
        {
            double h = grid.Lengths[k];
            double kappa = -near.Terms[Intervals.OfStep(grid.Times[k], h)].C2;
            weight = weight * Scalar.Exp(-kappa * h) + Decay.B(kappa, h);
            steps[k] = steps[k] with { Guide = weight, GuideSlope = kappa * weight - 1 };
        }
    }

    private StateRange RangeUpTo(double horizon) => new OneFactorRange(_dynamics, horizon).States();

    private BondPrices BondsAt(PathRequest request) =>
        Formulas is PiecewiseGaussian gaussian
            ? new AffineBondPrices(request.Observations, gaussian.Bond)
            : Bonds.Prices(request.Observations);
}
