namespace RateHpc;

/// <summary>Paths of a <see cref="DampedTrend"/>. It prices nothing, so a snapshot gets the rate alone.</summary>
internal sealed class TrendPlan(DampedTrend model, int steps) : PathPlan
{
    public override double Work => steps;

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new TrendKernel<V>(arena, model);

    private sealed unsafe class TrendKernel<V> : PathKernel
        where V : struct, ILanes<V>
    {
        private readonly DampedTrend _model;
        private readonly double* _sizes;
        private readonly PathRow _rate;
        private readonly PathRow _trend;
        private readonly PathRow _scale;
        private int _lanes;

        public TrendKernel(Arena arena, DampedTrend model)
        {
            _model = model;
            _sizes = arena.Doubles(model.Sizes.Length);
            model.Sizes.CopyTo(new Span<double>(_sizes, model.Sizes.Length));
            _rate = arena.OneRow();
            _trend = arena.OneRow();
            _scale = arena.OneRow();
        }

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            _rate.Fill<V>(_model.Last, _lanes);
            _trend.Fill<V>(_model.Trend, _lanes);
            _scale.Fill<V>(_model.Scale, _lanes);
        }

        /// <summary>An increment's size picks the shock's, and its sign the shock's, so a mirrored path takes the opposite shocks.</summary>
        [MethodImpl(Kernel)]
        public override void Advance(int step, double* increments)
        {
            double* sizes = _sizes;
            double* rates = _rate;
            double* trends = _trend;
            double* scales = _scale;
            V count = _model.Sizes.Length;
            V momentum = _model.Momentum;
            V anchor = _model.Anchor;
            V limit = _model.Limit;
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V increment = V.Load(increments + i);
                V sign = V.And(increment, -0.0);
                V trend = V.Load(trends + i);
                V scale = V.Load(scales + i);
                V shockSize = V.Min(limit, scale * V.Gather(sizes, V.Xor(increment, sign) * count));
                V change = V.Fma(momentum, trend, V.Xor(shockSize, sign));
                V.Store(V.Load(rates + i) + change, rates + i);
                V.Store(DampedTrend.NextTrend(trend, change), trends + i);
                V.Store(DampedTrend.NextScale(scale, shockSize, anchor), scales + i);
            }
        }

        public override void Observe(int observation, Snapshot snapshot) => _rate.First(_lanes).CopyTo(snapshot.Rate.First(_lanes));
    }
}
