namespace RateHpc.Data.Tests;

public sealed class CodedTenorsTests : FileTests
{
    [Theory]
    [InlineData("DGS6MO,DGS1,DGS10,TAU1", null, "0.5 1 10 -")]
    [InlineData("ecb_0,ecb_6m,ecb_1y,ecb_5", null, "- 0.5 1 -")]
    [InlineData("S1,S2", null, "- -")]
    [InlineData("ZC025YR,ZC100YR,ZC1000YR", null, "0.25 1 10")]
    [InlineData("ZC025YR,ZC100YR", null, "? ?")]
    [InlineData("ZC001YR,ZC025YR", null, "1 25")]
    [InlineData("G2D,G10D", "2 year bond,10 year bond", "2 10")]
    [InlineData("G2D,G10D", null, "? ?")]
    [InlineData("REPO73D,REPO365D", null, "0.2 1")]
    [InlineData("SW2Y,SW5Y", "Swap against 6M,Swap against 6M", "2 5")]
    [InlineData("SW2Y,SW5Y", "2 year swap,7 year swap", "2 ?")]
    [InlineData("A,B", "6 month bill,Policy rate", "0.5 -")]
    public void ACodeMustAgreeWithItsTitleAndItsNeighbours(string names, string titles, string years)
    {
        string values = string.Concat(names.Split(',').Select(_ => ",3"));
        string path = Csv($"{(titles is null ? "" : $"Title,{titles}\n")}date,{names}\n2024-01-02{values}\n");
        var tenors = new SeriesCatalogue([path], new()).Layouts[0].Series.Select(source => source.Tenor);
        Assert.Equal(
            years,
            string.Join(
                ' ',
                tenors.Select(tenor =>
                    tenor is null ? "-"
                    : tenor.Years is { } known ? Invariant($"{known}")
                    : "?"
                )
            )
        );
    }

    [Fact]
    public void ASeriesIsFoundByTheTenorThatHolds()
    {
        const string Text = "Title,2 year bond,Bills - 3 Month,against 6M\ndate,G2D,BILL.90D,10Y\n2024-01-02,3,4,5\n";
        Assert.Equal(["G2D", "BILL.90D", "BILL.90D"], new[] { "2Y", "3M", "90D" }.Select(name => Read(Text, name).Name));
        Check.Refused(() => Read(Text, "2D"), "no series");
        Check.Refused(() => Read(Text, "6M"), "no series");
        Assert.Equal("DGS10", Read("date,DGS3MO,DGS10\n2024-01-02,3,4\n", "10Y").Name);
    }
}
