namespace RateHpc;

/// <summary>A model given by the volatilities of its bonds, and simulated as one martingale per maturity (Carverhill and Pang, 1995).</summary>
public class BondVolatilityModel : Model
{
    private readonly BondDynamics _dynamics;

    private protected BondVolatilityModel(BondDynamics dynamics) => _dynamics = dynamics;

    /// <inheritdoc/>
    public override Curve InitialCurve => _dynamics.Curve;

    internal override ClosedForms Formulas => _dynamics.Formulas ?? base.Formulas;

    internal override double Speed => _dynamics.Speed;

    /// <summary>Deterministic volatilities. A bond's is the integral of the forward rates' over its life.</summary>
    public static BondVolatilityModel Deterministic(Curve curve, Volatility volatility) =>
        new(Dynamics(curve, volatility, BondDynamics.Unit) with { Formulas = volatility.FormulasOn(curve) });

    /// <summary>Volatilities multiplied by √r, which keeps rates from going negative.</summary>
    public static BondVolatilityModel SquareRoot(Curve curve, Volatility volatility) =>
        new(Dynamics(curve, volatility, BondDynamics.ShortRate));

    /// <summary>Volatilities multiplied by √v, where dv = γ(v̄ − v)dt + ξ√v dZ and <paramref name="rho"/> holds Z's correlation with each factor.</summary>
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
        int factors = volatility.Factors;
        double shared = rho.Sum(value => value * value);
        if (rho.Count != factors || !(shared <= 1))
            throw new InvalidInputException(
                Invariant($"rho needs one value for each of the {factors} factors, with squares that add up to 1 at most.")
            );
        Require.NonNegative(xi);
        var variance = new SquareRootState(
            Require.NonNegative(v0),
            Require.NonNegative(gamma) * Require.NonNegative(vbar),
            gamma,
            [.. rho.Select(value => xi * value), xi * Math.Sqrt(1 - shared)]
        );
        var bonds = Dynamics(curve, volatility, 0);
        return new(
            new BondDynamics(
                curve,
                new int[factors + 1],
                (j, tenor) => j < factors ? bonds.Shape(j, tenor) : (0, 0),
                [variance],
                Math.Max(gamma, volatility.Speed)
            )
        );
    }

    /// <summary>Mid-step volatilities leave an error of order 2 where nothing else moves, so there is no first-order term to extrapolate.</summary>
    internal override Scheme BestScheme(bool forPrices) =>
        _dynamics.Levels[0] == BondDynamics.Unit ? Scheme.Euler : base.BestScheme(forPrices);

    private protected override SchemeSpec[] ListSchemes()
    {
        var euler = new SchemeSpec(Scheme.Euler, _dynamics.Levels.Length, Order: 1, request => new MartingalePlan(_dynamics, request))
        {
            ExactMartingales = true,
            HasVolatilityPoint = true,
        };
        return [euler, euler.Richardson()];
    }

    private static BondDynamics Dynamics(Curve curve, Volatility volatility, int level) =>
        new(
            curve,
            [.. Enumerable.Repeat(level, volatility.Factors)],
            (j, tenor) => (-volatility.Integral(j, tenor), -volatility.At(j, tenor)),
            [],
            volatility.Speed
        );
}
