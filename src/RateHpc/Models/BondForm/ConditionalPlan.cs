namespace RateHpc;

/// <summary>
/// Steps a <see cref="RandomVariance"/> alone, and draws the rest of the curve at each date from its normal law given that path. Each step
/// has an integral Q of v, and a shock U, which is v's surprise scaled to the variance E[Q]; those move the <see cref="MartingaleLines"/>.
/// Options go under the forward measure of the last expiry T*: v's speed falls by ξℓ(T* − s), and ℓ(T* − s) comes off every loading.
/// </summary>
internal sealed class ConditionalPlan : PathPlan
{
    /// <summary>Work of a step of the variance, in steps of a one-factor model.</summary>
    private const double WorkOfStep = 4;

    private readonly double _start;
    private readonly SquareRootStep[] _steps;
    private readonly MartingaleLines _lines;
    private readonly ResidualFactors? _residual;

    private ConditionalPlan(RandomVariance model, PathRequest request, Func<double, double> ofNumeraire, BondLoading loading, bool hasBonds)
    {
        var grid = request.Grid;
        SquareRootStep StepOf(int k)
        {
            double kappa = model.Drift.Kappa - model.Xi * ofNumeraire(grid.Times[k] + grid.Lengths[k] / 2);
            return SquareRootStep.Of(model.Drift with { Kappa = kappa }, model.Xi * model.Xi, grid.Lengths[k]);
        }
        _start = model.Drift.Start;
        _steps = [.. Enumerable.Range(0, grid.ObservedSteps[request.LastSeen]).Select(StepOf)];
        _lines = new(model.Curve, request, factors: 1, loading, rateSteps: []);
        _residual = hasBonds ? new(model, request) : null;
    }

    public override double Work => _lines.Work + WorkOfStep * _steps.Length + (_residual?.Work ?? 0);

    public static ConditionalPlan ForOptions(RandomVariance model, PathRequest request)
    {
        double last = request.Observations[request.LastSeen].Time;
        double OfNumeraire(double time) => model.Loading(last - time);
        (double, double) Loading(int factor, double maturity, double time) => (model.Loading(maturity - time) - OfNumeraire(time), 0);
        return new(model, request, OfNumeraire, Loading, hasBonds: true);
    }

    /// <summary>The mean of the risk-neutral discount factor, given the path of v.</summary>
    public static ConditionalPlan ForCash(RandomVariance model, PathRequest request)
    {
        var isFromCurve = new Dictionary<double, bool>();
        (double, double) Loading(int factor, double maturity, double time)
        {
            if (!isFromCurve.ContainsKey(maturity))
                isFromCurve[maturity] = model.TakesFromCurve(maturity);
            return (isFromCurve[maturity] ? 0 : model.Loading(maturity - time), 0);
        }
        return new(model, request, _ => 0, Loading, hasBonds: false);
    }

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, this);

    private sealed unsafe class Paths<V>(Arena arena, ConditionalPlan plan) : PathKernel
        where V : struct, ILanes<V>
    {
        /// <summary>A step always surprises v by this share of its square, so that the surprise can be divided by its deviation.</summary>
        private const double LeastRatio = 1e-16;

        private readonly QuadraticExponential<V> _qe = new(arena);
        private readonly PathRows _lines = arena.Rows(plan._lines.Count);
        private readonly PathRows _drivers = arena.Rows(2);
        private readonly PathRow _variance = arena.OneRow();
        private readonly PathRow _next = arena.OneRow();
        private readonly ResidualFactors.Paths<V>? _residual = plan._residual?.Create<V>(arena);
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            _variance.Fill<V>(plan._start, _lanes);
            plan._lines.Start<V>(_lines, _lanes);
        }

        public override void Receive(PathRows endNormals) => _residual?.Start(endNormals, _lanes);

        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            if (step >= plan._steps.Length)
                return;
            ref readonly var constants = ref plan._steps[step];
            constants.FillMoments(_qe, _variance, _lanes);
            _qe.Ratios.Floor<V>(LeastRatio, _lanes);
            _qe.Draw(_next, increments, _lanes, SideWork);
            FillDrivers(constants);
            plan._lines.Advance<V>(step, _lines, _drivers, _lanes);
            _residual?.Advance(step, integral: _drivers[1]);
        }

        public override void Observe(int observation, Snapshot snapshot)
        {
            plan._lines.Observe<V>(observation, _lines, snapshot, _lanes);
            _residual?.Complete(observation, snapshot);
        }

        [MethodImpl(Kernel)]
        private void FillDrivers(in SquareRootStep step)
        {
            double* variance = _variance;
            double* next = _next;
            double* means = _qe.Means;
            double* ratios = _qe.Ratios;
            double* shock = _drivers[0];
            double* integral = _drivers[1];
            V weight = step.Weight;
            V constant = step.Constant;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V before = V.Load(variance + i);
                V after = V.Load(next + i);
                V mean = V.Load(means + i);
                V expected = V.Max(0, V.Fma(before + mean, weight, constant));
                V.Store((after - mean) * V.Sqrt(expected / (V.Load(ratios + i) * V.Max(1e-200, mean * mean))), shock + i);
                V.Store(V.Max(0, V.Fma(before + after, weight, constant)), integral + i);
                V.Store(after, variance + i);
            }
        }
    }
}
