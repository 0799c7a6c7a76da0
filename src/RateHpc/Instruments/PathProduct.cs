namespace RateHpc;

/// <summary>A product whose amounts an <see cref="IPathPayoff"/> gives. It is generic in that, so that a struct is inlined.</summary>
internal class PathProduct<TPayoff>(Observation[] timeline, TPayoff payoff) : Product
    where TPayoff : IPathPayoff
{
    private readonly int _stateSize = (int)Require.Within(payoff.StateSize, 0, Limits.StateSize, nameof(payoff.StateSize));

    public override Observation[] Timeline => timeline;

    public override bool NeedsPath => _stateSize > 0;

    protected TPayoff Payoff => payoff;

    public override ProductKernel Create<V>(Arena arena, int[][] bondSlots) => new Payments<V>(payoff, bondSlots, arena.Rows(_stateSize));

    private sealed class Payments<V>(TPayoff payoff, int[][] bondSlots, PathRows stateRows) : ProductKernel
        where V : struct, ILanes<V>
    {
        private readonly V[] _bonds = new V[bondSlots.Max(slots => slots.Length)];
        private readonly V[] _state = new V[stateRows.Count];
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            stateRows.Clear();
        }

        [MethodImpl(Kernel)]
        public override void Observe(int observation, Snapshot at, double weight, PathRow value)
        {
            int[] slots = bondSlots[observation];
            Span<V> bonds = _bonds.AsSpan(0, slots.Length);
            Span<V> state = _state;
            for (nint i = 0; i < _lanes; i += V.Count)
            {
                for (int j = 0; j < bonds.Length; j++)
                    bonds[j] = at.Bond(slots[j]).Load<V>(i);
                for (int j = 0; j < state.Length; j++)
                    state[j] = stateRows[j].Load<V>(i);
                at.Scratch.Store(payoff.Amount<V>(observation, at.Rate.Load<V>(i), bonds, state), i);
                for (int j = 0; j < state.Length; j++)
                    stateRows[j].Store(state[j], i);
            }
            value.AddProduct<V>(weight, at.Scratch, at.Discount, _lanes);
        }
    }
}
