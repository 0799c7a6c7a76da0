namespace RateHpc.Data.Tests;

/// <summary>Two curves with a wide basis and negative short rates, so that a mistake shows, and trades on them.</summary>
internal static class MadeUpMarket
{
    public static readonly DateOnly Today = new(2024, 3, 12);

    public static readonly Market Euro = At(level: 0);

    public static readonly DatedSwap Swap = new()
    {
        Index = "euribor-6m",
        Type = SwaptionType.Payer,
        Start = new(2023, 11, 20),
        Maturity = new(2028, 11, 20),
        Strike = 0.004,
        Spread = 0.001,
        Notionals = [1, 1, 0.8, 0.5, 0.2],
    };

    public static readonly DatedSwaption Swaption = new()
    {
        Index = "euribor-6m",
        Type = SwaptionType.Payer,
        Expiry = new(2026, 6, 15),
        Start = new(2026, 6, 17),
        Maturity = new(2031, 9, 17),
        Strike = 0.02,
    };

    /// <summary>Its first period has been fixed.</summary>
    public static readonly DatedCap Cap = new()
    {
        Index = "euribor-6m",
        Start = Swap.Start,
        Maturity = new(2027, 11, 20),
        Strike = 0.005,
    };

    public static Market At(double level)
    {
        MarketQuote[] quotes =
        [
            .. from years in new[] { 1, 2, 3, 5, 10, 20 }
            from index in new[] { "estr", "euribor-6m" }
            select new MarketQuote
            {
                Index = index,
                Kind = QuoteKind.Swap,
                Tenor = MarketTenor.OfMonths(12 * years),
                Rate = level + 0.008 * Math.Log(years) + (index == "estr" ? -0.004 : 0.002),
            },
        ];
        IndexFixing[] fixings =
        [
            new()
            {
                Index = "euribor-6m",
                Date = new(2023, 11, 16),
                Rate = 0.012,
            },
            .. Enumerable
                .Range(1, 20)
                .Select(days => new IndexFixing
                {
                    Index = "estr",
                    Date = Today.AddDays(-days),
                    Rate = 0.001 * days,
                }),
        ];
        return Bootstrapper.Run(Today, quotes, ConventionsFile.BuiltIn, new() { Fixings = fixings });
    }
}
