namespace RateHpc;

/// <summary>A model given by the volatilities of its bonds, and simulated as one martingale per maturity (Carverhill and Pang, 1995).</summary>
public class BondVolatilityModel : Model
{
    private readonly BondDynamics _dynamics;
    private readonly Func<double[], Curve, Model> _rebuild;

    private protected BondVolatilityModel(Parameter[] parameters, BondDynamics dynamics, Func<double[], Curve, Model> rebuild)
    {
        Parameters = parameters;
        _dynamics = dynamics;
        _rebuild = rebuild;
    }

    /// <inheritdoc/>
    public override Curve InitialCurve => _dynamics.Curve;

    internal override IReadOnlyList<Parameter> Parameters { get; }

    internal override ClosedForms Formulas => _dynamics.Formulas ?? base.Formulas;

    internal override double Speed => _dynamics.Speed;

    internal override string? Note =>
        _dynamics.FollowsRate ? "Rates can be negative: a step can carry the short rate below zero, where its volatility stops." : null;

    /// <summary>Deterministic volatilities. A bond's is the integral of the forward rates' over its life.</summary>
    /// <exception cref="ArgumentNullException">The curve or the volatility is null.</exception>
    public static BondVolatilityModel Deterministic(Curve curve, Volatility volatility)
    {
        var dynamics = Dynamics(curve, volatility, BondDynamics.Unit) with
        {
            Formulas = volatility.FormulasOn(curve),
            Direct = volatility.DirectOn(curve),
        };
        return new(volatility.Parameters, dynamics, (values, other) => Deterministic(other, volatility.With(values)));
    }

    /// <summary>Volatilities multiplied by √max(r, 0). Simulated short rates and zero rates can be negative.</summary>
    /// <exception cref="ArgumentNullException">The curve or the volatility is null.</exception>
    public static BondVolatilityModel SquareRoot(Curve curve, Volatility volatility)
    {
        var dynamics = Dynamics(curve, volatility, BondDynamics.ShortRate);
        return new(volatility.Parameters, dynamics, (values, other) => SquareRoot(other, volatility.With(values)));
    }

    /// <summary>Volatilities multiplied by √v, where dv = γ(v̄ − v)dt + ξ√v dZ and <paramref name="rho"/> holds Z's correlation with each factor.</summary>
    /// <param name="curve">Today's curve, which the model reprices.</param>
    /// <param name="volatility">The forward rates' volatilities where v is 1.</param>
    /// <param name="v0">Today's v.</param>
    /// <param name="gamma">Its speed of mean reversion, per year.</param>
    /// <param name="vbar">The level that it reverts to.</param>
    /// <param name="xi">Its volatility per √year and per √v.</param>
    /// <param name="rho">One correlation for each factor, with squares that add up to 1 at most.</param>
    /// <exception cref="InvalidInputException">A value is negative or not finite, or rho does not fit the factors.</exception>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public static BondVolatilityModel Stochastic(
        Curve curve,
        Volatility volatility,
        double v0,
        double gamma,
        double vbar,
        double xi,
        IReadOnlyList<double> rho
    )
    {
        const double Rounding = 1e-14;
        int factors = Require.NotNull(volatility).Factors;
        double shared = Require.NotNull(rho).Sum(value => value * value);
        if (rho.Count != factors || !(shared <= 1 + Rounding))
            throw new InvalidInputException(
                Invariant($"rho needs one value for each of the {factors} factors, with squares that add up to 1 at most.")
            );
        Parameter[] parameters =
        [
            .. volatility.Parameters,
            Parameter.NonNegative(v0),
            Parameter.NonNegative(gamma),
            Parameter.NonNegative(vbar),
            Parameter.NonNegative(xi),
            .. Parameter.PerFactor([.. rho.Select(value => Parameter.Within(value, -1, 1, "rho"))]),
        ];
        Model Rebuild(double[] values, Curve other)
        {
            double[] own = values[volatility.Parameters.Length..];
            return Stochastic(other, volatility.With(values), v0: own[0], gamma: own[1], vbar: own[2], xi: own[3], rho: own[4..]);
        }

        // One more factor carries the part of Z that the bonds do not share.
        double unshared = Math.Sqrt(Math.Max(0, 1 - shared));
        var variance = new SquareRootState(v0, gamma * vbar, gamma, [.. rho.Select(value => xi * value), xi * unshared]);
        var bonds = Dynamics(curve, volatility, level: 0);
        (double, double) Shape(int factor, double tenor) => factor < factors ? bonds.Shape(factor, tenor) : (0, 0);
        var dynamics = new BondDynamics(curve, new int[factors + 1], Shape, [variance], Math.Max(gamma, volatility.Speed))
        {
            Direct = DirectOf(curve, volatility, new(v0, gamma * vbar, gamma, Shift: 0), xi, [.. rho]),
        };
        return new(parameters, dynamics, Rebuild);
    }

    /// <summary>Mid-step volatilities leave an error of order 2 where nothing else moves, so there is no first-order term to extrapolate.</summary>
    internal override Scheme BestScheme(bool forPrices) =>
        _dynamics.Levels[0] == BondDynamics.Unit ? Scheme.Euler : base.BestScheme(forPrices);

    private protected override Model Rebuild(double[] values, Curve? curve) => _rebuild(values, curve ?? InitialCurve);

    private protected override SchemeSpec[] ListSchemes()
    {
        var euler = new SchemeSpec(Scheme.Euler, _dynamics.Levels.Length, Order: 1, request => new MartingalePlan(_dynamics, request))
        {
            ExactMartingales = true,
            HasVolatilityPoint = true,
            LongestStep = 2 / _dynamics.States.Select(state => Math.Abs(state.Kappa)).DefaultIfEmpty().Max(),
        };
        return [euler, euler.Richardson(), .. _dynamics.Direct];
    }

    /// <summary>Factor j has the part ρⱼ of Z, so what is left of the factors has the correlations δᵢⱼ − ρᵢρⱼ.</summary>
    private static SchemeSpec[] DirectOf(Curve curve, Volatility volatility, LinearDrift drift, double xi, double[] rho)
    {
        if (volatility.FactorsOn(curve) is not { Count: <= RandomVariance.MostFactors } factors)
            return [];
        double Loading(double tenor) => -rho.Select((share, j) => share * volatility.Integral(j, tenor)).Sum();
        double Covariance(int i, int j) => volatility.At(i, 0) * volatility.At(j, 0) * ((i == j ? 1 : 0) - rho[i] * rho[j]);
        return [new RandomVariance(curve, drift, xi, Loading, factors.Kappa, Covariance).Direct];
    }

    private static BondDynamics Dynamics(Curve curve, Volatility volatility, int level) =>
        new(
            Require.NotNull(curve),
            [.. Enumerable.Repeat(level, Require.NotNull(volatility).Factors)],
            (j, tenor) => (-volatility.Integral(j, tenor), -volatility.At(j, tenor)),
            [],
            volatility.Speed
        );
}
