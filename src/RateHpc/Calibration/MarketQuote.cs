namespace RateHpc;

/// <summary>What a quoted rate is the rate of.</summary>
public enum QuoteKind
{
    /// <summary>A loan at simple interest.</summary>
    Deposit,

    /// <summary>A forward rate agreement.</summary>
    Fra,

    /// <summary>A swap against a compounded overnight rate.</summary>
    Ois,

    /// <summary>A swap against the curve's index.</summary>
    Swap,

    /// <summary>A bond that is priced at par.</summary>
    ParBond,
}

/// <summary>One quoted rate, which gives its curve one pillar.</summary>
public sealed record MarketQuote
{
    /// <summary>The index that names the curve, such as <c>estr</c>.</summary>
    public required string Index { get; init; }

    /// <summary>The instrument.</summary>
    public required QuoteKind Kind { get; init; }

    /// <summary>From its start to its end.</summary>
    public required MarketTenor Tenor { get; init; }

    /// <summary>As a decimal.</summary>
    public required double Rate { get; init; }

    /// <summary>Its start, if that is not spot: business days from the market's date, or any other tenor from spot.</summary>
    public MarketTenor? StartsAfter { get; init; }

    /// <summary>Its start, if that is a fixed day.</summary>
    public DateOnly? StartsOn { get; init; }

    /// <summary>Its row, if it comes from a file.</summary>
    internal string? Place { get; init; }

    internal string Label =>
        Invariant($"{Index} {Names.Of(Kind)} {StartsAfter?.AsGiven}{StartsOn:O} {Tenor.AsGiven}")
            .Replace("  ", " ", StringComparison.Ordinal);

    internal string Called => Place is null ? $"The quote {Label}" : $"{Place} ({Label})";
}
