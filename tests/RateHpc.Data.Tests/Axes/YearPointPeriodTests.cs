namespace RateHpc.Data.Tests;

public sealed class YearPointPeriodTests : FileTests
{
    [Theory]
    [InlineData("Date,r\n1950.09,3\n1950.1,4\n1950.11,5\n", "1950-09-01=0.03 1950-10-01=0.04 1950-11-01=0.05")]
    [InlineData("time,r\n1951.01,5\n1950.12,4\n1950.11,3\n", "1950-11-01=0.03 1950-12-01=0.04 1951-01-01=0.05")]
    [InlineData(",r\n1950.3,3\n1950.4,4\n1951.1,5\n", "1950-07-01=0.03 1950-10-01=0.04 1951-01-01=0.05")]
    public void MonthsAndQuartersAfterThePoint(string text, string expected) => Assert.Equal(expected, Shown(Read(text)));

    [Theory]
    [InlineData("time,r\n1950.01,3\n1950.02,4\n1950.03,5\n", 0.01)]
    [InlineData("date,r\n1950.1,3\n1950.2,4\n1950.3,5\n", 0.1)]
    [InlineData("date,r\n1950.75,3\n1951,4\n1951.25,5\n", 0.25)]
    public void TimesInYearsStayTimes(string text, double dt)
    {
        var series = Read(text);
        Assert.Equal((null, dt), (series.Dates, series.Dt));
    }
}
