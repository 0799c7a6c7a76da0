namespace RateHpc;

/// <summary>Pays (exp ∫r dt − 1 − δK)⁺ at the period's end. Discounted, that is (D(start) − (1 + δK)·D(end))⁺.</summary>
internal sealed class OvernightCaplet(Period period, double strike) : Product
{
    public override Observation[] Timeline { get; } = [new(period.Start, []), new(period.End, [])];

    public override bool NeedsRate => false;

    public override bool NeedsRiskNeutralPaths => true;

    public override bool IsNeverNegative => true;

    public override ProductKernel Create<V>(Arena arena, int[][] bondSlots) => new Payment<V>(arena.OneRow(), 1 + period.Length * strike);

    private sealed class Payment<V>(PathRow discounted, double growthAtStrike) : ProductKernel
        where V : struct, ILanes<V>
    {
        private int _lanes;

        public override void Start(PathBlock block) => _lanes = block.Lanes;

        public override void Observe(int observation, Snapshot at, double weight, PathRow value)
        {
            if (observation == 0)
            {
                discounted.Set<V>(1, at.Discount, 0, _lanes);
                return;
            }
            discounted.Add<V>(-growthAtStrike, at.Discount, _lanes);
            discounted.Floor<V>(0, _lanes);
            value.Add<V>(weight, discounted, _lanes);
        }
    }
}
