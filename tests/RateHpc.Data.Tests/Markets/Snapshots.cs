using System.Text.Json.Nodes;

namespace RateHpc.Data.Tests;

/// <summary>The days of ../shared/market, with what they must give. None of it may be shipped.</summary>
internal static class Snapshots
{
    public static readonly string[] All =
    [
        "eur-2012-12-11",
        "eur-2016-02-05",
        "eur-2023-01-31",
        "gbp-2025-02-10",
        "usd-2023-01-31",
        "usd-2023-08-31",
    ];

    public static string File(string day, string name) => Repo.Shared($"market/{day}/{name}");

    public static JsonNode Expected(string day) => JsonNode.Parse(System.IO.File.ReadAllText(File(day, "expected.json")));

    public static DateOnly Day(JsonNode text) => DateOnly.ParseExact((string)text, "O");

    public static Market MarketOf(string day, DateOnly? date = null)
    {
        string quotes = File(day, "quotes.csv");
        string fixings = Path.Combine(Path.GetDirectoryName(quotes), "fixings.csv");
        var options = new MarketOptions { Fixings = Path.Exists(fixings) ? MarketFile.ReadFixings(fixings) : null };
        return Bootstrapper.Run(
            date ?? DateOnly.ParseExact(day[4..], "O"),
            MarketFile.ReadQuotes(quotes),
            ConventionsFile.BuiltIn,
            options
        );
    }

    public static Model ModelOf(JsonNode p, Market market) =>
        p["rho"] is { } rho
            ? new G2(
                market.DiscountCurve,
                (double)p["kappa"][0],
                (double)p["sigma"][0],
                (double)p["kappa"][1],
                (double)p["sigma"][1],
                (double)rho
            )
            : new HullWhite(market.DiscountCurve, (double)p["kappa"], (double)p["sigma"]);

    public static Trade TradeOf(JsonNode terms)
    {
        var (index, start, end) = ((string)terms["curve"], Day(terms["start"]), Day(terms["end"]));
        var side = (string)terms["side"] == "payer" ? SwaptionType.Payer : SwaptionType.Receiver;
        double? strike = (double?)(terms["strike"] ?? terms["fixedRate"]);
        bool endOfMonth = (bool?)terms["endOfMonth"] ?? false;
        return (string)terms["type"] switch
        {
            "swap" or "ois" => new DatedSwap
            {
                Index = index,
                Type = side,
                Start = start,
                Maturity = end,
                Strike = strike,
                EndOfMonth = endOfMonth,
                Spread = (double?)terms["spread"] ?? 0,
                Notionals = terms["notionals"]?.AsArray().Select(one => (double)one).ToList(),
            },
            "swaption" => new DatedSwaption
            {
                Index = index,
                Type = side,
                Start = start,
                Maturity = end,
                Strike = strike,
                Expiry = Day(terms["expiry"]),
                Vol = (double?)terms["vol"],
            },
            "bond" => new DatedBond
            {
                Index = index,
                Start = start,
                Maturity = end,
                EndOfMonth = endOfMonth,
                Coupon = (double)terms["coupon"],
                Frequency = (int)terms["frequency"],
                DayCount = DayCounts.Parse((string)terms["dayCount"]),
                Calendar = (string)terms["calendar"],
                SettlementDays = (int)terms["settlementDays"],
            },
            var type => new DatedCap
            {
                Index = index,
                Start = start,
                Maturity = end,
                Strike = strike,
                IsFloor = type == "floor",
                Vol = (double?)terms["vol"],
            },
        };
    }
}
