namespace RateHpc;

/// <summary>
/// One right to enter the rest of a swap, the index's spot lag before any of its fixed periods starts. Days of exercise before the
/// market's date are taken to have passed unused.
/// </summary>
public sealed record DatedBermudan : IndexTrade
{
    /// <summary>Whether the holder may pay or receive the fixed rate.</summary>
    public required SwaptionType Type { get; init; }

    /// <summary>No exercise comes before this day. If null, the first is that of the swap's start.</summary>
    public DateOnly? Expiry { get; init; }

    /// <summary>What the notional is multiplied by in each fixed period, past ones too.</summary>
    public IReadOnlyList<double>? Notionals { get; init; }

    internal override bool HasEarlyExercise => true;

    internal override Deal DealIn(Market market) => throw NoFormulaForExercise();

    private protected override SwapLegs LegsIn(Market market)
    {
        var index = IndexIn(market);
        return new DatedLegs(market, index).OfSwap(Dates, Notionals, from: StartsThatAreLeft(index, market.Date)[0]);
    }

    private protected override Product ProductIn(Market market)
    {
        var (options, days) = OptionsIn(market);
        var rights = Array.ConvertAll(options, option => option.ToClaim(market.DiscountCurve) with { IsOption = false });
        return new ExercisableProduct(rights, [], sign: 1) { Dates = days };
    }

    private protected override Commitment CommitmentIn(Market market) =>
        new(FlowSet.None, [SwapOption.RightTo(OptionsIn(market).Options, market.DiscountCurve)]);

    /// <summary>What may be entered on each day of exercise.</summary>
    private (SwapOption[] Options, DateOnly[] Days) OptionsIn(Market market)
    {
        double sign = RateTerms.SignOf(Type);
        var index = IndexIn(market);
        var starts = StartsThatAreLeft(index, market.Date);
        ExercisableProduct.CheckDates(starts.Length);
        var legs = LegsIn(market);
        double strike = legs.StrikeOr(Strike);
        SwapOption OptionOn(DateOnly start)
        {
            Coupon[] Rest(Coupon[] leg) => Array.FindAll(leg, coupon => coupon.Dates!.Value.Start >= start);
            var rest = new SwapLegs(Rest(legs.Fixed), Rest(legs.Floating));
            if (rest.Floating.FirstOrDefault()?.Dates!.Value.Start != start)
                throw new InvalidInputException(Invariant($"No floating period starts on {start:O}, so the swap cannot be entered then."));
            return new(market.TimeTo(index.FixingFor(start)), sign, rest, strike);
        }
        return (Array.ConvertAll(starts, OptionOn), Array.ConvertAll(starts, index.FixingFor));
    }

    private DateOnly[] StartsThatAreLeft(RateIndex index, DateOnly today)
    {
        var starts = Array.ConvertAll(index.PeriodsOf(index.Fixed, Dates), period => period.Start);
        var last = index.FixingFor(starts[^1]);
        if (last < today)
            throw new InvalidInputException(Invariant($"Its last exercise was on {last:O}. Delete it, or enter any swap that it gave."));
        if (last < Expiry)
            throw new InvalidInputException(Invariant($"Its last exercise is on {last:O}, before its expiry on {Expiry:O}. Correct one."));
        var earliest = Expiry > today ? Expiry.Value : today;
        return Array.FindAll(starts, start => index.FixingFor(start) >= earliest);
    }
}
