namespace RateHpc.Data.Tests;

public sealed class PortfolioTests : FileTests
{
    private readonly List<Notice> _notices = [];

    [Theory]
    [InlineData("instrument,maturity (months)\nzcb,6\n", "zcb:maturity=0.5")]
    [InlineData("instrument,expiry_days,Maturity [M]\ncaplet,73,18\n", "caplet:expiry=0.2,maturity=1.5")]
    [InlineData("instrument,maturity\n,weeks\nzcb,26\n", "zcb:maturity=0.5")]
    [InlineData("Maturities in months\ninstrument,maturity\nzcb,6\n", "zcb:maturity=0.5")]
    [InlineData("instrument,maturity (months),frequency (months)\nbond,2Y,6\n", "bond:maturity=2,frequency=2")]
    [InlineData("instrument,maturity (yr),coupon\nzcb,6,NA\n", "zcb:maturity=6")]
    public void TheUnitOfATimeIsHonoured(string text, string specification) =>
        Assert.Equal(specification, Assert.Single(Rows(Csv(text))).Specification);

    [Theory]
    [InlineData("instrument,maturity (semesters)\nzcb,6\n", "unit of 'maturity (semesters)'")]
    [InlineData("instrument,maturity,coupon\nbond,6,#N/A\n", "line 2 has the error '#N/A'")]
    [InlineData("instrument,maturity\nzcb,1\n#REF!,#REF!\n", "line 3 has the error")]
    [InlineData("zcb:maturity=1\nzcb maturity=2\n", "line 2 is not an instrument")]
    [InlineData("instrument,maturity,unit\nzcb,24,months\n", "gives units of time")]
    [InlineData("zcb:maturity=2,5\n", "decimals with a point")]
    public void ATermThatCannotBeReadIsRefused(string text, string cause) => Check.Refused(() => Rows(Csv(text)), cause);

    [Fact]
    public void AnErrorCellIsNoDefault()
    {
        Check.Refused(() => Rows(Faults.File("contracts/coupon-error.xlsx")), "row 3", "'#REF!' under 'coupon'");
        Check.Refused(() => Rows(Repo.At("tests/reference/error-cells.xls")), "(sheet Book), row 3", "'#REF!'");
    }

    [Fact]
    public void IdsComeThroughExactly()
    {
        Assert.Equal(["20240131000000001", "20240131000000002"], Rows(Faults.File("contracts/long-ids.parquet")).Select(row => row.Label));
        Assert.Equal("نام\u200Cها", Rows(Csv("id,instrument,maturity\n\u200Dنام\u200Cها,zcb,1\n"))[0].Label);
        Assert.Equal(
            ["007", "12E3", "1.10"],
            Rows(Csv("id,instrument,maturity\n007,zcb,1\n12E3,zcb,1\n1.10,zcb,1\n")).Select(row => row.Label)
        );
    }

    [Fact]
    public void APercentFormatUnderAPercentHeaderDividesNothingTwice() =>
        Assert.Equal(
            ["caplet:strike=0.03", "caplet:strike=0.035"],
            Rows(
                    Book(
                        [
                            ["instrument", "strike (%)"],
                            ["caplet", 0.03m],
                            ["caplet", 0.035],
                        ]
                    )
                )
                .Select(row => row.Specification)
        );

    [Fact]
    public void EveryVisibleBookIsPricedAndTheOtherSheetsAreNamed()
    {
        Assert.Equal(3, Rows(Faults.File("contracts/two-books.xlsx")).Count);
        Assert.Single(Rows(Faults.File("contracts/two-books.xlsx"), new() { Sheet = "Options" }));
        object[][] book =
        [
            ["instrument"],
            ["zcb:maturity=1"],
        ];
        Assert.Single(
            Rows(
                Files.Write(
                    "book.xlsx",
                    Workbook.Of(
                        hidden: 0,
                        book,
                        book,
                        [
                            ["maturity", "zero"],
                            [1.0, 0.03],
                        ]
                    )
                )
            )
        );
        Assert.True(Told(_notices, "'S0'", "hidden").IsWarning);
        Told(_notices, "'S2'", "no instruments");
        Check.Refused(
            () =>
                Rows(
                    Book(
                        book,
                        [
                            ["instrumnet", "maturity"],
                            ["zcb", 1.0],
                        ]
                    )
                ),
            "sheet S1",
            "headed instrument"
        );
    }

    [Fact]
    public void ATermBesideAnInstrumentThatIsWrittenOutIsWarnedOf()
    {
        Assert.Equal("zcb:maturity=5", Rows(Csv("instrument,maturity\nzcb:maturity=5,7\n"))[0].Specification);
        Assert.True(Told(_notices, "line 2", "written out").IsWarning);
    }

    [Fact]
    public void AGuessedEncodingIsTold()
    {
        Assert.Equal(
            "März",
            Rows(Files.Write("book.csv", System.Text.Encoding.Latin1.GetBytes("name,instrument\nMärz,zcb:maturity=1\n")))[0].Label
        );
        Told(_notices, "Windows-1252");
    }

    [Theory]
    [InlineData("instrument,maturity,notional\nzcb,0.5,-2500000\n", "-2500000")]
    [InlineData("instrument,maturity,Notional,Notional currency\nzcb,0.5,\"2,500,000.50\",EUR\n", "2500000.5")]
    [InlineData("instrument,maturity,notional\nzcb,0.5,\"(250,000)\"\n", "-250000")]
    [InlineData("instrument,maturity,notional\nzcb,0.5,2.500\n", "2.5")]
    [InlineData("instrument;maturity;notional\nzcb;0,5;2.500\n", "2500")]
    [InlineData("instrument;maturity;notional\nzcb;0,5;2 500 000\n", "2500000")]
    [InlineData("instrument;maturity;notional (EUR m)\nzcb;0,5;2,500\n", "2500000")]
    [InlineData("instrument,notional\nzcb:maturity=0.5,7\n,7\n", "7")]
    [InlineData("instrument,maturity,Nominal (EURm)\nzcb,0.5,10\n", "10000000")]
    public void ANotionalIsReadWithItsThousands(string text, string notional) =>
        Assert.Equal($"zcb:maturity=0.5,notional={notional}", Assert.Single(Rows(Csv(text))).Specification);

    [Fact]
    public void APointBeforeThreeDigitsIsSettledByItsColumnOrRefused()
    {
        const string First = "instrument;maturity;notional\nzcb;1;250.000\n";
        Assert.EndsWith("=250000", Dated(Csv(First + "zcb;2;1.000.000\n"))[0].Specification, StringComparison.Ordinal);
        Check.Refused(() => Dated(Csv(First)), "line 2", "'250.000' is unclear");
    }

    [Fact]
    public void ATermSheetsHeadersAndNumericDatesAreUnderstood()
    {
        var row = Assert.Single(Dated(Csv("instrument,Effective date,End date,Volatility,Position\ncap,20270617,47286,0.009,short\n")));
        Assert.Equal("cap:start=2027-06-17,maturity=2029-06-17,vol=0.009", row.Specification);
        Assert.Matches("^Warning: .*'Position'", Assert.Single(_notices).ToString());
    }

    [Fact]
    public void ANotionalThatIsNoNumberStopsOnlyADatedPortfolio()
    {
        string path = Csv("instrument,maturity,notional\nzcb,1,5\nzcb,2,10 mio\n");
        Assert.Equal(["zcb:maturity=1", "zcb:maturity=2"], Rows(path).Select(row => row.Specification));
        Told(_notices, "every value is for a notional of 1");
        Check.Refused(() => Dated(path), "line 3", "'10 mio'");
    }

    [Fact]
    public void DatesTenorsAndNewKeysCountOnlyWithAValuationDate()
    {
        string path = Csv("instrument;index;start;maturity;vol (bp)\ncap;Euribor-6M;17.06.2027;6M;91\n");
        Assert.Equal("cap:index=euribor-6m,start=2027-06-17,maturity=6M,vol=0.0091", Dated(path)[0].Specification);
        Assert.Equal("cap:maturity=0.5", Rows(path)[0].Specification);
        Told(_notices, "without a valuation date");
    }

    [Fact]
    public void QuotesInTheSameWorkbookAreNoInstruments()
    {
        object[][] quotes = [["curve", "instrument", "start", "tenor", "rate"], ["estr", "ois", "0D", "1Y", 0.03]];
        object[][] book = [["instrument", "maturity"], ["zcb", 2]];
        Assert.Equal("zcb:maturity=2", Assert.Single(Dated(Files.Write("all.xlsx", Workbook.Of(quotes, book)))).Specification);
    }

    private List<PortfolioRow> Dated(string path) =>
        PortfolioFile.Read(path, ["start", "maturity"], _notices.Add, dated: new(["index", "vol"], Order: null));

    private List<PortfolioRow> Rows(string path, FileLayout layout = null) =>
        PortfolioFile.Read(path, ["type", "expiry", "maturity", "strike", "coupon", "frequency"], _notices.Add, layout);
}
