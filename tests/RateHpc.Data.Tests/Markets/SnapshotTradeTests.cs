namespace RateHpc.Data.Tests;

public class SnapshotTradeTests
{
    public static TheoryData<string> Days => [.. Snapshots.All];

    public static TheoryData<string> DaysWithModels => ["eur-2016-02-05", "eur-2023-01-31", "usd-2023-01-31"];

    [Theory]
    [MemberData(nameof(Days))]
    public void EveryTradeHasItsValue(string day)
    {
        var market = Snapshots.MarketOf(day);
        Assert.All(
            Snapshots.Expected(day)["trades"].AsArray(),
            one =>
            {
                var trade = Snapshots.TradeOf(one["trade"]);
                var found = Valuer.Value(trade, market);
                foreach (
                    var (key, expected) in one["expected"].AsObject().Where(pair => pair.Key is not ("hullWhite" or "g2" or "settlement"))
                )
                    Check.Near((double)expected, Figure(found, key), key == "annuity" ? 1e-9 : 1e-10, key);
                Assert.Equal(one["expected"]["settlement"] is { } settlement ? Snapshots.Day(settlement) : null, found.Settlement);

                // What the engine gets is worth the same, whichever curve the trade is on.
                if (trade is DatedSwap or DatedBond)
                    Check.Near(found.Value, Valuer.ValueOnCurve(trade.Resolve(market), market.DiscountCurve).Value, 1e-14);
            }
        );
    }

    [Theory]
    [MemberData(nameof(DaysWithModels))]
    public void OptionsHaveTheirPricesUnderBothModels(string day)
    {
        var market = Snapshots.MarketOf(day);
        var expected = Snapshots.Expected(day);
        var options = expected["trades"].AsArray().Where(one => one["expected"]["g2"] is not null).ToList();
        Assert.NotEmpty(options);
        foreach (string name in new[] { "hullWhite", "g2" })
        {
            var model = Snapshots.ModelOf(expected["models"][name], market);
            foreach (var one in options)
            {
                one["trade"].AsObject().Remove("vol");
                Check.Near((double)one["expected"][name], Valuer.Value(Snapshots.TradeOf(one["trade"]), market, model).Value, 1e-8, name);
            }
        }
    }

    [Theory]
    [MemberData(nameof(DaysWithModels))]
    public void ASeasonedSwapHasItsCoupons(string day)
    {
        var expected = Snapshots.Expected(day);
        var terms = expected["trades"].AsArray().Single(one => (string)one["trade"]["id"] == (string)expected["cashflows"]["trade"]);
        var found = Valuer.Value(Snapshots.TradeOf(terms["trade"]), Snapshots.MarketOf(day));
        Check.Near(found.Value, found.Payments.Sum(payment => payment.Amount * payment.Discount), 1e-15);
        foreach (var kind in new[] { PaymentKind.Fixed, PaymentKind.Floating })
        {
            var coupons = expected["cashflows"][Names.Of(kind)].AsArray();
            var payments = found.Payments.Where(payment => payment.Kind == kind).ToList();
            Assert.Equal(
                coupons.Select(one => (Snapshots.Day(one["start"]), Snapshots.Day(one["end"]), Snapshots.Day(one["pay"]))),
                payments.Select(payment => (payment.Start.Value, payment.End.Value, payment.Date.Value))
            );
            Check.AllNear(coupons.Select(one => (double)one["accrual"]), payments.Select(payment => payment.Accrual.Value), 1e-12);
            Check.AllNear(coupons.Select(one => (double)one["rate"]), payments.Select(payment => payment.Rate.Value), 1e-10);
        }
    }

    private static double? Figure(Valuation found, string key) =>
        key switch
        {
            "value" => found.Value,
            "parRate" or "forward" => found.ParRate,
            "annuity" => found.Annuity,
            "floatingLeg" => found.ParRate * found.Annuity,
            "dirty" => found.Dirty,
            "clean" => found.Clean,
            "accrued" => found.Accrued,
            "yield" => found.Yield,
            "caplets" => found.Payments.Count,
            _ => throw new KeyNotFoundException(key),
        };
}
