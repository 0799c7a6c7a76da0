namespace RateHpc;

/// <summary>
/// Steps of dx = (a − κx)dt + σxᵞ dW that stay in [0, ∞) at any length. The drift is solved exactly for half a step, from x to u. The noise
/// alone takes u to v, and the drift takes v through the other half. The discount is the exponential of the integral along both halves.
/// </summary>
internal sealed class SplitPlan(LinearDrift drift, double sigma, double gamma, PathRequest request, BondPrices bonds, Hedges? hedges)
    : PathPlan
{
    private readonly Step[] _steps = request.Grid.PerStep(h => Step.Of(drift, sigma, h));

    public override double BondError => bonds.Error;

    public override double Work => _steps.Length * (4 + (hedges?.Work ?? 0));

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, drift, gamma, _steps, bonds, hedges);

    /// <summary>Half a step takes x to Persistence·x + Inflow, and its integral is Weight·x + Constant. Shock is σ√h.</summary>
    private readonly record struct Step(double Persistence, double Inflow, double Weight, double Constant, double Shock, double OfShift)
    {
        public static Step Of(LinearDrift drift, double sigma, double h)
        {
            double b = Decay.B(drift.Kappa, h / 2);
            double constant = drift.Level * Decay.IntegralOfB(drift.Kappa, h / 2);
            return new(Scalar.Exp(-drift.Kappa * h / 2), drift.Level * b, b, constant, sigma * Math.Sqrt(h), -drift.Shift * h / 2);
        }
    }

    private sealed unsafe class Paths<V>(Arena arena, LinearDrift drift, double gamma, Step[] steps, BondPrices bonds, Hedges? hedges)
        : PathKernel
        where V : struct, ILanes<V>
    {
        private readonly NoiseMove _move = ElasticNoise.MoveFor(gamma, drift.Level);
        private readonly ElasticNoise<V> _noise = new(arena, gamma);
        private readonly double* _state = arena.OneRow();
        private readonly double* _integral = arena.OneRow();
        private readonly Hedges.Paths<V>? _hedges = hedges is null ? null : new(arena, hedges);
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            Row.Fill<V>(_state, drift.Start, _lanes);
            Row.Fill<V>(_integral, 0, _lanes);
            _hedges?.Gains.Clear();
        }

        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            ref readonly var constants = ref steps[step];
            HalfDrift(constants, _state, _noise.From);
            _noise.Move(_move, constants.Shock, increments, _lanes, SideWork);
            if (_hedges is not null)
            {
                _noise.FillMoves(_hedges, _move, constants.Shock, increments);
                _hedges.Advance(step, _noise.From, _integral, _lanes);
            }
            HalfDrift(constants, _noise.To, _state);
        }

        public override void Observe(int observation, Snapshot snapshot)
        {
            Row.Scale<V>(snapshot.Rate, 1, _state, -drift.Shift, _lanes);
            Row.Exp<V>(snapshot.Discount, -1, _integral, 0, _lanes);
            snapshot.Gains = _hedges?.Gains ?? default;
            bonds.Fill<V>(observation, snapshot, _lanes);
        }

        /// <summary>A drift that is negative at zero stops there.</summary>
        [MethodImpl(Kernel)]
        private void HalfDrift(in Step step, double* from, double* to)
        {
            double* integral = _integral;
            V persistence = step.Persistence;
            V inflow = step.Inflow;
            V weight = step.Weight;
            V constant = step.Constant;
            V ofShift = step.OfShift;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V x = V.Load(from + i);
                V.Store(V.Load(integral + i) + (V.Max(0, V.Fma(x, weight, constant)) + ofShift), integral + i);
                V.Store(V.Max(0, V.Fma(x, persistence, inflow)), to + i);
            }
        }
    }
}
