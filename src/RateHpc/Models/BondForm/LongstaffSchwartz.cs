namespace RateHpc;

/// <summary>r = αx + βy with dx = (γ − δx)dt + √x dW₁ and dy = (η − νy)dt + √y dW₂ (Longstaff and Schwartz, 1992).</summary>
/// <param name="x0">Today's first state.</param>
/// <param name="y0">Today's second state.</param>
/// <param name="alpha">The rate per unit of x, as a decimal.</param>
/// <param name="beta">The rate per unit of y, as a decimal.</param>
/// <param name="gamma">The constant drift of x, per year.</param>
/// <param name="delta">The speed of mean reversion of x, per year.</param>
/// <param name="eta">The constant drift of y, per year.</param>
/// <param name="nu">The speed of mean reversion of y, per year.</param>
/// <exception cref="InvalidInputException">A value is not finite, or one other than delta and nu is negative.</exception>
public sealed class LongstaffSchwartz(double x0, double y0, double alpha, double beta, double gamma, double delta, double eta, double nu)
    : BondVolatilityModel(
        [
            Parameter.NonNegative(x0),
            Parameter.NonNegative(y0),
            Parameter.NonNegative(alpha),
            Parameter.NonNegative(beta),
            Parameter.NonNegative(gamma),
            Parameter.Free(delta),
            Parameter.NonNegative(eta),
            Parameter.Free(nu),
        ],
        Dynamics([alpha, beta], [new(x0, gamma, delta, [1, 0]), new(y0, eta, nu, [0, 1])]),
        (p, _) => new LongstaffSchwartz(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7])
    )
{
    /// <summary>Along (α, β), the shortest move of the two states.</summary>
    internal override double[] StartDirection
    {
        get
        {
            double[] weights = [Parameters[2].Value, Parameters[3].Value];
            double square = Math.Max(double.Epsilon, Scalar.Dot(weights, weights));
            return [weights[0] / square, weights[1] / square, .. new double[Parameters.Count - 2]];
        }
    }

    internal override double LowestRate(double maturity) => 0;

    /// <summary>The martingales of the bond form can pass 1 where rates are low, so scenarios step the two states instead.</summary>
    internal override Scheme BestScheme(bool forPrices) => forPrices ? Scheme.Richardson : Scheme.Qe;

    private protected override SchemeSpec[] ListSchemes()
    {
        Cir[] rates = [Rate(Parameters, factor: 0), Rate(Parameters, factor: 1)];
        var steps = Array.ConvertAll(rates, rate => rate.Spec(Scheme.Qe));
        var draws = Array.ConvertAll(rates, rate => rate.Spec(Scheme.Direct));
        var qe = new SchemeSpec(Scheme.Qe, Factors: 2, Order: 1, Sum(steps[0].Plan, steps[1].Plan));
        var direct = new SchemeSpec(Scheme.Direct, Factors: 0, Order: null, Sum(draws[0].Plan, draws[1].Plan))
        {
            EndNormals = 2,
            HasTables = true,
            PlanOfCash = Sum(draws[0].PlanOfCash!, draws[1].PlanOfCash!),
            Objection = draws[0].Objection ?? draws[1].Objection,
        };
        return [.. base.ListSchemes(), qe, direct];
    }

    private static Func<PathRequest, PathPlan> Sum(Func<PathRequest, PathPlan> first, Func<PathRequest, PathPlan> second) =>
        request => new SumOfRatesPlan([first(request), second(request)], request);

    /// <summary>αx or βy.</summary>
    private static Cir Rate(IReadOnlyList<Parameter> parameters, int factor)
    {
        double start = parameters[factor].Value;
        double weight = parameters[2 + factor].Value;
        double level = parameters[4 + 2 * factor].Value;
        double kappa = parameters[5 + 2 * factor].Value;
        return new(DriftTerms.Affine(weight * start, kappa, weight * level), Math.Sqrt(weight));
    }

    /// <summary>Each weighted state is a CIR rate with σ² equal to its weight, so a bond is a product of two CIR bonds.</summary>
    private static BondDynamics Dynamics(double[] weights, SquareRootState[] states)
    {
        SquareRootBond Bond(int j) => new(weights[j] * states[j].Level, states[j].Kappa, weights[j]);
        double Start(int j) => weights[j] * states[j].Start;
        var curve = new FormulaCurve(
            t => Bond(0).At(t).LogPrice(Start(0)) + Bond(1).At(t).LogPrice(Start(1)),
            t => Bond(0).Forward(t, Start(0)) + Bond(1).Forward(t, Start(1))
        );
        (double, double) Shape(int j, double tenor)
        {
            double loading = Bond(j).Loading(tenor);
            return (-weights[j] * loading, -weights[j] * Bond(j).LoadingSlope(loading));
        }
        return new(curve, [0, 1], Shape, states, states.Max(state => Math.Abs(state.Kappa))) { RateWeights = weights };
    }
}
