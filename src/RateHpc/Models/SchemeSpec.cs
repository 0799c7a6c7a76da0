namespace RateHpc;

/// <summary>Everything about one scheme of one model, so that nothing downstream asks which model it has.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="Factors">Increments per step; none for a scheme that draws its own numbers or takes no steps.</param>
/// <param name="Order">The weak order in the time step, or null for a scheme without bias.</param>
/// <param name="Plan">Works out the constants of a run.</param>
internal sealed record SchemeSpec(Scheme Name, int Factors, double? Order, Func<PathRequest, PathPlan> Plan)
{
    /// <summary>Why the scheme is unsound at the model's parameters, if it is.</summary>
    public string? Objection { get; init; }

    /// <summary>The longest step, in years, on which it keeps its paths possible.</summary>
    public double LongestStep { get; init; } = double.PositiveInfinity;

    /// <summary>The years after which it may step past a floor that the rate reaches, which biases it far more than usual.</summary>
    public double TruncatedAfter { get; init; } = double.PositiveInfinity;

    /// <summary>Whether discounted bond prices have exactly the initial curve as their mean, whatever the step.</summary>
    public bool ExactMartingales { get; init; } = Order is null;

    /// <summary>
    /// Where the measure can be changed: the λ of <see cref="Discretisation.Tilt"/> that steers paths towards an option's payoff.
    /// </summary>
    public Func<Claim, double>? TiltTowards { get; init; }

    /// <summary>Whether it fills <see cref="Snapshot.Gains"/> for <see cref="PathRequest.Hedged"/>.</summary>
    public bool CanHedge { get; init; }

    /// <summary>Whether it holds the curve on nodes, and so understands the quadrature, the anchor and the forward measure.</summary>
    public bool HasMaturityGrid { get; init; }

    /// <summary>Whether it takes bond volatilities at one point of each step.</summary>
    public bool HasVolatilityPoint { get; init; }

    /// <summary>Normals that a path takes once, and uses at every observation. Each has its right law, but they form no path.</summary>
    public int EndNormals { get; init; }

    /// <summary>
    /// Where <see cref="Plan"/> takes each observation under its own forward measure, which leaves nothing random in a fixed payment: the
    /// plan of risk-neutral discount factors for those. Neither plan gives the short rate.
    /// </summary>
    public Func<PathRequest, PathPlan>? PlanOfCash { get; init; }

    /// <summary>Whether it first tabulates the law of each observation.</summary>
    public bool HasTables { get; init; }

    /// <summary>The times at which <see cref="PlanOfCash"/> leaves nothing random, so that a discount factor is today's curve's.</summary>
    public Func<double, bool> TakesFromCurve { get; init; } = _ => false;

    /// <summary>For Richardson, the scheme that is run at two step sizes.</summary>
    public SchemeSpec? Extrapolates { get; private init; }

    public bool IsSound => Objection is null;

    public bool HasBias => Order is not null;

    public bool TakesIncrements => Factors + EndNormals > 0;

    /// <summary>Matching two moments proves no order above 1, but usually shows 2.</summary>
    public bool MayShowOrder2 => Order >= 2 || Name is Scheme.Qe or Scheme.Direct;

    public bool IsDirect => PlanOfCash is not null;

    public bool CanChangeMeasure => TiltTowards is not null;

    /// <summary>Whether a step moves a whole curve, and so costs many times that of a few factors.</summary>
    public bool MovesCurve => HasMaturityGrid || HasVolatilityPoint;

    /// <summary>
    /// Whether a step draws from the transition law, or from its first two moments, and has no drift that could be altered.
    /// </summary>
    public bool FollowsLaw => Name is Scheme.Exact or Scheme.Qe;

    /// <summary>Euler and Milstein, for which increments of ±1 will do.</summary>
    public bool IsFirstOrder => Name is Scheme.Euler or Scheme.Milstein;

    /// <summary>The scheme by which a control model follows this one on the same increments.</summary>
    public Scheme ForControl => FollowsLaw || Name == Scheme.Split ? Scheme.Taylor2 : Name;

    /// <summary>What to warn of where nothing measures the bias.</summary>
    public string? Caution(double horizon) =>
        horizon > TruncatedAfter
            ? $"the rate reaches its floor, which the {Names.Of(Name)} scheme steps past. Its bias can be several times the rate, and "
                + "falls only as the root of the step. Leave the scheme to auto."
            : null;

    /// <summary>This scheme at two step sizes, which gains an order.</summary>
    public SchemeSpec Richardson() =>
        this with { Name = Scheme.Richardson, Order = Order + 1, LongestStep = LongestStep / 2, Extrapolates = this };
}
