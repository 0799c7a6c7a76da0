namespace RateHpc;

/// <summary>A product that remembers nothing: a list of claims, in order of time.</summary>
internal sealed class ClaimProduct(params Claim[] claims) : Product
{
    public override Observation[] Timeline { get; } = Array.ConvertAll(claims, claim => new Observation(claim.Time, claim.Maturities));

    public override Claim[] Claims => claims;

    public override bool NeedsRate => Array.Exists(claims, claim => claim.Custom is not null);

    public override double BondExposure => claims.Sum(claim => claim.BondExposure);

    public override bool NeedsAsset => Array.Exists(claims, claim => claim.Spot != 0);

    public override double PayoffSize => IsLinear ? 0 : claims.Max(claim => claim.Custom is null ? claim.Size : 1);

    public override Claim? BondClaimAt(int observation) => claims[observation] is { Custom: null, Spot: 0 } claim ? claim : null;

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
                claim.Fill<V>(amount, at, bondSlots[observation], _lanes);
            value.AddProduct<V>(weight, amount, at.Discount, _lanes);
        }
    }
}
