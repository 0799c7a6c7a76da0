namespace RateHpc.Data.Tests;

public sealed class ThousandsOfBasisPointsTests : CurveTests
{
    public static TheoryData<string> Kinds => ["series", "history", "day of a history", "curve", "volatilities", "quotes", "portfolio"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AMarkAmongHundredsIsRefused(string kind) => Check.Refused(() => Notices(kind, "950", "1,020"), "'1,020'", "'950'", "thousands");

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AMarkThatNothingExplainsIsWarnedOf(string kind) => Assert.True(Told(Notices(kind, "1.250", "1.300"), "'1.250'", "thousands").IsWarning);

    [Theory]
    [InlineData("1,020.5", "1,030")]
    [InlineData("-950", "(1,030)")]
    [InlineData("9500", "10.300 p")]
    public void DecorationsDoNotHideTheMark(string large, string marked) => Check.Refused(() => Series("bp", large, marked), marked, "thousands");

    [Fact]
    public void TheUnitMayBeGiven()
    {
        string path = Csv("date;r\n2024-01-02;950\n2024-01-03;1,020\n");
        Check.Refused(() => RateFile.Read(path, new() { Units = RateUnits.BasisPoints }), "line 3", "thousands");
    }

    [Theory]
    [InlineData("bp", "950 1020", new[] { 0.095, 0.102 })]
    [InlineData("bp", "1,020.5 950.0", new[] { 0.10205, 0.095 })]
    [InlineData("bp", "120 1,125 0,5", new[] { 0.012, 0.0001125, 0.00005 })]
    [InlineData("bp", "9.875 12.345", new[] { 0.0009875, 0.0012345 })]
    [InlineData("bp", "12.345 -9999", new[] { 0.0012345 })]
    [InlineData("bp", "1.2500 1.3000", new[] { 0.000125, 0.00013 })]
    [InlineData("%", "1,250 1,300", new[] { 0.0125, 0.013 })]
    public void WhatIsClearIsReadWithoutAWord(string unit, string cells, double[] rates)
    {
        var series = Series(unit, cells.Split(' '));
        Assert.Equal(rates, series.Values);
        Assert.DoesNotContain(series.Notices, notice => notice.Message.Contains("thousands", StringComparison.Ordinal));
    }

    private RateSeries Series(string unit, params string[] cells) =>
        Read($"date;r ({unit})\n" + string.Concat(cells.Select((cell, k) => $"2024-01-0{k + 2};{cell}\n")));

    private IEnumerable<Notice> Notices(string kind, string first, string second)
    {
        var told = new List<Notice>();
        string history = $"date;1Y (bp);2Y (bp)\n2024-01-02;900;{first}\n2024-01-03;900;{second}\n";
        switch (kind)
        {
            case "series":
                return Series("bp", first, second).Notices;
            case "history":
                return CurveHistory.Read(Csv(history), new(), CurveKind.Zero).Notices;
            case "day of a history":
                return Points(history).Notices;
            case "curve":
                return Points($"maturity;zero (bp)\n1;{first}\n2;{second}\n").Notices;
            case "quotes":
                return MarketFile.ReadQuotes(Csv($"curve;instrument;tenor;rate (bp)\nestr;ois;1Y;{first}\nestr;ois;2Y;{second}\n")).Notices;
            case "volatilities":
                VolatilityFile.Read(Csv($"maturity;factor (bp)\n1;{first}\n2;{second}\n"), told.Add);
                return told;
            default:
                PortfolioFile.Read(Csv($"instrument;strike (bp)\ncaplet;{first}\ncaplet;{second}\n"), ["strike"], told.Add);
                return told;
        }
    }
}
