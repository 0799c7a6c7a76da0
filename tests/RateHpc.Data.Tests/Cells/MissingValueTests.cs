namespace RateHpc.Data.Tests;

public sealed class MissingValueTests : FileTests
{
    [Theory]
    [InlineData("r", "-99.99", true)]
    [InlineData("r", "-999", true)]
    [InlineData("r", "9999.9", true)]
    [InlineData("r (bp)", "-9999", true)]
    [InlineData("r (bp)", "-99.99", false)]
    [InlineData("r", "99.99", false)]
    [InlineData("r", "-99.98", false)]
    public void NinesThatCanBeNoRateAreMissing(string header, string written, bool isMissing)
    {
        var series = Read($"date,{header}\n2024-01-02,3\n2024-01-03,{written}\n");
        Assert.Equal(isMissing ? 1 : 2, series.Values.Length);
        Assert.Equal(isMissing, series.Notes.Any(note => note.Contains($"'{written}', read as missing")));
    }

    [Fact]
    public void AStoredSeriesOpensWhole()
    {
        ResultTable.Series(Read("date,r (%)\n2024-01-02,-9900\n")).Write(Files["stored.parquet"]);
        Assert.Equal([-99.0], RateFile.Read(Files["stored.parquet"]).Values);
    }

    [Fact]
    public void TheyAreNoEvidenceOfPercent() => Check.Refused(() => Read("date,r\n2024-01-02,0.03\n2024-01-03,-99.99\n"), "options.Units");

    [Fact]
    public void StatusLettersAreDroppedWithANote()
    {
        var series = Read("date;r\n2024-01-02;2,91 p\n2024-01-03;: c\n2024-01-04;-3 be\n2024-01-05;N/E\n");
        Assert.Equal("2024-01-02=0.0291 2024-01-04=-0.03", Shown(series));
        Told(series.Notices, "2 values", "'-3 be'");
        Assert.All(["30 d", "3 m", "3.5 bp", "3.5p"], text => Assert.Equal(CellKind.Text, NumberText.Parse(text).Kind));
    }
}
