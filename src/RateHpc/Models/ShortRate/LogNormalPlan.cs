namespace RateHpc;

/// <summary>
/// Exact steps of eˣ, where x is Gaussian with a linear drift. With a fixed rate, eˣ is an asset's price;
/// without one it is the short rate, which the trapezoid rule integrates.
/// </summary>
internal sealed class LogNormalPlan(LinearDrift drift, double sigma, double? fixedRate, PathRequest request, BondPrices bonds) : PathPlan
{
    private readonly Step[] _steps = request.Grid.PerStep(h => new Step(
        Scalar.Exp(-drift.Kappa * h),
        drift.Level * Decay.B(drift.Kappa, h),
        sigma * Math.Sqrt(Decay.B(2 * drift.Kappa, h)),
        h / 2
    ));

    public override double BondError => bonds.Error;

    public override double Work => _steps.Length * 1.5;

    public override PathKernel Create<V>(Arena arena, StreamKey key) =>
        new Paths<V>(arena, drift.Start, fixedRate, _steps, request.Observations, bonds);

    private readonly record struct Step(double Persistence, double Inflow, double Shock, double HalfLength);

    private sealed unsafe class Paths<V>(
        Arena arena,
        double start,
        double? fixedRate,
        Step[] steps,
        Observation[] observations,
        BondPrices bonds
    )
        : PathKernel
        where V : struct, ILanes<V>
    {
        // The log moves from zero, so that the first value is the start itself and not e^(ln start).
        private readonly double* _log = arena.Rows(1),
            _value = arena.Rows(1),
            _integral = arena.Rows(1);
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            Row.Fill<V>(_log, 0, _lanes);
            Row.Fill<V>(_value, start, _lanes);
            Row.Fill<V>(_integral, 0, _lanes);
        }

        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            V persistence = steps[step].Persistence,
                inflow = steps[step].Inflow,
                shock = steps[step].Shock,
                half = steps[step].HalfLength,
                scale = start;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V log = V.Fma(V.Load(increments + i), shock, V.Fma(V.Load(_log + i), persistence, inflow)),
                    value = V.Exp(log) * scale;
                V.Store(V.Fma(V.Load(_value + i) + value, half, V.Load(_integral + i)), _integral + i);
                V.Store(log, _log + i);
                V.Store(value, _value + i);
            }
        }

        public override void Observe(int observation, Snapshot snapshot)
        {
            Row.Scale<V>(snapshot.Rate, 1, _value, 0, _lanes);
            if (fixedRate is { } rate)
                Row.Fill<V>(snapshot.Discount, Scalar.Exp(-rate * observations[observation].Time), _lanes);
            else
                Row.Exp<V>(snapshot.Discount, -1, _integral, 0, _lanes);
            bonds.Fill<V>(observation, snapshot, _lanes);
        }
    }
}
