namespace RateHpc;

/// <summary>
/// The paths of another plan, with a <see cref="CurveShift"/> applied to what is observed. A plan of cash fills no bonds.
/// </summary>
internal sealed class ShiftedPlan(PathPlan inner, CurveShift shift, PathRequest request, bool hasBonds) : PathPlan
{
    private readonly Observed?[] _observations = request.PerObservation(at =>
    {
        double ratio = shift.RatioAt(at.Time);
        double[] bonds = hasBonds ? Array.ConvertAll(at.Maturities, maturity => shift.RatioAt(maturity) / ratio) : [];
        return new Observed(request.NeedsRate ? shift.RateAt(at.Time) : null, ratio, bonds);
    });

    public override double Work => inner.Work;

    public override double BondError => inner.BondError * _observations.Max(at => at is null ? 0 : at.Discount * at.Bonds.Append(1).Max());

    public override double DiscountError => inner.DiscountError * _observations.Max(at => at?.Discount ?? 0);

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(inner.Create<V>(arena, key), _observations);

    /// <summary>What is added to the rate, if that is wanted, and what the discount factor and the bonds are multiplied by.</summary>
    private sealed record Observed(double? Rate, double Discount, double[] Bonds);

    private sealed unsafe class Paths<V>(PathKernel inner, Observed?[] observations) : PathKernel
        where V : struct, ILanes<V>
    {
        private int _lanes;

        public override SideWork SideWork
        {
            get => inner.SideWork;
            set => inner.SideWork = value;
        }

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            inner.Start(block);
        }

        public override void Receive(PathRows endNormals) => inner.Receive(endNormals);

        public override void Advance(int step, double* increments) => inner.Advance(step, increments);

        [MethodImpl(Kernel)]
        public override void Observe(int observation, Snapshot snapshot)
        {
            inner.Observe(observation, snapshot);
            var (rate, discount, bonds) = observations[observation]!;
            if (rate is { } added)
                snapshot.Rate.Set<V>(1, snapshot.Rate, added, _lanes);
            snapshot.Discount.Set<V>(discount, snapshot.Discount, 0, _lanes);
            for (int slot = 0; slot < bonds.Length; slot++)
                snapshot.Bond(slot).Set<V>(bonds[slot], snapshot.Bond(slot), 0, _lanes);
        }
    }
}
