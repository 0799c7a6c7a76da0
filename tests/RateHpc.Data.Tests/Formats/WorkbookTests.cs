namespace RateHpc.Data.Tests;

public sealed class WorkbookTests : FileTests
{
    [Fact]
    public void FormattedEmptyCellsDoNotCountTowardsTheLimit() =>
        Assert.Equal(2500, RateFile.Read(Faults.File("contracts/filled-header.xlsx")).Values.Length);

    [Fact]
    public void NorDoTheEmptyColumnsBeforeAFarOffCell()
    {
        var sheet = new Sheet("book", "row", new());
        sheet.Add(1, [.. new Cell[16_383], Cell.OfText("note")]);
        for (int row = 2; row <= 3000; row++)
            sheet.Add(row, [Cell.Of(1.0), Cell.Of(2.0)]);
        Assert.Equal(9000, sheet.Cells);
    }

    [Fact]
    public void AnErrorCellIsAMissingRateButNoDate()
    {
        var series = RateFile.Read(Book([["date", "r", null], ["2024-01-02", 3.0], ["2024-01-03", "#DIV/0!"]]));
        Assert.Equal(("2024-01-02=0.03", 1), (Shown(series), series.Skipped.Missing));
        string broken = Book([["date", "r"], ["2024-01-02", 3.0], ["#REF!", 4.0], ["2024-01-04", 3.0]]);
        Check.Refused(() => RateFile.Read(broken), "row 3", "'#REF!' is not a date");
    }

    /// <summary>The first is stored as a value, and the second as the result of a formula.</summary>
    [Fact]
    public void TheOldFormatHasErrorCellsToo()
    {
        var sheet = InputFile.Read(Repo.At("tests/reference/error-cells.xls"))[1];
        Assert.Equal(["coupon", "0.05", "#REF!", "#DIV/0!"], Enumerable.Range(0, 4).Select(row => sheet[row, 2].Text));
    }

    [Fact]
    public void AFormulaWithoutAResultIsNoMissingValue() =>
        Check.Refused(() => RateFile.Read(Book([["date", "r"], ["2024-01-02", 3.0], ["2024-01-03", "=B2"]])), "row 3", "never calculated");

    [Fact]
    public void AColumnWithoutAHeaderIsNoStraySeparator() =>
        Assert.Equal(["r", "column 3"], new SeriesCatalogue([Book([["date", "r"], ["2024-01-02", 3.0, 4.5]])], new()).SeriesNames);
}
