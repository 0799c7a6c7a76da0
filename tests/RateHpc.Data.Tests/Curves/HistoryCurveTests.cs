namespace RateHpc.Data.Tests;

public sealed class HistoryCurveTests : CurveTests
{
    [Theory]
    [InlineData("By maturity in months\ndate,6,24\n2024-01-02,2,3\n")]
    [InlineData("Date / weeks,26,104\n2024-01-02,2,3\n")]
    [InlineData("months:,6,24\nyears:,0.5,2\n2024-01-02,2,3\n")]
    [InlineData("date,Maturity (months),rate\n2024-01-01,6,9\n2024-01-02,6,2\n2024-01-02,24,3\n")]
    [InlineData("date,fwd 6M,fwd 2Y,spot 6M,spot 2Y,par 2Y\n2024-01-02,9,9,2,3,9\n")]
    [InlineData("End Date,2024-01-02\n,A 6M,A 2Y\n2024-01-01,9,9\n2024-01-02,2,3\n")]
    [InlineData("date,DGS6MO,DGS2\n2024-01-02,2,3\n")]
    public void TheSameCurveInEveryHistory(string text) => Assert.Equal("0.5=0.02 2=0.03", Shown(Points(text)));

    [Theory]
    [InlineData("3,6,12,24", MaturityUnit.Months, 2)]
    [InlineData("1,3,12,60", MaturityUnit.Months, 5)]
    [InlineData("7,30,91,730", MaturityUnit.Days, 2)]
    public void BareNumbersThatLookLikeMonthsOrDaysAreAskedAbout(string names, MaturityUnit unit, double last)
    {
        string text = $"date,{names}\n2024-01-02,3,3,3,3\n";
        Check.Refused(() => Points(text), $"options.MaturityUnit = {unit}");
        Assert.Equal(last, Points(text, new() { MaturityUnit = unit }).Maturities[^1]);
        Assert.Equal(50, Points("date,1,3,6,12,15,30,50\n2024-01-02,3,3,3,3,3,3,3\n").Maturities[^1]);
    }

    [Fact]
    public void TheCallerMayPickTheColumnsAndGiveTheirMaturities()
    {
        const string Text = "date,short,long,A1,A2,B1,EUR 1Y,EUR 2Y,USD 1Y\n2024-01-02,1,2,3,4,5,6,7,8\n";
        CurveFileOptions Named(string name, double years) =>
            new()
            {
                Maturities = new Dictionary<string, double> { ["short"] = 0.5, [name] = years },
            };
        Check.Refused(() => Points(Text), "'EUR 1Y', 'USD 1Y'", "options.Maturities");
        Assert.Equal("0.5=0.01 30=0.02", Shown(Points(Text, Named("LONG", 30))));
        Assert.Equal("1=0.03 2=0.04", Shown(Points(Text, new() { Column = "a*" })));
        Assert.Equal("1=0.06 2=0.07", Shown(Points(Text, new() { Column = "eur" })));
        Check.Refused(() => Points(Text, Named("lung", 30)), "Did you mean long?");
        Check.Refused(() => Points(Text, Named("long", -1)), "The maturity of 'long'");
        Check.Refused(() => Points("date,G2D,G10D\n2024-01-02,3,4\n"), "'G2D'", "daily", "options.Maturities");
    }

    [Fact]
    public void ColumnsThatAreNoPointsAreNamed()
    {
        var notices = Points("date,X1Y,X2Y,X5,volume,X7Y\n2024-01-01,3,3,3,3,3\n2024-01-02,3,3,3,3,\n").Notices;
        Assert.True(Told(notices, "'X5'", "no maturity").IsWarning);
        Assert.False(Told(notices, "'volume'", "no maturity").IsWarning);
        Told(notices, "It lacks 'X7Y'");
    }

    [Fact]
    public void ATitleSaysWhatTheCurveIsUnlessTheCallerDoes()
    {
        const string Text = "Instantaneous forward curve\ndate,1Y,2Y\n2024-01-02,2,3\n";
        Assert.Equal(CurveKind.Forward, Points(Text).Kind);
        Told(Points(Text).Notices, "forward rates, as its titles say");
        Assert.Equal(CurveKind.Zero, Points(Text, new() { Kind = CurveKind.Zero }).Kind);
        Assert.Equal(CurveKind.Zero, Points(Text.Replace("Instantaneous forward", "Forward-looking discount rate")).Kind);
    }

    [Fact]
    public void SheetsThatContinueEachOtherAreJoinedAndAnotherCurveIsNamed()
    {
        object[][] Sheet(string day, object rate) =>
            [
                ["date", "1Y", "2Y", "5Y"],
                [day, rate, 3.0, 4.0],
            ];
        var points = CurvePoints.Read(Book(Sheet("2023-12-29", 1.0), Sheet("2024-01-02", 2.0), Sheet("2024-01-02", 9.0)), new());
        Assert.Equal("1=0.02 2=0.03 5=0.04", Shown(points));
        Assert.True(Told(points.Notices, "'S2'", "other values").IsWarning);
        Check.Refused(() => CurvePoints.Read(Book(Sheet("2024-01-02", 2.0), Sheet("2024-01-02", "9.O")), new()), "S1", "row 2");
    }
}
