namespace RateHpc;

/// <summary>A product that remembers nothing: a list of claims, in order of time.</summary>
internal sealed class ClaimProduct(params Claim[] claims) : Product
{
    public override Observation[] Timeline { get; } =
        Array.ConvertAll(claims, claim => new Observation(claim.Time, Array.ConvertAll(claim.Bonds, flow => flow.Maturity)));

    public override Claim[] Claims => claims;

    public override bool NeedsRate => Array.Exists(claims, claim => claim.Custom is not null);

    public override double BondExposure => claims.Sum(claim => claim.Bonds.Sum(flow => Math.Abs(flow.Amount)));

    public override double PayoffSize => IsLinear ? 0 : claims.Max(claim => claim.Custom is null ? claim.Size : 1);

    public override ProductKernel Create<V>(Arena arena, int[][] bondSlots) => new Payments<V>(claims, bondSlots);

    private sealed class Payments<V>(Claim[] claims, int[][] bondSlots) : ProductKernel
        where V : struct, ILanes<V>
    {
        private int _lanes;

        [MethodImpl(Kernel)]
        public override void Start(PathBlock block) => _lanes = block.Lanes;

        [MethodImpl(Kernel)]
        public override void Observe(int observation, Snapshot at, double weight, PathRow value)
        {
            var claim = claims[observation];
            var amount = at.Scratch;
            if (claim.Custom is { } custom)
                custom.Fill<V>(amount, at, bondSlots[observation], _lanes);
            else
                Fill(amount, claim, at, bondSlots[observation]);
            value.AddProduct<V>(weight, amount, at.Discount, _lanes);
        }

        [MethodImpl(Inline)]
        private void Fill(PathRow amount, Claim claim, Snapshot at, int[] slots)
        {
            amount.Fill<V>(claim.Constant, _lanes);
            if (claim.Spot != 0)
                amount.Add<V>(claim.Spot, at.Rate, _lanes);
            for (int k = 0; k < slots.Length; k++)
                amount.Add<V>(claim.Bonds[k].Amount, at.Bond(slots[k]), _lanes);
            if (claim.IsOption)
                amount.Floor<V>(0, _lanes);
        }
    }
}
