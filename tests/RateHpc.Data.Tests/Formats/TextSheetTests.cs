namespace RateHpc.Data.Tests;

public sealed class TextSheetTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    /// <summary>Titles of every length up to a row's put a line end, or half of one, on the edge of a block.</summary>
    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void LinesAreCountedRightAcrossBlocks(string end)
    {
        for (int padding = 1; padding <= 10; padding++)
        {
            string rows = string.Concat(Enumerable.Range(10_000, 8_000).Select(row => Invariant($"{row};é{end}")));
            var sheet = InputFile.Read(_files.Write("long.csv", new string('t', padding) + end + rows))[0];
            Assert.Equal((8_001, 8_001, false), (sheet.Rows, sheet.Number(8_000), sheet.EndsAbruptly));
            Assert.All(Enumerable.Range(1, 8_000), row => Assert.Equal((9_999.0 + row, "é"), (sheet[row, 0].Value, sheet[row, 1].Text)));
        }
    }

    [Theory]
    [InlineData("a,\"b,c\",\"d \"\"e\"\"\"\n", "a|b,c|d \"e\"")]
    [InlineData("a,  \"b,c\" ,5\" pipe,\"d\"e,\n", "a|b,c|5\" pipe|de|")]
    [InlineData("\"a\r\nb\",c\r\nd,e\r\n", "a\nb|c")]
    [InlineData("  a   \"b c\" 3\n", "a|b c|3")]
    [InlineData("a,b\x1A", "a|b")]
    public void CellsAreSplitOutsideQuotes(string text, string cells) =>
        Assert.Equal(cells, string.Join('|', InputFile.Read(_files.Write("row.csv", text))[0][0].Select(cell => cell.Text)));

    [Fact]
    public void AStrayQuoteSwallowsNoRows() =>
        Check.Refused(() => InputFile.Read(_files.Write("stray.csv", "d,n\n1,\"a\n2,b\n3,\"c\n")), "line 2", "never closed");

    [Fact]
    public void DamageFarIntoAFileIsFound()
    {
        string sound = "date,r\n" + string.Concat(Enumerable.Repeat("2024-01-02,3\n", 30_000));
        Check.Refused(() => InputFile.Read(_files.Write("zeros.csv", sound + "\0\0\0")), "bytes of zero");
        Check.Refused(() => InputFile.Read(_files.Write("line.csv", sound + new string('x', 9_000_000))), "line beyond the limit");
        var sheet = InputFile.Read(_files.Write("late.csv", System.Text.Encoding.Latin1.GetBytes(sound + "März\n")))[0];
        Assert.Equal("März", sheet[30_001, 0].Text);
    }
}
