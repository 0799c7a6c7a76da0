namespace RateHpc;

internal enum RateContract
{
    Bond,
    Swap,
    Swaption,
    Bermudan,

    /// <summary>Caplets or floorlets.</summary>
    Strip,
}

/// <summary>What an instrument in years was made from, for its par rate, its cash flows and its price from a vol.</summary>
/// <param name="Contract">Its kind.</param>
/// <param name="Sign">1 for a payer or a cap, and −1 for a receiver or a floor.</param>
/// <param name="Start">Of its first period.</param>
/// <param name="Maturity">The end of its last.</param>
/// <param name="Frequency">Null for a single period.</param>
/// <param name="Rate">Its strike or coupon.</param>
internal sealed record RateTerms(RateContract Contract, double Sign, double Start, double Maturity, double? Frequency, double Rate)
{
    public Period[] Periods => Frequency is { } frequency ? Instrument.Periods(Start, Maturity, frequency, "start") : [new(Start, Maturity)];

    public static double SignOf(SwaptionType type) => Require.Named(type) == SwaptionType.Payer ? 1 : -1;
}
