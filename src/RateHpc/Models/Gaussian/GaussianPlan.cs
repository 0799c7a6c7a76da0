namespace RateHpc;

/// <summary>Exact joint steps of Gaussian factors and the integral of their sum. n factors take n + 1 normals a step.</summary>
internal sealed class GaussianPlan : PathPlan
{
    private readonly int _count;
    private readonly Step[] _steps;
    private readonly Observed[] _observations;

    public GaussianPlan(GaussianFactors factors, PathRequest request)
    {
        _count = factors.Count;
        _steps = request.Grid.PerStep(factors.Steps.Until, (start, h) => StepOf(factors, start, h));
        _observations = Array.ConvertAll(request.Observations, observation => new Observed(
            factors.MeanRate(observation.Time),
            factors.DiscountLevel(observation.Time),
            Array.ConvertAll(observation.Maturities, maturity => new LogLinearBond(
                factors.BondLevel(observation.Time, maturity),
                Array.ConvertAll(factors.Kappa, k => -Decay.B(k, maturity - observation.Time))
            ))
        ));
    }

    public override double Work => _steps.Length * (_count + 1.0);

    public static SchemeSpec Exact(GaussianFactors factors) =>
        new(Scheme.Exact, factors.Count + 1, Order: null, request => new GaussianPlan(factors, request));

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, this);

    private static Step StepOf(GaussianFactors factors, double start, double h)
    {
        int n = factors.Count,
            size = n + 1;
        double[] kappa = factors.Kappa,
            root = new double[size * size];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                root[i * size + j] = factors.FactorCovariance(i, j, start, h);
                root[n * size + i] += factors.CrossCovariance(i, j, start, h);
            }
        }
        root[^1] = factors.IntegralVariance(start, h);
        Cholesky.Factor(root, size);
        return new(Array.ConvertAll(kappa, k => Scalar.Exp(-k * h)), Array.ConvertAll(kappa, k => Decay.B(k, h)), root);
    }

    /// <summary>Root is the Cholesky factor of the covariance of the factors' and the integral's shocks.</summary>
    private sealed record Step(double[] Persistence, double[] Accrual, double[] Root);

    private sealed record Observed(double MeanRate, double DiscountLevel, LogLinearBond[] Bonds);

    private sealed unsafe class Paths<V>(Arena arena, GaussianPlan plan) : PathKernel
        where V : struct, ILanes<V>
    {
        private readonly double* _factors = arena.Rows(plan._count),
            _integral = arena.Rows(1);
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            for (int i = 0; i < plan._count; i++)
                Row.Fill<V>(_factors + i * Row.Stride, 0, _lanes);
            Row.Fill<V>(_integral, 0, _lanes);
        }

        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            var (persistence, accrual, root) = plan._steps[step];
            int n = plan._count,
                size = n + 1;
            double* integral = _integral;
            for (int factor = 0; factor < n; factor++)
            {
                double* state = _factors + factor * Row.Stride,
                    normal = increments + factor * Row.Stride;
                V decay = persistence[factor],
                    accrue = accrual[factor],
                    shock = root[factor * size + factor],
                    integralShock = root[n * size + factor];
                for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
                {
                    V x = V.Load(state + i),
                        z = V.Load(normal + i);
                    V.Store(V.Fma(z, integralShock, V.Fma(x, accrue, V.Load(integral + i))), integral + i);
                    V.Store(V.Fma(z, shock, x * decay), state + i);
                }
                for (int other = 0; other < factor; other++)
                    Row.Add<V>(state, root[factor * size + other], increments + other * Row.Stride, _lanes);
            }
            Row.Add<V>(integral, root[^1], increments + n * Row.Stride, _lanes);
        }

        [MethodImpl(Kernel)]
        public override void Observe(int observation, Snapshot snapshot)
        {
            var (meanRate, discountLevel, bonds) = plan._observations[observation];
            Row.Scale<V>(snapshot.Rate, 1, _factors, meanRate, _lanes);
            for (int i = 1; i < plan._count; i++)
                Row.Add<V>(snapshot.Rate, 1, _factors + i * Row.Stride, _lanes);
            Row.Exp<V>(snapshot.Discount, -1, _integral, discountLevel, _lanes);
            for (int slot = 0; slot < bonds.Length; slot++)
                bonds[slot].Fill<V>(snapshot.Bond(slot), new(_factors, plan._count), _lanes);
        }
    }
}
