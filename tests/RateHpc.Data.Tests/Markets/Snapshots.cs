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
}
