namespace RateHpc;

/// <summary>
/// An HJM model simulated by the method of lines. It is generic in its volatility, so that the level is inlined into the kernel.
/// </summary>
internal sealed class LinesModel<TVolatility>(
    Curve curve,
    TVolatility volatility,
    Parameter[] parameters,
    Func<double[], Curve, Model> rebuild
)
    : Model
    where TVolatility : struct, IForwardVolatility
{
    public override Curve InitialCurve { get; } = Require.NotNull(curve);

    /// <summary>The volatility by time to maturity, unless it is the user's own.</summary>
    public Volatility? Shape { get; init; }

    public bool IsProportional { get; init; }

    internal override IReadOnlyList<Parameter> Parameters => parameters;

    internal override ClosedForms Formulas => Shape is null || IsProportional ? base.Formulas : new LinesForms(InitialCurve, Shape);

    internal override double Speed => Shape?.Speed ?? 0;

    internal override string? Note =>
        IsProportional && InitialCurve.Forward(0) <= 0
            ? "The curve starts at or below zero, and under proportional volatility no forward rate changes its sign."
            : null;

    /// <summary>No forward rate changes its sign under proportional volatility. Near zero the quadrature's can.</summary>
    internal override double LowestRate(double maturity)
    {
        var months = Enumerable.Range(0, (int)(12 * maturity) + 2);
        bool isPositive = IsProportional && months.All(month => InitialCurve.Forward(month / 12.0) >= 1e-4);
        return isPositive ? 0 : double.NegativeInfinity;
    }

    private protected override Model Rebuild(double[] values, Curve? curve) => rebuild(values, curve ?? InitialCurve);

    private protected override SchemeSpec[] ListSchemes()
    {
        var euler = new SchemeSpec(
            Scheme.Euler,
            volatility.Factors,
            Order: 1,
            request => new Plan(new(InitialCurve, volatility, request), volatility)
        )
        {
            HasMaturityGrid = true,
            LongestStep = IsProportional ? LongestStepThatKeepsSigns(Shape!) : double.PositiveInfinity,
        };
        return [euler, euler.Richardson(), .. Shape is null || IsProportional ? [] : Shape.DirectOn(InitialCurve)];
    }

    /// <summary>A forward rate is multiplied by about 1 + σ√h·z, which must stay positive however far out z is likely to be.</summary>
    private static double LongestStepThatKeepsSigns(Volatility shape)
    {
        const double FarthestNormal = 7;
        const int LongestTenor = 30;
        double Variance(int tenor) => Enumerable.Range(0, shape.Factors).Sum(j => Scalar.Square(shape.At(j, tenor)));
        return 1 / (FarthestNormal * FarthestNormal * Enumerable.Range(0, LongestTenor + 1).Max(Variance));
    }

    private sealed class Plan(LinesTables tables, TVolatility volatility) : PathPlan
    {
        public override double Work => tables.Steps.Length * (tables.Factors + tables.Initial.Length * (1.0 + tables.Factors) / 16);

        public override PathKernel Create<V>(Arena arena, StreamKey key) => new LinesKernel<V, TVolatility>(arena, tables, volatility);
    }
}
