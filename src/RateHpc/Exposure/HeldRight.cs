namespace RateHpc;

/// <summary>
/// A right in a netting set: the fitted value of waiting until a path exercises, and then the swap. Each date between exercises gets a fit
/// of its own, as a choice to promise the next exercise, which is never better than waiting.
/// </summary>
internal sealed class HeldRight
{
    private readonly bool[] _isValued;

    /// <summary>The dates of the values are snapped and rising.</summary>
    public HeldRight(SwapRight right, double notional, double[] dates, Model model)
    {
        Claim[] claims = Array.ConvertAll(right.Claims, Snapped);
        double[] times = [.. claims.Select(claim => claim.Time).Union(dates.Where(date => date < claims[^1].Time)).Order()];
        Notional = notional;
        Choices = new(Array.ConvertAll(times, time => ChoiceAt(time, claims)), payments: [], sign: 1)
        {
            BendWidths = Array.ConvertAll(times, time => BendAt(time, claims)),
        };
        _isValued = Array.ConvertAll(times, time => Array.BinarySearch(dates, time) >= 0);

        // The tranches before the latest exercise that are still unpaid belong only to the paths that had exercised by their own date.
        IEnumerable<HeldPart> HeldOn(double date)
        {
            int latest = Array.FindLastIndex(claims, claim => claim.Time <= date);
            for (int k = 0; k <= latest; k++)
            {
                var tranches = k == latest ? right.Tranches[k..] : [right.Tranches[k]];
                if (FlowSet.Snapped(tranches[^1].LastPayment) <= date)
                    continue;
                var unpaid = FlowSet.Netted(tranches.Select(flows => (flows, notional)));
                yield return new(unpaid, ExercisedBy: Array.BinarySearch(times, claims[k].Time));
            }
        }
        Swap = new(dates, HeldOn, model);
    }

    public double Notional { get; }

    /// <summary>The dates of exercise, and the others up to the last of those.</summary>
    public ExercisableProduct Choices { get; }

    public HeldFlows Swap { get; }

    /// <summary>Those of <see cref="Choices"/> and of <see cref="Swap"/>. The first must see each date before the second.</summary>
    public ProductKernel[] Create<V>(ExerciseRule rule, SharedTimeline timeline, Prospects<V> prospects, Arena arena)
        where V : struct, ILanes<V>
    {
        var decisions = new Decisions<V>(Choices, rule, timeline.PlacementOf(Choices).BondSlots, prospects, arena);
        return [new Waiting<V>(this, decisions, prospects), Swap.Create(arena, timeline.PlacementOf(Swap).BondSlots, decisions)];
    }

    /// <summary>The exercise on that date if there is one, and otherwise the promise of the next.</summary>
    private static Claim ChoiceAt(double time, Claim[] claims)
    {
        var next = claims.First(claim => claim.Time >= time);
        return next.Time == time ? next : ExercisableProduct.Promise(time, next);
    }

    /// <summary>
    /// Before the last exercise the value bends over the moves that are left, against those so far. The knots resolve a wide bend.
    /// </summary>
    private static double? BendAt(double time, Claim[] claims)
    {
        const double Wide = 0.4;
        bool isBeforeLast = claims.Length == 1 || time >= claims[^2].Time;
        return isBeforeLast && Math.Sqrt((claims[^1].Time - time) / time) is < Wide and var width ? width : null;
    }

    private static Claim Snapped(Claim claim) =>
        claim with
        {
            Time = FlowSet.Snapped(claim.Time),
            Bonds = Array.ConvertAll(claim.Bonds, flow => flow with { Maturity = FlowSet.Snapped(flow.Maturity) }),
        };

    private sealed class Waiting<V>(HeldRight right, Decisions<V> decisions, Prospects<V> prospects) : ProductKernel
        where V : struct, ILanes<V>
    {
        private int _lanes;

        public override void Start(PathBlock block)
        {
            _lanes = block.Lanes;
            decisions.Start(_lanes);
        }

        [MethodImpl(Kernel)]
        public override void Observe(int observation, Snapshot at, double weight, PathRow value)
        {
            if (observation == 0)
                return;
            decisions.Decide(date: observation - 1, at, _lanes);
            if (!right._isValued[observation - 1])
                return;
            decisions.KeepOnly(Decisions<V>.NotYet, Decisions<V>.NotYet, prospects.Waiting, _lanes);
            value.Add<V>(weight * right.Notional, prospects.Waiting, _lanes);
        }
    }
}
