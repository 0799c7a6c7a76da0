namespace RateHpc.Data.Tests;

public sealed class MixedPeriodsTests : FileTests
{
    [Theory]
    [InlineData("date,r\n200111,3\n200112,4\n2001,9\n200201,5\n", "line 4")]
    [InlineData("date,r\n200111,3\n200112,4\n200201,5\nYearly\ndate,r\n2001,9\n2002,9\n", "lines 7-8")]
    [InlineData("Title,Bank rate\nCDID,r\n2000,8\n2001,9\n2001 Q3,9\n2001 Q4,9\n2001 NOV,3\n2001 DEC,4\n2002 JAN,5\n", "lines 3-6")]
    [InlineData("k,2001,2001Q4,2001M11,2001M12,2002M01\nr,9,9,3,4,5\n", "columns 2-3")]
    public void YearsThatSumUpOtherRowsAreLeftOutWithAWarning(string text, string lines)
    {
        var series = Read(text);
        Assert.Equal("2001-11-01=0.03 2001-12-01=0.04 2002-01-01=0.05", Shown(series));
        Assert.Equal("r", series.Name);
        Assert.True(Told(series.Notices, lines, "whole years").IsWarning);
    }

    [Fact]
    public void SmallNumbersInAGivenFormatAreNoYears()
    {
        var series = Read("d,r (%)\n001229,3\n010102,4\n010103,5\n", layout: new() { DateFormat = "yyMMdd" });
        Assert.Equal("2000-12-29=0.03 2001-01-02=0.04 2001-01-03=0.05", Shown(series));
        Assert.Empty(series.Notices);
    }

    [Fact]
    public void AYearAloneIsATitle() => Assert.Empty(Read("2001\ndate,r (%)\n2001-01,4\n2001-02,5\n").Notices);

    [Fact]
    public void YearsBeforeTheMonthsBeginAreObservationsWithAWarning()
    {
        var series = Read("date,r\n2000,3\n200101,4\n200102,5\n");
        Assert.Equal([0.03, 0.04, 0.05], series.Values);
        Assert.True(Told(series.Notices, "line 2", "shorter steps").IsWarning);
    }
}
