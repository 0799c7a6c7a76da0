namespace RateHpc;

/// <summary>Euler steps of <see cref="MartingaleLines"/>: factor j has Qⱼ = sⱼh and Uⱼ = √Qⱼ·zⱼ, at its variance level sⱼ.</summary>
internal sealed class MartingalePlan : PathPlan
{
    private readonly BondDynamics _dynamics;
    private readonly TimeGrid _grid;
    private readonly Observation[] _observations;
    private readonly MartingaleLines _lines;

    public MartingalePlan(BondDynamics dynamics, PathRequest request)
    {
        _dynamics = dynamics;
        _grid = request.Grid;
        _observations = request.Observations;
        (double, double) Loading(int factor, double maturity, double time) => dynamics.Shape(factor, maturity - time);
        _lines = new(dynamics.Curve, request, dynamics.Levels.Length, Loading, RateSteps(dynamics, request));
    }

    public override double Work => _lines.Work;

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, this, _dynamics);

    /// <summary>The steps after which a line must hold the short rate. A rate that is a sum of the states needs none.</summary>
    private static int[] RateSteps(BondDynamics dynamics, PathRequest request)
    {
        if (dynamics.FollowsRate)
            return [.. Enumerable.Range(0, request.Grid.Steps + 1)];
        return request.NeedsRate && dynamics.RateWeights is null ? request.Grid.ObservedSteps : [];
    }

    private sealed unsafe class Paths<V>(Arena arena, MartingalePlan plan, BondDynamics dynamics) : PathKernel
        where V : struct, ILanes<V>
    {
        private readonly PathRows _lines = arena.Rows(plan._lines.Count);
        private readonly PathRows _states = arena.Rows(dynamics.States.Length);
        private readonly PathRows _drivers = arena.Rows(2 * dynamics.Levels.Length);
        private readonly double* _shock = arena.Rows(1);
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            plan._lines.Start<V>(_lines, _lanes);
            for (int i = 0; i < dynamics.States.Length; i++)
                _states[i].Fill<V>(dynamics.States[i].Start, _lanes);
        }

        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            V h = plan._grid.Lengths[step];
            for (int j = 0; j < dynamics.Levels.Length; j++)
            {
                int level = dynamics.Levels[j];
                double* source =
                    level == BondDynamics.Unit ? null
                    : level == BondDynamics.ShortRate ? _lines[plan._lines.RateLine(step)]
                    : (double*)_states[level];
                double* u = _drivers[2 * j],
                    z = increments + j * Row.Stride;
                for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
                {
                    V q = source is null ? h : V.Max(0, V.Load(source + i)) * h;
                    V.Store(V.Sqrt(q) * V.Load(z + i), u + i);
                    V.Store(q, u + Row.Stride + i);
                }
            }
            plan._lines.Advance<V>(step, _lines, _drivers, _lanes);
            for (int s = 0; s < dynamics.States.Length; s++)
                MoveState(_states[s], dynamics.States[s], plan._grid.Lengths[step], increments);
        }

        public override void Observe(int observation, Snapshot snapshot)
        {
            int rateLine = plan._lines.RateLine(plan._grid.ObservedSteps[observation]);
            Row.Fill<V>(snapshot.Rate, 0, _lanes);
            if (rateLine >= 0)
                Row.Add<V>(snapshot.Rate, 1, _lines[rateLine], _lanes);
            if (dynamics.RateWeights is { } weights)
                AddStates(snapshot.Rate, weights);
            plan._lines.Observe<V>(observation, _lines, snapshot, _lanes);
            for (int slot = 0; slot < plan._observations[observation].Maturities.Length; slot++)
                Row.Exp<V>(snapshot.Bond(slot), 1, snapshot.Bond(slot), 0, _lanes);
        }

        /// <summary>A state that an Euler step took below zero counts as zero.</summary>
        private void AddStates(double* rate, double[] weights)
        {
            for (int s = 0; s < weights.Length; s++)
            {
                Row.Scale<V>(_shock, weights[s], _states[s], 0, _lanes);
                Row.Floor<V>(_shock, 0, _lanes);
                Row.Add<V>(rate, 1, _shock, _lanes);
            }
        }

        [MethodImpl(Kernel)]
        private void MoveState(double* row, SquareRootState state, double h, double* increments)
        {
            Row.Fill<V>(_shock, 0, _lanes);
            for (int j = 0; j < state.Shocks.Length; j++)
                Row.Add<V>(_shock, state.Shocks[j] * Math.Sqrt(h), increments + j * Row.Stride, _lanes);
            V inflow = state.Level * h,
                pull = -state.Kappa * h;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V s = V.Load(row + i),
                    positive = V.Max(0, s);
                V.Store(V.Fma(V.Sqrt(positive), V.Load(_shock + i), V.Fma(positive, pull, s + inflow)), row + i);
            }
        }
    }
}
