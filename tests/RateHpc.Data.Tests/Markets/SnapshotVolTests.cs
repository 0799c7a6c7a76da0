using System.Text.Json.Nodes;

namespace RateHpc.Data.Tests;

public class SnapshotVolTests
{
    public static TheoryData<string> Days => SnapshotTradeTests.DaysWithModels;

    [Theory]
    [MemberData(nameof(Days))]
    public void EveryQuoteHasItsDatesAndItsPrice(string day)
    {
        var market = Snapshots.MarketOf(day);
        foreach (var (file, rows) in Snapshots.Expected(day)["vols"].AsObject())
        {
            var quotes = MarketFile.ReadVols(Snapshots.File(day, file));
            Assert.Equal(rows.AsArray().Count, quotes.Count);
            foreach (var (quote, expected) in quotes.Zip(rows.AsArray()))
            {
                if (expected["refuse"] is not null)
                    Check.Refused(() => QuotedOption.All([quote], market, null), quote.Place, "needs a forward and a strike above zero");
                else
                    CheckQuote(expected, QuotedOption.All([quote], market, null)[0], market);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Days))]
    public void HullWhiteFitsTheMatrixAsExpected(string day)
    {
        var all = Snapshots.Expected(day);
        var expected = all["calibrations"]["hullWhite"];
        var fit = Fit(day, expected, new());
        Check.Near((double)expected["kappa"], fit.Parameters["kappa"], 1e-6);
        Check.Near((double)expected["sigma"], fit.Parameters["sigma"], 1e-7);
        Check.Near((double)expected["rmsBp"], 1e4 * fit.RmsError, 0.001);
        Check.Near((double)expected["maxBp"], 1e4 * fit.LargestError, 0.01);
        Check.AllNear(
            all["vols"]["swaptions.csv"].AsArray().Select(one => (double)one["hullWhiteVol"]),
            fit.Vols.Select(one => one.ModelVol),
            1e-6
        );
        Assert.Empty(fit.Notices);
    }

    [Theory]
    [MemberData(nameof(Days))]
    public void EachSigmaMatchesItsCoterminal(string day) =>
        Assert.All(
            Snapshots.Expected(day)["calibrations"]["piecewise"].AsArray(),
            expected =>
            {
                var fit = Fit(day, expected, new() { Piecewise = true });
                Check.AllNear(expected["sigma"].AsArray().Select(one => (double)one), fit.Parameters.Values.Skip(1), 1e-7);
                Check.AllNear(expected["times"].AsArray().Select(one => (double)one), fit.Vols.Select(one => one.Option.Expiry), 1e-12);
                Assert.InRange(fit.LargestError, 0, 1e-12);
                Assert.Empty(fit.Notices);
            }
        );

    [Theory]
    [MemberData(nameof(Days))]
    [Trait("Category", "Statistics")]
    public void G2FitsAsWellAsTheBestOfTwelveStarts(string day)
    {
        var expected = Snapshots.Expected(day)["calibrations"]["g2"];
        var fit = Fit(day, expected, new() { Model = VolModel.G2 });
        Assert.InRange(1e4 * fit.RmsError, 0, (double)expected["rmsBp"] + 0.01);
        Assert.Equal(expected["onBound"].AsArray().Select(one => (string)one), fit.OnBound);
        Assert.Equal(fit.OnBound.Count, fit.Notices.Count);
        Assert.True(fit.Parameters["kappa1"] > fit.Parameters["kappa2"]);
    }

    private static VolCalibration Fit(string day, JsonNode expected, VolOptions options) =>
        VolCalibrator.Run(Snapshots.MarketOf(day), MarketFile.ReadVols(Snapshots.File(day, (string)expected["vols"])), options);

    private static void CheckQuote(JsonNode expected, QuotedOption quoted, Market market)
    {
        Check.Near(
            (double)expected["price"],
            quoted.Options.Sum(one => one.Intrinsic + one.TimeValue(quoted.Vol)),
            1e-10,
            quoted.Quote.Label
        );
        if (expected["expiryDate"] is null)
            return;
        var option = Assert.Single(quoted.Options);
        Assert.Equal(market.TimeTo(Snapshots.Day(expected["expiryDate"])), option.Expiry);
        Assert.Equal(Snapshots.Day(expected["start"]), option.Legs.Fixed[0].Dates.Value.Start);
        Assert.Equal(Snapshots.Day(expected["end"]), option.Legs.Fixed[^1].Dates.Value.End);
        Check.Near((double)expected["forward"], option.Forward, 1e-10);
        Check.Near((double)expected["annuity"], option.Legs.Annuity, 1e-9);
    }
}
