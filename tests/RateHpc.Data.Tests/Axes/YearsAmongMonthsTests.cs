namespace RateHpc.Data.Tests;

public sealed class YearsAmongMonthsTests : FileTests
{
    [Theory]
    [InlineData("date,r\n200111,3\n200112,4\n2001,9\n200201,5\n", "line 4")]
    [InlineData("date,r\n200111,3\n200112,4\n200201,5\nYearly\ndate,r\n2001,9\n2002,9\n", "lines 7-8")]
    public void YearsThatSumUpOtherRowsAreLeftOutWithAWarning(string text, string lines)
    {
        var series = Read(text);
        Assert.Equal("2001-11-01=0.03 2001-12-01=0.04 2002-01-01=0.05", Shown(series));
        Assert.True(Told(series.Notices, lines, "whole years").IsWarning);
    }

    [Fact]
    public void YearsBeforeTheMonthsBeginAreObservations() =>
        Assert.Equal([0.03, 0.04, 0.05], Read("date,r\n2000,3\n200101,4\n200102,5\n").Values);
}
