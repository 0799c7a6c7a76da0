namespace RateHpc;

/// <summary>A one-factor model in which the short rate is a function of a diffusion.</summary>
public abstract class ShortRateModel : Model
{
    /// <summary>The floor of first-order schemes: zero in effect, yet safe to divide by.</summary>
    internal const double AlmostZero = 1e-100;

    /// <summary>The years over which a polynomial can stand for exp(−∫r).</summary>
    private const double LongestPolynomialDiscount = 2;

    private protected ShortRateModel(double kappa) => Kappa = Require.Finite(kappa);

    internal double Kappa { get; }

    internal override double Speed => Math.Abs(Kappa);

    internal override Model? ControlModel(double horizon) => Guide(horizon);

    /// <summary>
    /// The Vasicek model with this one's mean reversion and its variance at the horizon. It steers the measure change and serves as a
    /// control. Null where there is none.
    /// </summary>
    internal abstract Vasicek? Guide(double horizon);

    /// <summary>The λ of the measure change for an option.</summary>
    internal virtual double TiltTowards(Claim option) => Guide(option.Time)!.TiltTowards(option);

    /// <summary>Euler, Milstein, Taylor 2 and its extrapolation, each able to change the measure.</summary>
    private protected SchemeSpec[] TaylorSchemes(Func<Scheme, PathRequest, PathPlan> plan)
    {
        SchemeSpec Taylor(Scheme scheme, double order) =>
            new(scheme, Factors: 1, order, request => plan(scheme, request))
            {
                TiltTowards = TiltTowards,
                LongestStep = Math.Min(1 / Speed, LongestPolynomialDiscount),
            };
        var secondOrder = Taylor(Scheme.Taylor2, 2);
        return [Taylor(Scheme.Euler, 1), Taylor(Scheme.Milstein, 1), secondOrder, secondOrder.Richardson()];
    }

    /// <summary>
    /// The Vasicek rate with this unshifted drift whose variance at the horizon is that of a local variance taken along its mean.
    /// </summary>
    private protected Vasicek MatchVariance(LinearDrift drift, double horizon, Func<double, double> localVariance)
    {
        double LeftAtHorizon(double t) => Scalar.Exp(-2 * Kappa * (horizon - t)) * localVariance(drift.Mean(t));
        double variance =
            horizon == 0 ? localVariance(drift.Start) : Decay.Integrate(LeftAtHorizon, 3 * Speed, horizon) / Decay.B(2 * Kappa, horizon);
        return new Vasicek(DriftTerms.Affine(drift.Start, Kappa, drift.Level), Math.Sqrt(variance));
    }

    /// <summary>Order 2 divides by the state, so a model may give it a floor for each length of step.</summary>
    private protected PathPlan PlanDiffusion<TDiffusion>(
        TDiffusion diffusion,
        double start,
        Scheme scheme,
        PathRequest request,
        BondPrices bonds,
        Func<double, double>? floorOfOrder2 = null
    )
        where TDiffusion : struct, IDiffusion
    {
        var grid = request.Grid;
        double FloorAt(double h) =>
            scheme == Scheme.Taylor2 && floorOfOrder2 is not null ? Math.Max(AlmostZero, floorOfOrder2(h)) : AlmostZero;
        var steps = grid.PerStep(h => new DiffusionStep(h, Math.Sqrt(h), FloorAt(h), Guide: 0, GuideSlope: 0));
        if (request.Method.Tilt is { } tilt)
            Steer(steps, grid, tilt);
        bool guided = request.Method.Tilt is not null;
        return new DiffusionPlan<TDiffusion>([diffusion], start, scheme, guided, steps, bonds);
    }

    /// <summary>The measure change has weight D(t) = B(κ, T − t) − λe^(−κ(T − t)), so D′ = κD − 1.</summary>
    private void Steer(DiffusionStep[] steps, TimeGrid grid, double tilt)
    {
        for (int k = 0; k < steps.Length; k++)
        {
            double left = grid.Horizon - grid.Times[k];
            double weight = Decay.B(Kappa, left) - tilt * Scalar.Exp(-Kappa * left);
            steps[k] = steps[k] with { Guide = weight, GuideSlope = Kappa * weight - 1 };
        }
    }
}
