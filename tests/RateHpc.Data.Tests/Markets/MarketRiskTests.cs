using System.Text.Json.Nodes;
using static RateHpc.Data.Tests.MadeUpMarket;

namespace RateHpc.Data.Tests;

/// <summary>Risk through Jacobians, against bootstrapping and calibrating again for each quote.</summary>
public class MarketRiskTests
{
    private const string Day = "eur-2023-01-31";

    /// <summary>Not in the order of their pillars.</summary>
    private static readonly MarketQuote[] Quotes =
    [
        .. from years in new[] { 10, 2, 5 }
        from index in new[] { "euribor-6m", "estr" }
        select new MarketQuote
        {
            Index = index,
            Kind = QuoteKind.Swap,
            Tenor = MarketTenor.OfMonths(12 * years),
            Rate = 0.008 * Math.Log(years) + (index == "estr" ? 0.012 : 0.018),
        },
    ];

    private static readonly VolQuote[] Vols =
    [
        Vol("12M", "5Y", 0.0105),
        Vol("2Y", "2Y", 0.0112),
        Vol("2Y", "5Y", 0.0093),
        Vol("2Y", "5Y", 0.0099) with
        {
            Strike = 0.04,
        },
        Vol("4Y", "3Y", 0.24) with
        {
            Type = VolType.Lognormal,
        },
        Vol("4Y", "6Y", 0.0082),
        Vol("1Y", "6Y", 0.0101) with
        {
            Instrument = VolInstrument.Cap,
            Expiry = null,
            Strike = 0.03,
        },
    ];

    private static readonly DatedSwaption Option = Swaption with { Strike = 0.035, Notional = -3 };

    [Theory]
    [InlineData("both")]
    [InlineData("sigma")]
    [InlineData("piecewise")]
    public void DeltasAndVegasAreThoseOfFittingAgain(string fitted)
    {
        var options = new VolOptions { Kappa = fitted == "sigma" ? 0.05 : null, Piecewise = fitted == "piecewise" };
        VolCalibration Fit(MarketQuote[] quotes, VolQuote[] vols) => VolCalibrator.Run(Bootstrap(quotes), vols, options);
        static double ValueUnder(VolCalibration fit) => Valuer.Value(Option, fit.Market, fit.Model).Value;
        double ByQuote(int i) => Slope(size => ValueUnder(Fit(Moved(Quotes, i, one => one with { Rate = one.Rate + size }), Vols)));
        double ByVol(int i) => Slope(size => ValueUnder(Fit(Quotes, Moved(Vols, i, one => one with { Vol = one.Vol + size }))));
        var risk = RiskAnalyser.ThroughCalibration(Fit(Quotes, Vols), [Option]);
        Check.AllNear(Quotes.Select((_, i) => ByQuote(i)), Rows(risk, RiskMeasure.Quote).Select(one => one.Value), 5e-4);
        Check.AllNear(Vols.Select((_, i) => ByVol(i)), Rows(risk, RiskMeasure.Vega).Select(one => one.Value), 5e-4);
        Assert.Equal(
            ["12M 5Y", "2Y 2Y", "2Y 5Y", "2Y 5Y 0.04", "4Y 3Y", "4Y 6Y", "cap 6Y"],
            Rows(risk, RiskMeasure.Vega).Select(one => one.Bucket)
        );
        Assert.Empty(Rows(risk, RiskMeasure.Parameter));
    }

    /// <summary>A swap at the money is its own quote's hedge, so its strike must stay when that moves.</summary>
    [Fact]
    public void AQuotedSwapMovesWithItsOwnQuoteAlone()
    {
        var market = Bootstrap(Quotes);
        var swap = Swap with { Start = new(2024, 3, 14), Maturity = new(2029, 3, 14), Strike = null, Spread = 0, Notionals = null };
        var quotes = Rows(RiskAnalyser.OfTrades(market, [swap]), RiskMeasure.Quote);
        Check.AllNear([0, 0, 0, 0, Valuer.Value(swap, market).Annuity.Value, 0], quotes.Select(one => one.Value), 1e-7);
        Assert.Equal("euribor-6m swap 5Y", quotes[4].Bucket);
    }

    [Fact]
    public void ASigmaOnItsBoundStaysThereAndIsNamed()
    {
        var fit = VolCalibrator.Run(Bootstrap(Quotes), [Vol("1Y", "5Y", 0.02), Vol("2Y", "5Y", 0.005)], new() { Piecewise = true });
        var risk = RiskAnalyser.ThroughCalibration(fit, [Option]);
        Assert.Equal([true, false], Rows(risk, RiskMeasure.Vega).Select(one => one.Value != 0));
        Assert.Contains("sigma2", Assert.Single(risk.Notices).Message, StringComparison.Ordinal);
    }

    /// <summary>Its first period's choice is that of the swaption, which has a formula.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ABermudanWithOneDateHasTheRiskOfItsSwaption(bool isQuoted)
    {
        var market = isQuoted ? Bootstrap(Quotes) : new Market(Today, Curve.Flat(0.03), ConventionsFile.BuiltIn);
        var fit = VolCalibrator.Run(market, Vols[..3], new() { Piecewise = true });
        var european = Option with { Maturity = new(2027, 6, 17) };
        var bermudan = new DatedBermudan
        {
            Index = european.Index,
            Type = european.Type,
            Start = european.Start,
            Maturity = european.Maturity,
            Strike = european.Strike,
            Notional = european.Notional,
        };
        var risk = RiskAnalyser.ThroughCalibration(fit, [european, bermudan], new() { Simulation = new() { Paths = 4096 } });
        foreach (var (exact, found) in risk.ByInstrument[0].Zip(risk.ByInstrument[1]))
            Check.Near(
                exact.Value,
                found.Value,
                Check.Sigmas * found.StandardError.Value + 1e-3 * Math.Abs(exact.Value) + 1e-7,
                exact.Bucket
            );
        Check.Refused(() => RiskAnalyser.OfTrades(market, [european with { Vol = 0.01 }, bermudan]), "Instrument 2", "needs a model");
        Check.Refused(() => RiskAnalyser.OfTrades(Euro, [european], fit.Model), "not fitted to the market");
    }

    [Theory]
    [InlineData("swap")]
    [InlineData("swaptionBachelier")]
    [InlineData("swaptionFrozen")]
    [InlineData("swaptionRefitted")]
    public void TheSnapshotsDeltasHold(string key)
    {
        var expected = Snapshot("risk.json");
        var fit = Calibrated("coterminal-11y.csv", piecewise: true);
        var risk = key switch
        {
            "swap" => RiskAnalyser.OfTrades(fit.Market, [Traded("seasoned")]),
            "swaptionBachelier" => RiskAnalyser.OfTrades(fit.Market, [Traded("payer")]),
            "swaptionFrozen" => RiskAnalyser.OfTrades(fit.Market, [WithoutVol], fit.Model),
            _ => RiskAnalyser.ThroughCalibration(fit, [WithoutVol]),
        };
        Check.Near((double)expected["values"][key], risk.Total[0].Value, 1e-8);
        Holds(expected["deltas"], key, Rows(risk, RiskMeasure.Quote), 2e-8);
        Check.Near((double)expected["parallel"][key], Rows(risk, RiskMeasure.Quote).Sum(one => one.PerBasisPoint), 2e-8);
    }

    [Fact]
    public void TheSnapshotsVegasHold()
    {
        var expected = Snapshot("risk.json");
        RiskFigure[] Vegas(VolCalibration fit) => Rows(RiskAnalyser.ThroughCalibration(fit, [WithoutVol]), RiskMeasure.Vega);
        Holds(expected["piecewiseVegas"], "vega", Vegas(Calibrated("coterminal-11y.csv", piecewise: true)), 2e-8);
        Holds(expected["matrixVegas"], "vega", Vegas(Calibrated("swaptions.csv", piecewise: false)), 2e-8);
        var own = Assert.Single(Rows(RiskAnalyser.OfTrades(Snapshots.MarketOf(Day), [Traded("payer")]), RiskMeasure.Vega));
        Check.Near((double)expected["bachelierVega"], own.PerBasisPoint, 2e-8);
    }

    [Theory]
    [InlineData("frozen")]
    [InlineData("refitted")]
    [Trait("Category", "Statistics")]
    public void TheDesksBermudanHoldsWithinAHundredthOfTheLargest(string key)
    {
        var expected = Snapshot("desk.json");
        var fit = Calibrated("coterminal-11y.csv", piecewise: true);
        var terms = expected["trade"];
        var bermudan = new DatedBermudan
        {
            Index = (string)terms["curve"],
            Type = SwaptionType.Payer,
            Start = Snapshots.Day(terms["start"]),
            Maturity = Snapshots.Day(terms["end"]),
            Strike = (double)terms["strike"],
        };
        var risk =
            key == "frozen" ? RiskAnalyser.OfTrades(fit.Market, [bermudan], fit.Model) : RiskAnalyser.ThroughCalibration(fit, [bermudan]);
        static double Largest(JsonNode list, string key) => list.AsArray().Max(one => Math.Abs((double)one[key]));
        Holds(expected["deltas"], key, Rows(risk, RiskMeasure.Quote), 0.01 * Largest(expected["deltas"], key));
        if (key == "refitted")
            Holds(expected["vegas"], "vega", Rows(risk, RiskMeasure.Vega), 0.01 * Largest(expected["vegas"], "vega"));
    }

    private static Trade WithoutVol => (DatedSwaption)Traded("payer") with { Vol = null };

    private static VolQuote Vol(string expiry, string tenor, double vol) =>
        new()
        {
            Expiry = MarketTenor.Parse(expiry),
            Tenor = MarketTenor.Parse(tenor),
            Vol = vol,
        };

    private static Market Bootstrap(MarketQuote[] quotes) => Bootstrapper.Run(Today, quotes, ConventionsFile.BuiltIn);

    private static T[] Moved<T>(T[] items, int index, Func<T, T> move) => [.. items.Select((item, i) => i == index ? move(item) : item)];

    private static double Slope(Func<double, double> after) => (after(3e-5) - after(-3e-5)) / 6e-5;

    private static RiskFigure[] Rows(RiskResult risk, RiskMeasure measure) => [.. risk.Total.Where(figure => figure.Measure == measure)];

    private static JsonNode Snapshot(string name) => JsonNode.Parse(File.ReadAllText(Snapshots.File(Day, name)));

    private static Trade Traded(string id) =>
        Snapshots.TradeOf(Snapshots.Expected(Day)["trades"].AsArray().Select(one => one["trade"]).Single(one => (string)one["id"] == id));

    private static VolCalibration Calibrated(string file, bool piecewise) =>
        VolCalibrator.Run(Snapshots.MarketOf(Day), MarketFile.ReadVols(Snapshots.File(Day, file)), new() { Piecewise = piecewise });

    private static void Holds(JsonNode expected, string key, RiskFigure[] found, double tolerance)
    {
        string[] parts = ["curve", "instrument", "start", "expiry", "tenor"];
        string BucketOf(JsonNode one) => string.Join(' ', parts.Select(part => (string)one[part]).Where(text => text is { Length: > 0 }));
        Assert.Equal(expected.AsArray().Select(BucketOf), found.Select(one => one.Bucket));
        Check.AllNear(expected.AsArray().Select(one => (double)one[key]), found.Select(one => one.PerBasisPoint), tolerance);
    }
}
