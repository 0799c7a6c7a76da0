namespace RateHpc.Data.Tests;

public sealed class DateOrdersTests : FileTests
{
    [Theory]
    [InlineData("11/1/1990 12/1/1990 1/1/1991", "1990-11-01")]
    [InlineData("1/7/1990 1/10/1990 1/1/1991", "1990-07-01")]
    public void FirstsOfTheMonthOverANewYearSettleTheOrder(string dates, string first) =>
        Assert.Equal(first, $"{Read(Table(dates)).Dates[0]:O}");

    [Theory]
    [InlineData("1/1/1990 2/1/1990 3/1/1990")]
    [InlineData("2/1/1990 2/1/1991 2/1/1992")]
    [InlineData("2/1/1990 3/1/1990 2/1/1991 3/1/1991")]
    public void EarlyDaysOfJanuaryDoNot(string dates) => Check.Refused(() => Read(Table(dates)), "options.DateOrder");

    private static string Table(string dates) => "date,r\n" + dates.Replace(" ", ",3\n") + ",3\n";
}
