namespace RateHpc.Data.Tests;

public sealed class CurveSheetsTests : CurveTests
{
    private static readonly object[][] Sound = [["maturity", "zero"], [1.0, 0.03]];

    [Fact]
    public void ATypoDoesNotPriceOnLastYearsSheet()
    {
        string path = Faults.File("contracts/curve-typo-first-sheet.xlsx");
        Check.Refused(() => CurveFile.Read(path), "(sheet Current), row 3", "'0.03l'");
        Assert.Equal("1=0.01 10=0.01", Shown(CurvePoints.Read(path, new() { Layout = new() { Sheet = "last year" } })));
    }

    [Fact]
    public void AVisibleSheetWinsAndTheHiddenOneIsNamed()
    {
        var curve = CurveFile.Read(Faults.File("contracts/curve-hidden-sheet.xlsx"));
        Check.Relative(Math.Exp(-0.3), curve.Discount(10), 1e-15);
        Assert.True(Told(curve.Notices, "'Last year'", "hidden").IsWarning);
    }

    [Theory]
    [InlineData("maturity;zero|1;0.0l", "row 2")]
    [InlineData("maturity;zero|l0;0.01", "row 2")]
    [InlineData("maturity;zero|1;#REF!", "no values")]
    [InlineData("date;1Y;2Y;5Y|2024-01-02;1;2;3.O|2024-01-03;1;2;3", "row 2")]
    [InlineData("date;1;2;5|2024-01-02;1;2;3|2024-02-30;1;2;3", "row 3")]
    public void ABrokenCurveIsAnErrorWhereverItStands(string rows, string cause)
    {
        Check.Refused(() => CurveFile.Read(Book(Sheet(rows), Sound)), "sheet S0", cause);
        Check.Refused(() => CurveFile.Read(Book(Sound, Sheet(rows))), "sheet S1", cause);
    }

    [Theory]
    [InlineData("maturity;Euro|1;0.01", "options.Units")]
    [InlineData("maturity;Euro;Krone|1;1;2", "options.Column")]
    [InlineData("1;0.01|2;0.02", "no header")]
    public void AQuestionAboutTheFirstSheetIsNotAnsweredWithTheSecond(string rows, string cause)
    {
        Check.Refused(() => CurveFile.Read(Book(Sheet(rows), Sound)), "sheet S0", cause);
        Told(CurveFile.Read(Book(Sound, Sheet(rows))).Notices, "'S1'", "'S0' is used");
    }

    [Theory]
    [InlineData("Read me|Version;3", "no curve")]
    [InlineData("date;fixing|2024-01-02;3|2024-01-03;3", "no curve")]
    [InlineData("date;version|01/02/2024;3|02/02/2024;4", "no curve")]
    [InlineData("instrument;maturity;strike|caplet;1;0.3", "a portfolio")]
    [InlineData("maturity;forward|1;0.09", "no zero curve")]
    public void ASheetOfSomethingElseIsNamedAndPassedBy(string rows, string reason)
    {
        var points = CurvePoints.Read(Book(Sheet(rows), Sound), new() { Kind = CurveKind.Zero });
        Assert.Equal("1=0.03", Shown(points));
        Told(points.Notices, "'S0'", reason);
    }

    [Fact]
    public void ALabelChoosesItsRowsInAWorkbookToo()
    {
        var labelled = Sheet("ccy;maturity;zero|EUR;1;2|USD;1;4");
        Assert.Equal("1=0.04", Shown(CurvePoints.Read(Book(Sound, labelled), new() { Column = "USD" })));
        Assert.Equal("1=0.03", Shown(CurvePoints.Read(Book(Sound, labelled), new())));
    }

    [Fact]
    public void ACurveWhoseValuesAreAllBlankIsWarnedOf() =>
        Assert.True(Told(CurveFile.Read(Book(Sheet("maturity;zero|1;"), Sound)).Notices, "'S0'", "no column of numbers").IsWarning);

    private static object[][] Sheet(string rows) => [.. rows.Split('|').Select(row => row.Split(';').ToArray<object>())];
}
