namespace RateHpc;

/// <summary>
/// Each maturity q has a line ln(P(0, q)·R_q), the log of its discounted bond price, and a line f(t, q) if the short rate is wanted at q.
/// With Uⱼ = √(sⱼh)·zⱼ and Qⱼ = sⱼh, a step adds Σ(vⱼUⱼ − ½vⱼ²Qⱼ) to the first and Σ(−vⱼ′Uⱼ + vⱼvⱼ′Qⱼ) to the second.
/// </summary>
internal sealed class MartingalePlan : PathPlan
{
    private readonly BondDynamics _dynamics;
    private readonly TimeGrid _grid;
    private readonly int _factors;
    private readonly double[] _initial;

    /// <summary>For each step, the weights of U and Q for each line still in use. Lines are ordered so that those come first.</summary>
    private readonly double[][] _weights;
    private readonly int[] _rateLines;
    private readonly (int Discount, int[] Bonds)[] _observations;

    public MartingalePlan(BondDynamics dynamics, PathRequest request)
    {
        _dynamics = dynamics;
        _grid = request.Grid;
        _factors = dynamics.Levels.Length;
        var lastUse = new Dictionary<Line, int>();
        static Line LineOf(double maturity, bool isForward = false) => new(Math.Round(maturity, 12), isForward);
        int[] rateSteps =
            dynamics.FollowsRate ? [.. Enumerable.Range(0, _grid.Steps + 1)]
            : request.NeedsRate && dynamics.RateWeights is null ? _grid.ObservedSteps
            : [];
        foreach (int step in rateSteps)
            lastUse[LineOf(_grid.Times[step], true)] = step;
        for (int observation = 0; observation < request.Observations.Length; observation++)
        {
            foreach (double maturity in request.Observations[observation].Maturities.Append(request.Observations[observation].Time))
                lastUse[LineOf(maturity)] = _grid.ObservedSteps[observation];
        }
        Line[] lines = [.. lastUse.Keys.OrderByDescending(line => lastUse[line])];
        Require.Within(lines.Length, 0, Limits.MaturityNodes, "The number of distinct maturities");
        Work = lastUse.Values.Sum(steps => (double)steps) * _factors / 8 + _grid.Steps * _factors;
        Require.Within(16 * Work, 0, Limits.TableCells, "The size of the volatility tables (steps times maturities times factors)");

        var index = lines.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        _initial = Array.ConvertAll(lines, line =>
            line.IsForward ? dynamics.Curve.Forward(line.Maturity) : dynamics.Curve.LogDiscount(line.Maturity)
        );
        _rateLines = Array.ConvertAll(_grid.Times, time => index.GetValueOrDefault(LineOf(time, true), -1));
        _observations = Array.ConvertAll(request.Observations, observation =>
            (index[LineOf(observation.Time)], Array.ConvertAll(observation.Maturities, maturity => index[LineOf(maturity)]))
        );
        _weights = new double[_grid.Steps][];
        for (int k = 0, live = lines.Length; k < _grid.Steps; k++)
        {
            while (lastUse[lines[live - 1]] <= k)
                live--;
            double time = _grid.Times[k] + (request.Method.VolatilityAtStart ? 0 : _grid.Lengths[k] / 2);
            double[] weights = _weights[k] = new double[2 * live * _factors];
            for (int i = 0; i < live * _factors; i++)
            {
                var (v, slope) = dynamics.Shape(i % _factors, lines[i / _factors].Maturity - time);
                (weights[2 * i], weights[2 * i + 1]) = lines[i / _factors].IsForward ? (-slope, v * slope) : (v, -v * v / 2);
            }
        }
    }

    public override double Work { get; }

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, this, _dynamics);

    private readonly record struct Line(double Maturity, bool IsForward);

    private sealed unsafe class Paths<V>(Arena arena, MartingalePlan plan, BondDynamics dynamics) : PathKernel
        where V : struct, ILanes<V>
    {
        private readonly double* _lines = arena.Rows(plan._initial.Length),
            _states = arena.Rows(dynamics.States.Length),
            _drivers = arena.Rows(2 * plan._factors),
            _shock = arena.Rows(1);
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            for (int i = 0; i < plan._initial.Length; i++)
                Row.Fill<V>(Line(i), plan._initial[i], _lanes);
            for (int i = 0; i < dynamics.States.Length; i++)
                Row.Fill<V>(_states + i * Row.Stride, dynamics.States[i].Start, _lanes);
        }

        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            int factors = plan._factors;
            V h = plan._grid.Lengths[step];
            for (int j = 0; j < factors; j++)
            {
                int level = dynamics.Levels[j];
                double* source =
                    level == BondDynamics.Unit ? null
                    : level == BondDynamics.ShortRate ? Line(plan._rateLines[step])
                    : _states + level * Row.Stride;
                double* u = _drivers + 2 * j * Row.Stride,
                    z = increments + j * Row.Stride;
                for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
                {
                    V q = source is null ? h : V.Max(0, V.Load(source + i)) * h;
                    V.Store(V.Sqrt(q) * V.Load(z + i), u + i);
                    V.Store(q, u + Row.Stride + i);
                }
            }
            double[] weights = plan._weights[step];
            for (int k = 0; 2 * k < weights.Length; k++)
            {
                double* line = Line(k / factors),
                    u = _drivers + 2 * (k % factors) * Row.Stride;
                V ofU = weights[2 * k],
                    ofQ = weights[2 * k + 1];
                for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
                    V.Store(V.Fma(V.Load(u + i), ofU, V.Fma(V.Load(u + Row.Stride + i), ofQ, V.Load(line + i))), line + i);
            }
            for (int s = 0; s < dynamics.States.Length; s++)
                MoveState(_states + s * Row.Stride, dynamics.States[s], plan._grid.Lengths[step], increments);
        }

        public override void Observe(int observation, Snapshot snapshot)
        {
            var (discount, bonds) = plan._observations[observation];
            int rateLine = plan._rateLines[plan._grid.ObservedSteps[observation]];
            Row.Fill<V>(snapshot.Rate, 0, _lanes);
            if (rateLine >= 0)
                Row.Add<V>(snapshot.Rate, 1, Line(rateLine), _lanes);

            for (int s = 0; dynamics.RateWeights is not null && s < dynamics.States.Length; s++)
            {
                Row.Scale<V>(_shock, dynamics.RateWeights[s], _states + s * Row.Stride, 0, _lanes);
                Row.Floor<V>(_shock, 0, _lanes);
                Row.Add<V>(snapshot.Rate, 1, _shock, _lanes);
            }
            Row.Exp<V>(snapshot.Discount, 1, Line(discount), 0, _lanes);
            for (int slot = 0; slot < bonds.Length; slot++)
            {
                Row.Scale<V>(_shock, 1, Line(bonds[slot]), 0, _lanes);
                Row.Add<V>(_shock, -1, Line(discount), _lanes);
                Row.Exp<V>(snapshot.Bond(slot), 1, _shock, 0, _lanes);
            }
        }

        [MethodImpl(Inline)]
        private double* Line(int index) => _lines + index * Row.Stride;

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
