namespace RateHpc;

/// <summary>
/// Steps of dx = (a − κx)dt + σxᵞ dW that stay in [0, ∞) at any length. The drift is solved exactly for half a step, from x to u. The noise
/// alone takes u to v, and the drift takes v through the other half. The discount is the exponential of the integral along both halves.
/// </summary>
internal sealed class SplitPlan(LinearDrift drift, double sigma, double gamma, PathRequest request, BondPrices bonds, Hedges? hedges)
    : PathPlan
{
    /// <summary>Below this γ, x^(1 − γ) steps past zero too often.</summary>
    private const double LeastGammaOfPower = 0.6;

    /// <summary>Within this of γ = 1 the power loses more digits than the lognormal step is off.</summary>
    private const double NearlyOne = 1e-8;

    private readonly Step[] _steps = request.Grid.PerStep(h => Step.Of(drift, sigma, h));

    private enum Noise
    {
        Power,
        LogNormal,
        ByMoments,
    }

    public override double BondError => bonds.Error;

    public override double Work => _steps.Length * (4 + (hedges?.Work ?? 0));

    /// <summary>Whether the noise has the right third moment too, which makes the scheme one of order 2.</summary>
    public static bool IsSecondOrder(LinearDrift drift, double gamma) => NoiseOf(drift, gamma) != Noise.ByMoments;

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, drift, gamma, _steps, bonds, hedges);

    private static Noise NoiseOf(LinearDrift drift, double gamma)
    {
        if (Math.Abs(gamma - 1) < NearlyOne)
            return Noise.LogNormal;
        bool keepsOffZero = gamma >= LeastGammaOfPower && drift.Level > 0;
        return gamma > 1 || keepsOffZero ? Noise.Power : Noise.ByMoments;
    }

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
        private readonly Noise _noise = NoiseOf(drift, gamma);
        private readonly QuadraticExponential<V> _qe = new(arena);
        private readonly double* _state = arena.OneRow();
        private readonly double* _integral = arena.OneRow();
        private readonly double* _log = arena.OneRow();
        private readonly double* _moved = arena.OneRow();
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
            double* middle = _qe.Means;
            HalfDrift(constants, _state, middle);
            FillLog(middle, _log);
            if (_noise == Noise.Power)
                MoveByPower(constants.Shock, increments);
            else if (_noise == Noise.LogNormal)
                MoveLogNormally(constants.Shock, increments);
            else
                MoveByMoments(constants.Shock, increments);
            if (_hedges is not null)
            {
                if (_noise == Noise.ByMoments)
                    HedgeOnMoments(_hedges.Move, _hedges.Square);
                else
                    HedgeOnNormals(_hedges.Move, _hedges.Square, constants.Shock, increments);
                _hedges.Advance(step, middle, _integral, _lanes);
            }
            HalfDrift(constants, _moved, _state);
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

        [MethodImpl(Kernel)]
        private void FillLog(double* source, double* target)
        {
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
                V.Store(VectorMath.LogOfNormal(V.Max(1e-150, V.Load(source + i))), target + i);
        }

        /// <summary>
        /// y = x^(1 − γ) has constant volatility, and a drift that takes c = σ²γ(1 − γ)h/2 off y² in half a step. So
        /// y = √(u^(2 − 2γ) − c) + (1 − γ)σ√h·z and v = (y² − c)^(1/(2 − 2γ)), each held above zero.
        /// </summary>
        [MethodImpl(Kernel)]
        private void MoveByPower(double shock, double* normals)
        {
            double* moved = _moved;
            V loss = shock * shock * gamma * (1 - gamma) / 2;
            V spread = (1 - gamma) * shock;
            Row.Exp<V>(moved, 2 - 2 * gamma, _log, 0, _lanes);
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V y = V.Fma(V.Load(normals + i), spread, V.Sqrt(V.Max(0, V.Load(moved + i) - loss)));
                V.Store(y * y - loss, moved + i);
            }
            FillLog(moved, moved);
            Row.Exp<V>(moved, 1 / (2 - 2 * gamma), moved, 0, _lanes);
        }

        /// <summary>v = u·exp(σ√h·z − σ²h/2).</summary>
        private void MoveLogNormally(double shock, double* normals)
        {
            Row.Scale<V>(_moved, shock, normals, -shock * shock / 2, _lanes);
            Row.Add<V>(_moved, 1, _log, _lanes);
            Row.Exp<V>(_moved, 1, _moved, 0, _lanes);
        }

        /// <summary>v has the mean u and the variance σ²u^(2γ)h.</summary>
        private void MoveByMoments(double shock, double* normals)
        {
            Row.Exp<V>(_qe.Ratios, 2 * gamma - 2, _log, 2 * Scalar.Log(shock), _lanes);
            _qe.Draw(_moved, normals, _lanes);
        }

        /// <summary>d₁ = v − u and d₂ = d₁² − ψu², since those two moments are matched exactly.</summary>
        [MethodImpl(Kernel)]
        private void HedgeOnMoments(PathRow move, PathRow square)
        {
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V u = _qe.Means.Load<V>(i);
                V change = V.Load(_moved + i) - u;
                move.Store(change, i);
                square.Store(change * change - _qe.Ratios.Load<V>(i) * u * u, i);
            }
        }

        /// <summary>With s = σuᵞ√h, d₂ = s²(z² − 1) and d₁ = sz + γd₂/2u, which is Milstein's move.</summary>
        [MethodImpl(Kernel)]
        private void HedgeOnNormals(PathRow move, PathRow square, double shock, double* normals)
        {
            Row.Exp<V>(move, gamma - 1, _log, Scalar.Log(shock), _lanes);
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V z = V.Load(normals + i);
                V relative = move.Load<V>(i);
                V s = relative * _qe.Means.Load<V>(i);
                V bend = s * V.Fma(z, z, -1);
                move.Store(V.Fma(bend * relative, gamma / 2, s * z), i);
                square.Store(s * bend, i);
            }
        }
    }
}
