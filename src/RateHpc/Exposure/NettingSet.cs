namespace RateHpc;

/// <summary>
/// Instruments that are valued together on some dates: all their certain flows, netted by date, and each of their rights.
/// </summary>
internal sealed class NettingSet
{
    private readonly HeldFlows _certain;
    private readonly Ledger _ledger;

    /// <param name="held">Each instrument with its notional.</param>
    /// <param name="dates">Snapped and rising.</param>
    /// <param name="model">It may value many bonds at once.</param>
    public NettingSet((Commitment Commitment, double Notional)[] held, double[] dates, Model model)
    {
        Certain = FlowSet.Netted(held.Select(one => (one.Commitment.Certain, one.Notional)));
        _certain = new(dates, _ => [new(Certain)], model);
        CheckSize(held.SelectMany(one => one.Commitment.Rights), dates);
        Rights = [.. from one in held from right in one.Commitment.Rights select new HeldRight(right, one.Notional, dates, model)];
        Product[] products = [_certain, .. Rights.SelectMany(right => new Product[] { right.Choices, right.Swap })];
        Timeline = new(products);
        NeedsRate = Array.Exists(products, product => product.NeedsRate);
        _ledger = new(
            [.. products.Select(product => new Account(Instrument: 0, Row: 0, product, OnGuide: false))],
            Timeline,
            weight: 1,
            hedged: []
        );
    }

    public FlowSet Certain { get; }

    public HeldRight[] Rights { get; }

    public SharedTimeline Timeline { get; }

    public bool NeedsRate { get; }

    /// <summary>Each track needs its own. The rules are in the order of <see cref="Rights"/>.</summary>
    public ProductKernel[] Create<V>(ExerciseRule[] rules, Effort effort, Arena arena)
        where V : struct, ILanes<V>
    {
        var prospects = new Prospects<V>(arena, effort.Pieces(Timeline.Times.Length));
        return
        [
            _certain.Create<V>(arena, Timeline.PlacementOf(_certain).BondSlots),
            .. Rights.Zip(rules).SelectMany(one => one.First.Create(one.Second, Timeline, prospects, arena)),
        ];
    }

    /// <summary>Shows the kernels an observation. On one of the dates they add their values to the row.</summary>
    public void Observe<V>(ProductKernel[] kernels, int observation, Snapshot at, PathRow value, int lanes)
        where V : struct, ILanes<V> => _ledger.Pay<V>(kernels, observation, at, value, lanes);

    /// <summary>A right has a fit on each date up to its last exercise, and sees its swap's bonds on each up to its end.</summary>
    private static void CheckSize(IEnumerable<SwapRight> rights, double[] dates)
    {
        long Until(double time) => Array.BinarySearch(dates, time) is var found && found >= 0 ? found : ~found;
        long fits = 0;
        long bonds = 0;
        foreach (var (claims, tranches) in rights)
        {
            fits += claims.Length + Until(claims[^1].Time);
            bonds += claims[0].Bonds.Length * (claims.Length + Until(tranches[^1].LastPayment));
        }
        Require.Within(fits, 0, Limits.FitsOfExposure, "The number of options and caplets times the dates before each (lengthen the step)");
        HeldFlows.CheckBonds(bonds);
    }
}
