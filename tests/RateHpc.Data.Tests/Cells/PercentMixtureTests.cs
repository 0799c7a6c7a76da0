namespace RateHpc.Data.Tests;

public sealed class PercentMixtureTests : FileTests
{
    [Theory]
    [InlineData("r", 0.028, 0.028)]
    [InlineData("r (%)", 0.028, 0.028)]
    [InlineData("r", 0.0001, 0.0001)]
    [InlineData("r (%)", 2.8, 0.028)]
    [InlineData("r", 2.8, null)]
    public void InAWorkbookTheFormatOnlyDisplays(string header, double plain, double? rate) =>
        Reads(
            Book(
                [
                    ["date", header],
                    ["2024-01-02", 0.021m],
                    ["2024-01-03", plain],
                ]
            ),
            rate,
            "row"
        );

    [Theory]
    [InlineData("r", "2.8", 0.028)]
    [InlineData("r", "0", 0.0)]
    [InlineData("r (decimal)", "0.028", 0.028)]
    [InlineData("r (%)", "0.2", 0.002)]
    [InlineData("r", "0.028", null)]
    [InlineData("r (%)", "0.028", null)]
    [InlineData("r", "0.2", null)]
    public void InTextAPlainNumberMustFitItsNeighbour(string header, string plain, double? rate) =>
        Reads(Csv($"date,{header}\n2024-01-02,2.1%\n2024-01-03,{plain}\n"), rate, "line");

    [Fact]
    public void GivenUnitsAreForThePlainCells() =>
        Assert.Equal(
            [0.021, 0.028],
            RateFile.Read(Csv("date,r\n2024-01-02,2.1%\n2024-01-03,0.028\n"), new() { Units = RateUnits.Decimals }).Values
        );

    private static void Reads(string path, double? rate, string rowWord)
    {
        if (rate is { } known)
            Assert.Equal([0.021, known], RateFile.Read(path).Values);
        else
            Check.Refused(() => RateFile.Read(path), $"{rowWord} 3", "'2.1%'", "unclear");
    }
}
