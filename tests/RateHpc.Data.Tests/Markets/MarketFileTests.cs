namespace RateHpc.Data.Tests;

public sealed class MarketFileTests : IDisposable
{
    private const string Header = "curve,instrument,start,tenor,rate\n";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(Header + "estr,ois,,1Y,0.0312\nestr,ois,2024-06-19,6W,-0.005\nust,par-bond,3M,2Y,0.04\n")]
    [InlineData(
        "Rate;Tenor;Start;Instrument;Curve\r\n3,12%;1y;Spot;OIS;estr\r\n-0,5%;6w;19.06.2024;OIS;estr\r\n4%;2 years;3m;Par Bond;ust\r\n"
    )]
    [InlineData(
        "Close of 12 March\n\nINDEX\tTYPE\tSTART\tTENOR\tMID (bp)\nestr\tois\t\t1Y\t312\n"
            + "estr\tois\t6/19/2024\t6W\t-50\nust\tpar_bond\t3M\t2Y\t400\nSource: a broker, 2024\n"
    )]
    [InlineData(
        "curve,instrument,start,tenor,rate in percent\nestr,ois,NA,1 year,3.12\nestr,ois,20240619,6W,-0.5\n"
            + "# estr,ois,,2Y,3\nust,par-bond,3M,2Y,4\n"
    )]
    [InlineData("curve,instrument,start,tenor,rate\n,,,,%\nestr,ois,,1Y,3.12\nestr,ois,19-Jun-24,6W,-0.5\nust,par-bond,3M,2Y,4\n")]
    public void QuotesReadAlikeHoweverTheyAreWritten(string text) =>
        Assert.Equal(
            [("estr ois 1Y", 0.0312), ("estr ois 2024-06-19 6W", -0.005), ("ust par-bond 3M 2Y", 0.04)],
            Quotes(text).Select(quote => (quote.Label, quote.Rate))
        );

    [Fact]
    public void WhatIsNotUsedIsNamed()
    {
        var quotes = Quotes("curve,instrument,tenor,rate,broker\nestr,ois,1Y,0.03,A\nSource: a broker, 12 March 2024\n");
        Assert.Single(quotes);
        Assert.Collection(
            quotes.Notices,
            footer => Assert.Contains("line 3", footer.Message, StringComparison.Ordinal),
            column => Assert.Matches("^Warning: .*'broker'", column.ToString())
        );
    }

    [Theory]
    [InlineData("estr,ois,,2Y,3.1", "'3.1' under 'rate' is read as 310%. Rates are decimals")]
    [InlineData("estr,ois,,2Y,-0.4", "rate (%)")]
    [InlineData("estr,ois,,2Y,-0.04", "is read as -4%")]
    [InlineData("estr,ois,,2Y,310", "rate (bp)")]
    [InlineData("estr,ois,,2Y,", "has no rate")]
    [InlineData("estr,ois,,2Y,#N/A", "has no rate")]
    [InlineData("estr,ois,,2Y,0.0x3", "not a number")]
    [InlineData("estr,ois,,2,0.03", "not a tenor")]
    [InlineData("estr,future,,2Y,0.03", "Choose from deposit, fra, ois, swap, par-bond")]
    [InlineData("estr,ois,soon,2Y,0.03", "is no start")]
    [InlineData("estr,ois,#REF!,2Y,0.03", "is no start")]
    [InlineData("estr,ois,2024-02-30,2Y,0.03", "is no start")]
    [InlineData(",ois,,2Y,0.03", "has no curve")]
    [InlineData("estr,ois,,2Y,0,03", "more cells than the header")]
    [InlineData("estr;ois;;2Y;0.03", "has no rate")]
    public void AWrongRowIsRefusedByItsLine(string row, string words) =>
        Check.Refused(() => Quotes($"{Header}estr,ois,,1Y,0.03\n{row}\nestr,ois,,3Y,0.03\n"), "line 3", words);

    [Fact]
    public void AStatedUnitAdmitsHighRates()
    {
        Assert.Equal(0.45, Quotes(Header + "estr,ois,,1Y,0.45\n", new() { Units = RateUnits.Decimals })[0].Rate);
        Assert.Equal(0.0045, Quotes(Header + "estr,ois,,1Y,0.45\n", new() { Units = RateUnits.Percent })[0].Rate);
        Assert.Equal(0.0045, Quotes(Header + "estr,ois,,1Y,45\n", new() { Units = RateUnits.BasisPoints })[0].Rate);
        Assert.True(Assert.Single(Quotes(Header + "estr,ois,,1Y,0.2\n").Notices).IsWarning);
        Check.Refused(() => Quotes("curve,tenor,rate\nestr,1Y,0.03\n"), "no column instrument");
        Check.Refused(() => Quotes(Header), "no rows");
    }

    [Fact]
    public void OneWorkbookHoldsFixingsAndSeveralSheetsOfQuotes()
    {
        object[][] fixings =
        [
            ["Index", "Date", "Fixing (%)"],
            ["ESTR", "2024-03-11", 3.9],
            ["ESTR", "2024-03-10", "#N/A"],
        ];
        object[][] quotes =
        [
            ["Curve", "Instrument", "Tenor", "Rate"],
            ["ESTR", "OIS", "1Y", 0.03],
        ];
        string path = _files.Write("market.xlsx", Workbook.Of(fixings, quotes, [quotes[0], ["SOFR", "OIS", "1Y", 0.05]]));
        Assert.Equal([0.03, 0.05], MarketFile.ReadQuotes(path).Select(quote => quote.Rate));
        var fixing = Assert.Single(MarketFile.ReadFixings(path));
        Assert.Equal((new DateOnly(2024, 3, 11), 0.039), (fixing.Date, fixing.Rate));
    }

    [Fact]
    public void TheDatesOfFixingsTakeTheirOverrides()
    {
        string path = _files.Write("fixings.csv", "index,day,rate\nestr,03/04/2024,0.039\n");
        var layout = new FileLayout { DateColumn = "day" };
        Check.Refused(() => MarketFile.ReadFixings(path, new() { Layout = layout }), "ambiguous");
        Assert.Equal(new(2024, 4, 3), MarketFile.ReadFixings(path, new() { Layout = layout, DateOrder = DateOrder.Dmy })[0].Date);
        Assert.Equal(new(2024, 3, 4), MarketFile.ReadFixings(path, new() { Layout = layout with { DateFormat = "MM/dd/yyyy" } })[0].Date);
    }

    [Theory]
    [InlineData("estr,2024-03-11,0.031", "another fixing")]
    [InlineData("libor,2024-03-11,0.03", "no index 'libor'")]
    [InlineData("estr,2024-03,0.03", "not a date")]
    [InlineData("estr,2024-03-08,3.9", "3% is 0.03")]
    public void SoIsAWrongFixing(string row, string words)
    {
        string path = _files.Write("fixings.csv", $"index,date,rate\nestr,2024-03-11,0.03\n{row}\n");
        Check.Refused(
            () =>
                _ = new Market(new(2024, 3, 12), Curve.Flat(0), ConventionsFile.BuiltIn, new() { Fixings = MarketFile.ReadFixings(path) }),
            "line 3",
            words
        );
    }

    private MarketRows<MarketQuote> Quotes(string text, MarketFileOptions options = null) =>
        MarketFile.ReadQuotes(_files.Write("quotes.csv", text), options);
}
