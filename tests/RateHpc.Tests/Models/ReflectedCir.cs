namespace RateHpc.Tests;

/// <summary>
/// CIR as Andersen steps it: under √|r|, with no floor. The product truncates instead, which shows where a long step carries the
/// rate below zero. This model runs on the product's kernels, so that his cases with a few steps test them too.
/// </summary>
internal sealed class ReflectedCir(double r0, double kappa, double theta, double sigma) : ShortRateModel(kappa)
{
    internal override IReadOnlyList<Parameter> Parameters => [];

    internal override Vasicek Guide(double horizon) => new Cir(r0, Kappa, theta, sigma).Guide(horizon);

    private protected override Model Rebuild(double[] values, Curve curve) => this;

    private protected override SchemeSpec[] ListSchemes() => TaylorSchemes(Plan);

    private PathPlan Plan(Scheme scheme, PathRequest request) =>
        PlanDiffusion(
            new Diffusion(DriftTerms.Reverting(r0, Kappa, theta).Drift, sigma),
            r0,
            scheme,
            request,
            new AffineBondPrices(request.Observations, _ => default)
        );

    private readonly struct Diffusion(LinearDrift drift, double sigma) : IDiffusion
    {
        public static bool PowerIsCostly => false;

        public LinearTerms<V> Terms<V>()
            where V : struct, ILanes<V> => new(drift, sigma);

        public V Floored<V>(V x, V floor)
            where V : struct, ILanes<V> => x;

        public V Power<V>(V x)
            where V : struct, ILanes<V> => V.Sqrt(VectorMath.Abs(x));

        public Jet<V> Drift<V>(in LinearTerms<V> terms, V x)
            where V : struct, ILanes<V> => terms.Drift(x);

        public Jet<V> Rate<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => new(x, 1, 0);

        public Jet<V> RateVolatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => Volatility(terms, x, power);

        public V Reported<V>(V x)
            where V : struct, ILanes<V> => x;

        public Jet<V> Volatility<V>(in LinearTerms<V> terms, V x, V power)
            where V : struct, ILanes<V> => new(power * terms.Sigma, terms.Sigma / (power * 2), -terms.Sigma / (power * power * power * 4));
    }
}
