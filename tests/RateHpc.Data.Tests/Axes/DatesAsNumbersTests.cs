namespace RateHpc.Data.Tests;

public sealed class DatesAsNumbersTests : FileTests
{
    [Theory]
    [InlineData(",r\n199811,3\n199812,4\n199901,5\n", "1998-11-01=0.03 1998-12-01=0.04 1999-01-01=0.05")]
    [InlineData("Rok,r\n1963,5\n1962,4\n1961,3\n", "1961-01-01=0.03 1962-01-01=0.04 1963-01-01=0.05")]
    [InlineData(",x,r\n0,199809,3\n1,199812,4\n2,199903,5\n", "1998-09-01=0.03 1998-12-01=0.04 1999-03-01=0.05")]
    [InlineData("x,k,r\n1961,a,3\n1961,b,9\n1962,a,4\n1962,b,9\n1963,a,5\n1963,b,9\n", "1961-01-01=0.03 1962-01-01=0.04 1963-01-01=0.05")]
    [InlineData(",r\n45363,3\n45364,4\n", "2024-03-12=0.03 2024-03-13=0.04")]
    public void NumbersThatRunAsDatesDoAreDates(string text, string expected) =>
        Assert.Equal(expected, Shown(new SeriesCatalogue([Csv(text)], new()).Many([])[0]));

    [Fact]
    public void OtherNumbersOfThatSizeAreNot() => Assert.Null(Read("bp\n1961\n1990\n1944\n1945\n").Dates);

    [Fact]
    public void OneMistypedDateIsRefusedWithItsRow() =>
        Check.Refused(() => Read("date,r\n20240102,3\n20240103,3\n2024014,3\n20240105,3\n"), "line 4", "2024014");
}
