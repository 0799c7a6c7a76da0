namespace RateHpc.Data.Tests;

public sealed class DatesAlongARowTests : FileTests
{
    [Theory]
    [InlineData("0\t45363\t45364\n7\t3\t4\n30\t9\t9\n", "7", "2024-03-12=0.03 2024-03-13=0.04")]
    [InlineData("Updated,2024-06-28\nland,code,2016,2017,2018\nNorth,N,9,9,9\nSouth,S,3,,4\n", "South", "2016-01-01=0.03 2018-01-01=0.04")]
    [InlineData("k,201612,201701,201702\nr,3,4,\n", "r", "2016-12-01=0.03 2017-01-01=0.04")]
    public void SerialsYearsAndMonthsMayRunAlongTheHeader(string text, string series, string expected) =>
        Assert.Equal(expected, Shown(Read(text, series)));

    [Fact]
    public void YearsAboveAColumnOfDatesNameItsSeries() =>
        Assert.Equal("2024-03-12=0.04", Shown(Read("date,2025,2026,2027\n2024-03-12,3,4,5\n", "2026")));

    [Fact]
    public void AGridOfMonthsByYearsIsRefused() =>
        Check.Refused(() => Read(",2021,2022,2023\nJan,1,2,3\nFeb,1,2,3\nMar,1,2,3\nApr,1,2,3\nMay,1,2,3\nJun,1,2,3\n"), "column per year");
}
