namespace RateHpc;

/// <summary>
/// CIR steps that never leave [0, ∞): exact draws, or the quadratic-exponential scheme.
/// The integral over a step is weight·(x + x′) + constant, chosen so that its conditional mean is exact. With κ below zero the
/// constant is negative, so the integral is also held to that of the floor.
/// </summary>
internal sealed class CirTransitionPlan(LinearDrift drift, double variance, bool isExact, PathRequest request, BondPrices bonds)
    : PathPlan
{
    private readonly Step[] _steps = request.Grid.PerStep(h =>
        Step.Of(drift, variance, h, isExact ? request.Substeps : 1)
    );

    public override double Work => _steps.Length * 3.0 * request.Substeps;

    public override PathKernel Create<V>(Arena arena, StreamKey key) =>
        new Paths<V>(
            arena,
            drift,
            _steps,
            bonds,
            request.Substeps,
            isExact ? new NoncentralChiSquare<V>(arena, key, 4 * drift.Level / variance) : null
        );

    /// <summary>x′ has mean Persistence·x + Inflow and is Scale times a chi-square.</summary>
    private readonly record struct Step(double Persistence, double Inflow, double Scale, double Weight, double Constant, double Least)
    {
        public static Step Of(LinearDrift drift, double variance, double h, int substeps)
        {
            double k = drift.Kappa,
                b = Decay.B(k, h),
                weight = b / (1 + Scalar.Exp(-k * h)),
                part = Decay.B(k, h / substeps);
            return new(
                Scalar.Exp(-k * h / substeps),
                drift.Level * part,
                variance * part / 4,
                weight,
                drift.Level * (Decay.IntegralOfB(k, h) - weight * b) - drift.Shift * h,
                -drift.Shift * h
            );
        }
    }

    private sealed unsafe class Paths<V>(
        Arena arena,
        LinearDrift drift,
        Step[] steps,
        BondPrices bonds,
        int substeps,
        NoncentralChiSquare<V>? exact
    ) : PathKernel
        where V : struct, ILanes<V>
    {
        private readonly double* _state = arena.Rows(1),
            _next = arena.Rows(1),
            _integral = arena.Rows(1);
        private readonly QuadraticExponential<V> _qe = new(arena);
        private int _lanes;

        public override void Start(PathBlock block)
        {
            Row.Fill<V>(_state, drift.Start, _lanes = block.Lanes);
            Row.Fill<V>(_integral, 0, _lanes);
            exact?.Start(block);
        }

        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            ref readonly var constants = ref steps[step];
            double* state = _state,
                next = _next,
                integral = _integral;
            if (exact is null)
            {
                DrawByMoments(constants, increments);
            }
            else
            {
                for (int part = 0; part < substeps; part++)
                {
                    Row.Scale<V>(next, constants.Persistence / constants.Scale, part == 0 ? state : next, 0, _lanes);
                    exact.Draw(next);
                    Row.Scale<V>(next, constants.Scale, next, 0, _lanes);
                }
            }
            V weight = constants.Weight,
                constant = constants.Constant,
                least = constants.Least;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V part = V.Fma(V.Load(state + i) + V.Load(next + i), weight, constant);
                V.Store(V.Load(integral + i) + V.Max(least, part), integral + i);
                V.Store(V.Load(next + i), state + i);
            }
        }

        public override void Observe(int observation, Snapshot snapshot)
        {
            Row.Scale<V>(snapshot.Rate, 1, _state, -drift.Shift, _lanes);
            Row.Exp<V>(snapshot.Discount, -1, _integral, 0, _lanes);
            bonds.Fill<V>(observation, snapshot, _lanes);
        }

        [MethodImpl(Kernel)]
        private void DrawByMoments(in Step step, double* normals)
        {
            double* means = _qe.Means,
                ratios = _qe.Ratios;
            V persistence = step.Persistence,
                inflow = step.Inflow,
                halfInflow = step.Inflow / 2,
                spread = 4 * step.Scale;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V mean = V.Fma(V.Load(_state + i), persistence, inflow);
                V.Store(mean, means + i);
                V.Store(spread * (mean - halfInflow) / V.Max(1e-200, mean * mean), ratios + i);
            }
            _qe.Draw(_next, normals, _lanes);
        }
    }
}
