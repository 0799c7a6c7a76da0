namespace RateHpc;

/// <summary>
/// Steps of a one-factor model that keep within its bounds. Each is half a step of the linear drift, half of the log drift, the noise, and
/// those halves in reverse. Both drifts are solved exactly. The log drift is c₃r ln(r/ℓ) for a typical rate ℓ, and the linear one the rest.
/// </summary>
internal sealed class OneFactorSplitPlan(OneFactorDynamics dynamics, PathRequest request, BondPrices bonds, Hedges? hedges) : PathPlan
{
    private readonly Step[] _steps = request.Grid.PerStep(dynamics.Intervals.Changes, (start, h) => new Step(dynamics, start, h));

    public override double BondError => bonds.Error;

    public override double Work => _steps.Length * ((dynamics.HasLogDrift ? 7 : 4) + (hedges?.Work ?? 0));

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, dynamics, _steps, bonds, hedges);

    private sealed class Step
    {
        public Step(OneFactorDynamics dynamics, double start, double h)
        {
            int interval = dynamics.Intervals.OfStep(start, h);
            Terms = dynamics.Terms[interval];
            Bounds = dynamics.Bounds[interval];
            Half = h / 2;
            double logLevel = Scalar.Log(dynamics.Typical);
            double kappa = -Terms.C2 - Terms.C3 * logLevel;
            Persistence = Scalar.Exp(-kappa * Half);
            Weight = Decay.B(kappa, Half);
            Constant = Terms.C1 * Decay.IntegralOfB(kappa, Half);
            Exponent = Scalar.Exp(Terms.C3 * Half);
            LogInflow = (1 - Exponent) * logLevel;
            BelowZero = Scalar.Exp(-Terms.C3 * logLevel * Half);
            Shock = (Terms.HasEdge ? Terms.Sigma : Terms.Volatility(0)) * Math.Sqrt(h);
            Move = Terms.HasEdge ? ElasticNoise.MoveFor(Terms.Gamma, Terms.Inflow) : null;
        }

        public Coefficients Terms { get; }

        public RateBounds Bounds { get; }

        public double Half { get; }

        /// <summary>The linear drift takes r to Persistence·r + Weight·c₁, with the integral Weight·r + Constant.</summary>
        public double Persistence { get; }

        public double Weight { get; }

        public double Constant { get; }

        /// <summary>The log drift takes ln r to Exponent·ln r + LogInflow, and a rate below zero to BelowZero·r.</summary>
        public double Exponent { get; }

        public double LogInflow { get; }

        public double BelowZero { get; }

        /// <summary>σ√h, where σ multiplies the distance from the edge to the power γ.</summary>
        public double Shock { get; }

        /// <summary>Null without an edge, where the noise is added.</summary>
        public NoiseMove? Move { get; }
    }

    private sealed unsafe class Paths<V>(Arena arena, OneFactorDynamics dynamics, Step[] steps, BondPrices bonds, Hedges? hedges) : PathKernel
        where V : struct, ILanes<V>
    {
        private readonly ElasticNoise<V> _noise = new(arena, dynamics.Terms[0].Gamma);
        private readonly double* _rate = arena.OneRow();
        private readonly double* _integral = arena.OneRow();
        private readonly Hedges.Paths<V>? _hedges = hedges is null ? null : new(arena, hedges);
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            Row.Fill<V>(_rate, dynamics.Start, _lanes);
            Row.Fill<V>(_integral, 0, _lanes);
            _hedges?.Gains.Clear();
        }

        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            var constants = steps[step];
            LinearDrift(constants);
            LogDrift(constants);
            if (constants.Move is { } move)
                MoveFromEdge(step, move, increments);
            else
                AddNoise(step, increments);
            LogDrift(constants);
            LinearDrift(constants);
        }

        public override void Observe(int observation, Snapshot snapshot)
        {
            Row.Scale<V>(snapshot.Rate, 1, _rate, 0, _lanes);
            Row.Exp<V>(snapshot.Discount, -1, _integral, 0, _lanes);
            snapshot.Gains = _hedges?.Gains ?? default;
            bonds.Fill<V>(observation, snapshot, _lanes);
        }

        [MethodImpl(Kernel)]
        private void LinearDrift(Step step)
        {
            double* rates = _rate;
            double* integral = _integral;
            V floor = step.Bounds.Floor;
            V ceiling = step.Bounds.Ceiling;
            V least = step.Bounds.Floor * step.Half;
            V most = step.Bounds.Ceiling * step.Half;
            V persistence = step.Persistence;
            V inflow = step.Weight * step.Terms.C1;
            V weight = step.Weight;
            V constant = step.Constant;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V r = V.Load(rates + i);
                V.Store(V.Load(integral + i) + V.Min(most, V.Max(least, V.Fma(r, weight, constant))), integral + i);
                V.Store(V.Min(ceiling, V.Max(floor, V.Fma(r, persistence, inflow))), rates + i);
            }
        }

        [MethodImpl(Kernel)]
        private void LogDrift(Step step)
        {
            if (step.Terms.C3 == 0)
                return;
            double* rates = _rate;
            double* moved = _noise.To;
            Row.Log<V>(moved, 1, rates, _lanes);
            Row.Exp<V>(moved, step.Exponent, moved, step.LogInflow, _lanes);
            V belowZero = step.BelowZero;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V r = V.Load(rates + i);
                V.Store(V.Where(V.Less(0, r), V.Load(moved + i), r * belowZero), rates + i);
            }
        }

        /// <summary>A rate on the edge or beyond it stays where it is.</summary>
        [MethodImpl(Kernel)]
        private void MoveFromEdge(int step, NoiseMove move, double* normals)
        {
            var constants = steps[step];
            double side = constants.Terms.Side;
            double edge = constants.Terms.Edge;
            double* rates = _rate;
            double* from = _noise.From;
            double* to = _noise.To;
            Row.Scale<V>(from, side, rates, -side * edge, _lanes);
            Row.Floor<V>(from, 0, _lanes);
            _noise.Move(move, constants.Shock, normals, _lanes, SideWork);
            if (_hedges is not null)
            {
                _noise.FillMoves(_hedges, move, constants.Shock, normals);
                _hedges.Move.Set<V>(side, _hedges.Move, 0, _lanes);
                _hedges.Advance(step, rates, _integral, _lanes);
            }
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
                V.Store(V.Where(V.Less(0, V.Load(from + i)), V.Fma(V.Load(to + i), side, edge), V.Load(rates + i)), rates + i);
        }

        /// <summary>The hedge's moves are d₁ = sz and d₂ = d₁² − s², for the shock s.</summary>
        [MethodImpl(Kernel)]
        private void AddNoise(int step, double* normals)
        {
            double shock = steps[step].Shock;
            if (_hedges is not null)
            {
                Row.Scale<V>(_hedges.Move, shock, normals, 0, _lanes);
                _hedges.Square.Fill<V>(-shock * shock, _lanes);
                _hedges.Square.AddProduct<V>(1, _hedges.Move, _hedges.Move, _lanes);
                _hedges.Advance(step, _rate, _integral, _lanes);
            }
            Row.Add<V>(_rate, shock, normals, _lanes);
        }
    }
}
