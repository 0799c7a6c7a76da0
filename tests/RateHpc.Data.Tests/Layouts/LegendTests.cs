namespace RateHpc.Data.Tests;

public sealed class LegendTests : FileTests
{
    private const string Rows = "2024-03-12,0.1,0.2,0.05\n";

    [Theory]
    [InlineData("date")]
    [InlineData("")]
    public void ARowOfALegendDescribesTheColumnThatItNames(string corner)
    {
        string text = $"id,label,note\nC,1 Month (%),bills\nB,Overnight (bp),x\nA,6 Month (%),x\nD,3 Month,x\n\n{corner},A,B,C\n{Rows}";
        Assert.Equal(("C", 0.0005), Only(Read(text, "1M")));
        Assert.Equal(("A", 0.001), Only(Read(text, "6M")));
        Assert.Equal(("B", 0.00002), Only(Read(text, "overnight")));
        Check.Refused(() => Read(text, "3M"), "no series");
    }

    [Fact]
    public void AKeyAndItsValueHeadNoColumn()
    {
        Check.Refused(() => Read($"Tenor,3M\n\ndate,A,B,C\n{Rows}", "3M"), "no series");
        Assert.Equal(("B", 0.002), Only(Read($"Shown in,percent\n\ndate,A,B,C\n{Rows}", "B")));
        Assert.Equal(("A", 0.03), Only(Read("Tenor,3M\n\ndate,A\n2024-03-12,3\n", "3M")));
        Assert.Equal(("A", 0.03), Only(Read("End Date,3/16/2024\n,A\n3/13/2024,3\n3/14/2024,3\n")));
    }

    private static (string, double) Only(RateSeries series) => (series.Name, series.Values[0]);
}
