namespace RateHpc.Data.Tests;

public sealed class CenturiesTests : FileTests
{
    [Theory]
    [InlineData("48 49 50 51", 1948, 1951, true)]
    [InlineData("55 50 45", 1945, 1955, true)]
    [InlineData("50 48 51 49 05", 1948, 2005, true)]
    [InlineData("20 30 40 50 60 70 80 90 00 10 20", 1920, 2020, true)]
    [InlineData("98 99 00 01", 1998, 2001, false)]
    [InlineData("50 24 49", 1949, 2024, true)]
    [InlineData("54 24", 1954, 2024, false)]
    public void YearsThatRunThroughFiftyStayTogether(string years, int first, int last, bool noted)
    {
        var series = Read("date,r\n" + string.Concat(years.Split(' ').Select(year => $"31 Dec {year},3\n")));
        Assert.Equal((first, last, years.Split(' ').Length), (series.Dates[0].Year, series.Dates[^1].Year, series.Dates.Count));
        Assert.Equal(noted, series.Notes.Any(note => note.Contains($"read as {first} to {last}")));
    }
}
