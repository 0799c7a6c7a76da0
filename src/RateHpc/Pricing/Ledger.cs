namespace RateHpc;

/// <summary>An instrument's product or one of its controls, and the row of samples that it pays into.</summary>
internal sealed record Account(int Instrument, int Row, Product Product, bool OnGuide);

/// <summary>Which products look at each snapshot of a track, and the weight of what they pay.</summary>
internal sealed class Ledger
{
    private readonly List<Account> _accounts;
    private readonly SharedTimeline _timeline;
    private readonly double _weight;
    private readonly Product[] _hedged;
    private readonly Visit[][] _visits;
    private readonly ClaimTable _claims;

    public Ledger(List<Account> accounts, SharedTimeline timeline, double weight, Product[] hedged)
    {
        _accounts = accounts;
        _timeline = timeline;
        _weight = weight;
        _hedged = hedged;
        _visits = VisitsByObservation();
        _claims = Tabulate();
    }

    /// <summary>For each observation, whether any product looks at it.</summary>
    public bool[] Seen => Array.ConvertAll(_visits, visits => visits.Length > 0);

    /// <summary>In the order of their kernels.</summary>
    public IReadOnlyList<Account> Accounts => _accounts;

    public Ledger Negated() => new(_accounts, _timeline, -_weight, _hedged);

    /// <summary>Each track needs its own, since tracks take turns at one snapshot and a kernel may keep state.</summary>
    public ProductKernel[] CreateKernels(Arena arena, int vectorBits) => VectorWidth.Dispatch(vectorBits, new Factory(this, arena));

    [MethodImpl(Kernel)]
    public void Pay<V>(ProductKernel[] kernels, int observation, Snapshot at, PathRows rows, int lanes)
        where V : struct, ILanes<V>
    {
        foreach (ref readonly var visit in _visits[observation].AsSpan())
        {
            if (visit.Claim >= 0)
                _claims.Pay<V>(visit.Claim, at, _weight, rows[visit.Row], lanes);
            else
                kernels[visit.Account].Observe(visit.OwnObservation, at, _weight, rows[visit.Row]);
            if (visit.Hedge >= 0)
                rows[visit.Row].Add<V>(-_weight, at.Gains[visit.Hedge], lanes);
        }
    }

    private Visit[][] VisitsByObservation()
    {
        var visits = Array.ConvertAll(_timeline.Observations, _ => new List<Visit>());
        for (int account = 0; account < _accounts.Count; account++)
        {
            int[] shared = _timeline.PlacementOf(_accounts[account].Product).Observations;
            for (int own = 0; own < shared.Length; own++)
            {
                int hedge = own == shared.Length - 1 ? Array.IndexOf(_hedged, _accounts[account].Product) : -1;
                visits[shared[own]].Add(new(account, own, _accounts[account].Row, hedge, Claim: -1));
            }
        }
        return Array.ConvertAll(visits, list => list.ToArray());
    }

    /// <summary>Gives each visit that only pays a claim on bonds its place in the table.</summary>
    private ClaimTable Tabulate()
    {
        var claims = new List<(Claim, int[])>();
        foreach (var visits in _visits)
        {
            foreach (ref var visit in visits.AsSpan())
            {
                var product = _accounts[visit.Account].Product;
                if (product.BondClaimAt(visit.OwnObservation) is not { } claim)
                    continue;
                visit = visit with { Claim = claims.Count };
                claims.Add((claim, _timeline.PlacementOf(product).BondSlots[visit.OwnObservation]));
            }
        }
        return new(claims);
    }

    /// <summary>On a hedged product's last visit its hedge's gain is taken off. Hedge and Claim are −1 where there is none.</summary>
    private readonly record struct Visit(int Account, int OwnObservation, int Row, int Hedge, int Claim);

    private sealed class Factory(Ledger ledger, Arena arena) : IAtWidth<ProductKernel[]>
    {
        public ProductKernel[] At<V>()
            where V : struct, ILanes<V>
        {
            var kernels = new ProductKernel[ledger._accounts.Count];
            for (int k = 0; k < kernels.Length; k++)
            {
                var product = ledger._accounts[k].Product;
                kernels[k] = product.Create<V>(arena, ledger._timeline.PlacementOf(product).BondSlots);
            }
            return kernels;
        }
    }
}
