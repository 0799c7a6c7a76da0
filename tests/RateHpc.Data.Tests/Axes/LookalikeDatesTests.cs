namespace RateHpc.Data.Tests;

/// <summary>Dates that would pass for others.</summary>
public sealed class LookalikeDatesTests : FileTests
{
    [Fact]
    public void ADayWithoutAYearIsNoMonth()
    {
        const string Days = "date,r\n11-Mar,3\n12-Mar,4\n";
        Check.Refused(() => Read(Days), "line 2", "without a year");
        Assert.Equal("2011-03-01=0.03 2012-03-01=0.04", Shown(Read(Days, layout: new() { DateFormat = "yy-MMM" })));
        Assert.Equal("2011-12-01=0.03 2012-01-01=0.04", Shown(Read("date,r\n11-Dec,3\n12-Jan,4\n")));
    }

    [Fact]
    public void FiscalYearsAreNoMonths()
    {
        Assert.Equal("2011-01-01=0.03 2012-01-01=0.04", Shown(Read("FY,r\n2011/12,3\n2012/13,4\n")));
        Assert.Equal("2011-12-01=0.03 2012-01-01=0.04", Shown(Read("month,r\n2011/12,3\n2012/01,4\n")));
    }

    [Theory]
    [InlineData("24.03.13,3\n24.03.14,4\n", true)]
    [InlineData("31.12.13,3\n31.12.14,4\n", false)]
    public void DaysInARowThatAreReadAsYearsAreWarnedOf(string rows, bool warned) =>
        Assert.Equal(warned, Read("date,r\n" + rows).Notes.Any(note => note.Contains("options.DateOrder = Ymd")));

    [Fact]
    public void ADateOfPublicationAboveEachSeriesIsNoAxis()
    {
        const string Text =
            "Publication date,18-Mar-2024,18-Mar-2024,18-Mar-2024,18-Mar-2024\nSeries ID,a,b,c,d\n13-Mar-2024,3,9,9,9\n14-Mar-2024,4,9,9,9\n";
        Assert.Equal("2024-03-13=0.03 2024-03-14=0.04", Shown(Read(Text, "a")));
    }
}
