namespace RateHpc;

/// <summary>CIR steps that never leave [0, ∞): exact draws, or the quadratic-exponential scheme.</summary>
internal sealed class CirTransitionPlan(LinearDrift drift, double variance, bool isExact, PathRequest request, BondPrices bonds)
    : PathPlan
{
    private readonly SquareRootStep[] _steps = request.Grid.PerStep(h =>
        SquareRootStep.Of(drift, variance, h, isExact ? request.Substeps : 1)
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

    private sealed unsafe class Paths<V>(
        Arena arena,
        LinearDrift drift,
        SquareRootStep[] steps,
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
            _lanes = block.Lanes;
            Row.Fill<V>(_state, drift.Start, _lanes);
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
                constants.FillMoments(_qe, state, _lanes);
                _qe.Draw(next, increments, _lanes, SideWork);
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
    }
}
