using System.Text.Json.Nodes;
using Gen = CsCheck.Gen;

namespace RateHpc.Data.Tests;

public class BootstrapTests
{
    private static readonly DateOnly Today = new(2024, 3, 12);

    public static TheoryData<string> Days => [.. Snapshots.All];

    [Theory]
    [MemberData(nameof(Days))]
    public void TheCurvesOfASnapshotHold(string day) => CheckCurves(Snapshots.Expected(day), Snapshots.MarketOf(day));

    [Fact]
    public void AndFromASpotAtAMonthsEnd()
    {
        var expected = Snapshots.Expected("eur-2023-01-31")["monthEndSpot"];
        CheckCurves(expected, Snapshots.MarketOf("eur-2023-01-31", Snapshots.Day(expected["asOf"])));
    }

    /// <summary>SONIA starts today, and these two years have 365 days each and end on business days.</summary>
    [Theory]
    [InlineData(0.04, 0.05)]
    [InlineData(-0.007, -0.002)]
    [InlineData(0, 0)]
    public void TwoSwapsGiveTheDiscountsOfTheTextbook(double first, double second)
    {
        var curve = Run(Quote("sonia", QuoteKind.Ois, "2Y", second), Quote("sonia", QuoteKind.Ois, "1Y", first)).DiscountCurve;
        double one = 1 / (1 + first);
        double two = (1 - second * one) / (1 + second);
        Check.AllNear([Math.Sqrt(one), one, two, two * two / one], new[] { 0.5, 1, 2, 3 }.Select(curve.Discount), 1e-15);
    }

    [Fact]
    public void AnyPlausibleQuotesAreRepricedInAnyOrder() =>
        Check.ForAll(
            Gen.Select(Gen.Int[0, 4000], Gen.Double[-0.01, 0.15], Gen.Double[-0.001, 0.001]),
            60,
            one =>
            {
                var (days, level, slope) = one;
                MarketQuote[] quotes =
                [
                    .. from years in new[] { 1, 2, 5, 10, 15 }
                    from index in new[] { "euribor-3m", "estr" }
                    select Quote(
                        index,
                        QuoteKind.Swap,
                        Invariant($"{years}Y"),
                        level + slope * Math.Sqrt(years) + (index == "estr" ? 0 : 0.002)
                    ),
                ];
                var market = Bootstrapper.Run(Today.AddDays(days), quotes, ConventionsFile.BuiltIn);
                var reversed = Bootstrapper.Run(Today.AddDays(days), [.. Enumerable.Reverse(quotes)], ConventionsFile.BuiltIn);
                Assert.InRange(market.RepricingError, 0, 1e-14);
                Assert.Equal(market.Curves["euribor-3m"].Discount(7), reversed.Curves["euribor-3m"].Discount(7));
                Assert.Same(market.Curves["estr"], market.DiscountCurve);
            }
        );

    [Fact]
    public void AQuoteThatCannotBeUsedIsNamed()
    {
        var sound = Quote("estr", QuoteKind.Ois, "10Y", 0.03);
        Check.Refused(() => Run(sound, Quote("estr", QuoteKind.Swap, "120M", 0.03)), "estr swap 120M", "estr ois 10Y", "same last payment");
        Check.Refused(() => Run(sound, Quote("estr", QuoteKind.Ois, "30Y", 0.2)), "estr ois 30Y", "no discount factor");
        Check.Refused(() => Run(sound with { Index = "esrt" }), "Did you mean estr?");
        Check.Refused(() => Run(sound with { Rate = 3 }), "3% is 0.03");
        Check.Refused(() => Run(sound with { Rate = double.NaN }), "finite");
        Check.Refused(() => Run(sound with { Index = "euribor-6m" }), "no overnight rate");
        Check.Refused(() => Run(sound with { Index = "ust" }), "no swaps");
        Check.Refused(() => Run(sound with { Tenor = default }), "Lengthen");
        Check.Refused(() => Run(sound with { StartsOn = Today.AddDays(-1) }), "before the market's date");
        Check.Refused(() => Run(Quote("ust", QuoteKind.ParBond, "4M", 0.03)), "deposit");
    }

    [Fact]
    public void AMarketSaysWhatItAssumesAndDoubts()
    {
        var alone = Run(Quote("euribor-6m", QuoteKind.Swap, "5Y", 0.03), Quote("euribor-6m", QuoteKind.Swap, "6Y", 0.003));
        Assert.Collection(
            alone.Notices,
            note => Assert.Contains("discounted on its own curve", note.Message, StringComparison.Ordinal),
            warning =>
                Assert.StartsWith("Warning: The quote euribor-6m swap 6Y takes the forward", warning.ToString(), StringComparison.Ordinal)
        );
        MarketQuote[] two = [Quote("estr", QuoteKind.Ois, "1Y", 0.03), Quote("sofr", QuoteKind.Ois, "1Y", 0.05)];
        Check.Refused(() => _ = Run(two).DiscountCurve, "estr, sofr", "options.Discount");
        var chosen = Bootstrapper.Run(Today, two, ConventionsFile.BuiltIn, new() { Discount = "SOFR" });
        Assert.Same(chosen.Curves["sofr"], chosen.DiscountCurve);
        Check.Refused(() => Bootstrapper.Run(Today, two, ConventionsFile.BuiltIn, new() { Discount = "sonia" }), "no curve 'sonia'");
    }

    [Fact]
    public void ASmallFixingInPercentShowsBesideItsCurve()
    {
        static Market With(double fixing, int daysAgo, double quote) =>
            Bootstrapper.Run(
                Today,
                [Quote("estr", QuoteKind.Ois, "1Y", quote)],
                ConventionsFile.BuiltIn,
                new() { Fixings = [new() { Index = "estr", Date = Today.AddDays(-daysAgo), Rate = fixing }] }
            );
        Check.Refused(() => With(0.08, daysAgo: 1, quote: 0.001), "is read as 8%", "about 0.10%", "rate (%)");
        Assert.True(Assert.Single(With(0.05, daysAgo: 180, quote: 0.001).Notices).IsWarning);
        Assert.Empty(With(0.0005, daysAgo: 1, quote: 0.043).Notices);
        Assert.Empty(With(0.053, daysAgo: 150, quote: 0.02).Notices);
    }

    private static MarketQuote Quote(string index, QuoteKind kind, string tenor, double rate) =>
        new()
        {
            Index = index,
            Kind = kind,
            Tenor = MarketTenor.Parse(tenor),
            Rate = rate,
        };

    private static Market Run(params MarketQuote[] quotes) => Bootstrapper.Run(Today, quotes, ConventionsFile.BuiltIn);

    private static void CheckCurves(JsonNode expected, Market market)
    {
        Assert.Equal(expected["curves"].AsObject().Select(pair => pair.Key).Order(), market.Curves.Keys.Order());
        Assert.DoesNotContain(market.Notices, notice => notice.IsWarning);
        Assert.InRange(market.RepricingError, 0, 1e-13);
        foreach (var (name, points) in expected["curves"].AsObject())
        {
            var curve = market.Curves[name];
            Assert.Equal(points["pillars"].AsArray().Select(one => market.TimeTo(Snapshots.Day(one["date"]))), curve.Nodes);
            foreach (var one in points["pillars"].AsArray().Concat(points["probes"].AsArray()))
                Check.Near(
                    (double)one["discount"],
                    curve.Discount(market.TimeTo(Snapshots.Day(one["date"]))),
                    1e-10,
                    $"{name} {one["date"]}"
                );
        }
    }
}
