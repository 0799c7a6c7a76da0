namespace RateHpc;

/// <summary>What a vol is quoted for.</summary>
public enum VolInstrument
{
    /// <summary>An option, from the market's date, on a swap that starts the spot lag after its expiry.</summary>
    Swaption,

    /// <summary>From one period after spot to spot plus the tenor, with one vol for all its caplets.</summary>
    Cap,

    /// <summary>Likewise. It has the vol of the cap.</summary>
    Floor,
}

/// <summary>What a quoted vol is the vol of.</summary>
public enum VolType
{
    /// <summary>Of the rate, in Bachelier's formula: 0.009 is 90 bp a year.</summary>
    Normal,

    /// <summary>Of its log, in Black's formula without a shift: 0.3 is 30%.</summary>
    Lognormal,
}

/// <summary>One quoted vol.</summary>
public sealed record VolQuote
{
    /// <summary>By default a swaption.</summary>
    public VolInstrument Instrument { get; init; }

    /// <summary>From the market's date to a swaption's expiry. A cap has none.</summary>
    public MarketTenor? Expiry { get; init; }

    /// <summary>The length of the swap, or from spot to a cap's end.</summary>
    public required MarketTenor Tenor { get; init; }

    /// <summary>As a decimal. Null is at the money.</summary>
    public double? Strike { get; init; }

    /// <summary>As a decimal.</summary>
    public required double Vol { get; init; }

    /// <summary>By default normal.</summary>
    public VolType Type { get; init; }

    /// <summary>Its index, if that is not the one of the calibration.</summary>
    public string? Index { get; init; }

    /// <summary>Its row, if it comes from a file.</summary>
    internal string? Place { get; init; }

    internal string Label
    {
        get
        {
            string terms = Expiry is null ? $"{Tenor}" : $"{Expiry} into {Tenor}";
            return Strike is null ? $"{Names.Of(Instrument)} {terms}" : Invariant($"{Names.Of(Instrument)} {terms} at {Strike}");
        }
    }

    internal string Called => Place is null ? $"The {Label}" : $"{Place} ({Label})";
}
