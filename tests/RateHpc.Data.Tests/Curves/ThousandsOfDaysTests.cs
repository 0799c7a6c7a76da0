namespace RateHpc.Data.Tests;

public sealed class ThousandsOfDaysTests : CurveTests
{
    [Theory]
    [InlineData("days,zero\n365,2\n730,2.5\n\"1,095\",3\n", "'1,095'")]
    [InlineData("Laufzeit in Tagen;;\ntenor;zero\n365;2\n1.095;3\n10.950;4\n", "'1.095'")]
    [InlineData("Maturities in days\ndate;365;1,095\n2024-01-02;2;3\n2024-01-03;2;3\n", "'1,095'")]
    public void ACurveIsRefused(string text, string cell) => Check.Refused(() => Points(text), cell, "thousands");

    [Fact]
    public void APortfolioIsRefused()
    {
        string path = Csv("instrument,maturity (days)\nzcb,\"1,825\"\n");
        Check.Refused(() => PortfolioFile.Read(path, ["maturity"], _ => { }), "'1,825'", "thousands");
    }

    [Theory]
    [InlineData("days,zero\n91.250,2\n182.500,3\n", "0.25=0.02 0.5=0.03")]
    [InlineData("years,zero\n1.095,2\n2,3\n", "1.095=0.02 2=0.03")]
    public void PlainDecimalsAreRead(string text, string points) => Assert.Equal(points, Shown(Points(text)));
}
