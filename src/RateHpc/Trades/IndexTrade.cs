namespace RateHpc;

/// <summary>A trade on an index, which brings its calendar, lags, periods and day counts.</summary>
public abstract record IndexTrade : Trade
{
    private protected IndexTrade() { }

    /// <summary>Such as <c>euribor-6m</c> or <c>sofr</c>.</summary>
    public required string Index { get; init; }

    /// <summary>The start of the first period, before it is adjusted. It may be past.</summary>
    public required DateOnly Start { get; init; }

    /// <summary>The end of the last period, before it is adjusted.</summary>
    public required DateOnly Maturity { get; init; }

    /// <summary>The fixed rate, as a decimal. Null is at the money.</summary>
    public required double? Strike { get; init; }

    /// <summary>Whether the dates between start and maturity move to their months' last days.</summary>
    public bool EndOfMonth { get; init; }

    /// <summary>Where an odd period goes.</summary>
    public StubRule Stub { get; init; }

    private protected SwapDates Dates => new(Start, Maturity, EndOfMonth, Stub);

    internal sealed override Trade StruckIn(Market market) => this with { Strike = LegsIn(market).StrikeOr(Strike) };

    /// <summary>Those whose par rate is at the money.</summary>
    private protected abstract SwapLegs LegsIn(Market market);

    private protected RateIndex IndexIn(Market market) =>
        market.Conventions.Index(Require.NotNull(Index)) is { Kind: not IndexKind.Bond } index
            ? index
            : throw new InvalidInputException($"{Index} is a curve of bonds, and no index of a swap or a cap.");
}

/// <summary>A swap of fixed against floating. On an overnight index it is an OIS.</summary>
public sealed record DatedSwap : IndexTrade
{
    /// <summary>Whether the holder pays or receives the fixed rate.</summary>
    public required SwaptionType Type { get; init; }

    /// <summary>Added to each floating rate, after any compounding.</summary>
    public double Spread { get; init; }

    /// <summary>What the notional is multiplied by in each fixed period, past ones too.</summary>
    public IReadOnlyList<double>? Notionals { get; init; }

    internal override Deal DealIn(Market market)
    {
        var legs = LegsIn(market);
        return new SwapDeal(legs, RateTerms.SignOf(Type), legs.StrikeOr(Strike));
    }

    private protected override SwapLegs LegsIn(Market market) =>
        new DatedLegs(market, IndexIn(market)).OfSwap(Dates, Notionals, Require.Rate(Spread, "spread"));
}

/// <summary>A European option to enter a swap, settled physically, with its premium paid today.</summary>
public sealed record DatedSwaption : IndexTrade
{
    /// <summary>Whether the holder may pay or receive the fixed rate.</summary>
    public required SwaptionType Type { get; init; }

    /// <summary>The day of exercise, from the market's date to the swap's start.</summary>
    public required DateOnly Expiry { get; init; }

    /// <summary>What the notional is multiplied by in each fixed period.</summary>
    public IReadOnlyList<double>? Notionals { get; init; }

    /// <summary>A normal vol, for its value by formula in place of a model. A simulation does not use it.</summary>
    public double? Vol { get; init; }

    internal override double? OwnVol => Vol;

    internal override Deal DealIn(Market market)
    {
        var legs = LegsIn(market);
        return new SwaptionDeal(new(market.TimeTo(Expiry), RateTerms.SignOf(Type), legs, legs.StrikeOr(Strike)));
    }

    private protected override SwapLegs LegsIn(Market market)
    {
        var index = IndexIn(market);
        if (Expiry < market.Date)
            throw new InvalidInputException(Invariant($"It expired on {Expiry:O}. Delete it, or if it was exercised, enter its swap."));
        if (index.Calendar.Adjust(Start) is var start && start < Expiry)
            throw new InvalidInputException(Invariant($"Its swap starts on {start:O}, before its expiry on {Expiry:O}. Correct one."));
        return new DatedLegs(market, index).OfSwap(Dates, Notionals);
    }
}

/// <summary>A cap or a floor on a term rate such as Euribor: one option on each floating period, the first included.</summary>
public sealed record DatedCap : IndexTrade
{
    /// <summary>True for a floor.</summary>
    public bool IsFloor { get; init; }

    /// <summary>One normal vol for every period, for its value by formula in place of a model. A simulation does not use it.</summary>
    public double? Vol { get; init; }

    internal override double? OwnVol => Vol;

    internal override Deal DealIn(Market market)
    {
        var legs = LegsIn(market);
        return new CapDeal(legs, IsFloor ? -1 : 1, legs.StrikeOr(Strike));
    }

    private protected override SwapLegs LegsIn(Market market) => new DatedLegs(market, IndexIn(market)).OfCap(Dates);
}
