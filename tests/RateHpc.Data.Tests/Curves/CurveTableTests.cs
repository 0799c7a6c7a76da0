namespace RateHpc.Data.Tests;

public sealed class CurveTableTests : CurveTests
{
    [Theory]
    [InlineData(",maturity,rates\n0,0.5,2\n1,2,3\n")]
    [InlineData("Title,,\n,Menu,Euro\n,UFR,3.5\n,0.5,2\n,2,3\n")]
    [InlineData("Maturities in months\nn,zero\n6,2\n24,3\n")]
    [InlineData("maturity,zero\nweeks,%\n26,2\n104,3\n")]
    [InlineData("Term,Maturity Date,rate\n6M,2024-07-02,2\n2Y,2026-01-02,3\n")]
    [InlineData("KEY,TIME_PERIOD,OBS_VALUE\nSR_6M,2024-01-01,9\nSR_6M,2024-01-02,2\nSR_2Y,2024-01-02,3\n")]
    [InlineData("date,maturity,zero,forward\n2024-01-01,0.5,9,9\n2024-01-02,0.5,2,9\n2024-01-02,2,3,9\n")]
    [InlineData("maturity,zero\n0.5,2\n1,-99.99\n2,3\n")]
    public void TheSameCurveInEveryTable(string text) => Assert.Equal("0.5=0.02 2=0.03", Shown(Points(text)));

    [Fact]
    public void NinesThatAreARateInBasisPointsAreKept()
    {
        Assert.Equal("1=-0.0099 2=-0.009", Shown(Points("maturity,zero (bp)\n1,-99\n2,-90\n3,-9999\n")));
        Assert.Equal("1=0.095 2=0.0999", Shown(Points("maturity,zero\n1,950\n2,999\n", new() { Units = RateUnits.BasisPoints })));
    }

    [Fact]
    public void OnePercentFormatDoesNotDivideTheOtherCells()
    {
        Check.Relative(Math.Exp(-30 * 0.029), CurveFile.Read(Faults.File("contracts/curve-mixed-format.xlsx")).Discount(30), 1e-14);
        Check.Refused(() => Points("maturity,zero\n1,2.1%\n2,0.028\n"), "line 3", "unclear");
        Assert.Equal("1=0.97 2=0.95", Shown(Points("maturity,discount\n1,97%\n2,0.95\n")));
    }

    [Fact]
    public void RowsAndColumnsThatAreNoPointsAreNamedOrGivenAMaturity()
    {
        const string Text = "tenor,zero,volume\nON,1,5\n1Y,2,5\n2Y,#N/A,5\n";
        var notices = Points(Text).Notices;
        Assert.True(Told(notices, "line 2", "'ON'").IsWarning);
        Assert.True(Told(notices, "line 4", "no value").IsWarning);
        Told(notices, "'volume'");
        Assert.Equal("0.004=0.01 1=0.02", Shown(Points(Text, new() { Maturities = new Dictionary<string, double> { ["on"] = 0.004 } })));
        Check.Refused(() => Points("tenor,zero\n1Y,2\ntwoY,3\n5Y,4\n"), "line 3", "options.Maturities");
        Check.Refused(() => Points("maturity,zero\n1,2\n12,3\n60,4\n"), "options.MaturityUnit = Months");
    }

    [Theory]
    [InlineData("life")]
    [InlineData("B")]
    public void TheColumnOfMaturitiesMayBeGiven(string column) =>
        Assert.Equal("0.5=0.02 2=0.03", Shown(Points("zero,life\n2,0.5\n3,2\n", new() { MaturityColumn = column })));

    /// <summary>2024 is a leap year, and 2054-01-02 is 10,958 days on.</summary>
    [Theory]
    [InlineData("Payment Date,Discount\n2025-01-01,0.97\n2054-01-02,0.4\n")]
    [InlineData("maturity,df\n1 Jan 25,0.97\n2 Jan 54,0.4\n")]
    [InlineData("date,discount\n45658,0.97\n56251,0.4\n")]
    public void DatesCountFromTheCurvesOwn(string text)
    {
        Assert.Equal([1, 10_958 / 365.0], Points(text, new() { Date = new(2024, 1, 2) }).Maturities);
        Check.Refused(() => Points(text), "options.Date");
        Check.Refused(() => Points(text, new() { Date = new(2025, 1, 2) }), "line 2", "before the curve's date");
    }

    [Fact]
    public void ADiscountOfOneShowsTheCurvesDate() =>
        Assert.Equal("0=1 1=0.97", Shown(Points("date,discount\n2024-01-02,1\n2025-01-01,0.97\n")));

    [Theory]
    [InlineData("Annually compounded\nmaturity,zero\n2,3\n", Compounding.Annual)]
    [InlineData("Compounding,Semi-annual\nmaturity,zero\n2,3\n", Compounding.Semiannual)]
    [InlineData("maturity,zero,compounding\n2,3,simple\n", Compounding.Simple)]
    [InlineData("maturity,zero (s.a.)\n2,3\n", Compounding.Semiannual)]
    [InlineData("Annual report\nmaturity,zero\n2,3\n", Compounding.Continuous)]
    [InlineData("Zero rates with annual compounding\ndate,1Y,2Y\n2024-01-02,2,3\n", Compounding.Annual)]
    public void CompoundingThatTheFileStatesHolds(string text, Compounding rule)
    {
        var points = Points(text);
        Assert.Equal(rule, points.Compounding);
        Assert.Equal(rule != Compounding.Continuous, points.Notices.Any(notice => notice.Message.Contains("as the file says")));
    }

    [Theory]
    [InlineData("maturity,zero (quarterly compounded)\n2,3\n", "cannot be converted")]
    [InlineData("Term,Discount rate\n1,0.02\n10,0.03\n", "rates or factors")]
    [InlineData("curve,maturity,zero\nEUR,1,2\nUSD,2,4\n", "options.Column: EUR, USD")]
    public void ACurveThatCouldBeAnotherIsRefused(string text, string cause) => Check.Refused(() => Points(text), cause);

    [Fact]
    public void OptionsAndHeadersSettleSuchACurve()
    {
        Assert.Equal("1=0.02", Shown(Points("Term,Discount rate\n1,0.02\n", new() { Kind = CurveKind.Zero })));
        Assert.Equal(CurveKind.Discount, Points("Term,Discount rate\n1,0.97\n").Kind);
        Assert.Equal("1=0.04 2=0.05", Shown(Points("curve,maturity,zero\nEUR,1,2\nUSD,1,4\nUSD,2,5\n", new() { Column = "usd" })));
        Assert.Equal("1=0.02 2=0.03", Shown(Points("Month,zero\n12,2\n24,3\n")));
        Assert.Equal(CurveKind.Zero, Points("Ultimate forward rate 3.45\nmaturity,rate\n1,2\n").Kind);
    }

    [Theory]
    [InlineData("zero", "2 30 3.5", "to 30% at 2 years")]
    [InlineData("zero", "2 0.03 3.5", "to 0.03% at 2 years")]
    [InlineData("zero", "0.01 0.6 5", null)]
    [InlineData("discount", "0.02 0.025 0.03", "If the numbers are rates")]
    [InlineData("discount", "0.98 0.95 0.9", null)]
    public void UnlikelyPointsAreWarnedOf(string kind, string values, string warning)
    {
        string text = $"maturity,{kind}\n" + string.Concat(values.Split(' ').Select((value, k) => $"{k + 1},{value}\n"));
        var doubts = Points(text).Notices.Where(notice => notice.Kind == NoticeKind.DoubtfulData);
        if (warning is null)
            Assert.Empty(doubts);
        else
            Told(doubts, warning);
    }

    [Fact]
    public void ATitleMaySayWhatTheColumnHolds() =>
        Assert.Equal(0.97, CurveFile.Read(Csv("Discount factors\nmaturity,EUR\n1,0.97\n")).Discount(1), 1e-15);
}
