namespace RateHpc.Data.Tests;

/// <summary>The spacing, the units and the notes of a series that has been found.</summary>
public sealed class SeriesTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(new[] { 0, 1, 2, 3, 4, 7, 8, 9, 10, 11 }, 1.0 / 250)]
    [InlineData(new[] { 0, 1, 2, 3, 4, 5, 6, 7, 8 }, 1.0 / 365)]
    [InlineData(new[] { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 }, 1.0 / 250)]
    [InlineData(new[] { 0, 4, 8 }, 4 / 365.25)]
    [InlineData(new[] { 0, 6, 12 }, 1.0 / 52)]
    [InlineData(new[] { 0, 1, 9, 17, 40 }, 1.0 / 52)]
    [InlineData(new[] { 0, 9, 18 }, 9 / 365.25)]
    [InlineData(new[] { 0, 13, 26 }, 1.0 / 26)]
    [InlineData(new[] { 0, 16, 46 }, 1.0 / 26)]
    [InlineData(new[] { 0, 17, 34 }, 17 / 365.25)]
    [InlineData(new[] { 0, 27, 54 }, 1.0 / 12)]
    [InlineData(new[] { 0, 91, 182 }, 0.25)]
    [InlineData(new[] { 0, 366, 731 }, 1.0)]
    [InlineData(new[] { 0 }, 1.0 / 250)]
    public void TheStepFollowsTheMedianSpacing(int[] days, double dt) => Assert.Equal(dt, OnDays(days).Dt);

    [Theory]
    [InlineData("rate\n3\n4\n5\n", new[] { 1.0, 2, 3 }, 1.0 / 250, "rows are taken")]
    [InlineData("rate,t\n3,10\n4,11\n5,12\n", new[] { 10.0, 11, 12 }, 1.0 / 250, "Column 2")]
    [InlineData("Title\nt,rate\n0.1,3\n0.2,4\n0.3,5\n", new[] { 0.1, 0.2, 0.3 }, 0.1, "Column 1")]
    public void ASeriesWithoutDatesSaysWhatItsTimesAre(string text, double[] times, double dt, string note)
    {
        var series = Read(text);
        Assert.Equal(times, series.Times);
        Assert.Equal([0.03, 0.04, 0.05], series.Values);
        Assert.Equal(("rate", dt), (series.Name, series.Dt));
        Assert.Contains(note, series.Notes[0], StringComparison.Ordinal);
        Check.Refused(() => Read(text, new() { To = new(2024, 1, 1) }), "no dates");
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2, 12, 13 }, null)]
    [InlineData(new[] { 0, 1, 2, 13, 14, 34, 35 }, "2 long gaps, the longest from 2024-01-15 to 2024-02-04")]
    [InlineData(new[] { 0, 30, 60, 135 }, null)]
    [InlineData(new[] { 0, 76, 106, 136 }, "1 long gap, the longest from 2024-01-01 to 2024-03-17")]
    public void LongGapsAreWarnedOf(int[] days, string warning) => Warns(warning, OnDays(days));

    [Theory]
    [InlineData("0\n0.5\n1\n6", null)]
    [InlineData("0\n0.5\n1\n6.25", "from 1 to 6.25")]
    public void AGapWithoutDatesIsTenSteps(string times, string warning) =>
        Warns(warning, Read("time,r (%)\n" + times.Replace("\n", ",3\n", StringComparison.Ordinal) + ",3\n"));

    [Theory]
    [InlineData(new[] { 3, 20.9, 3 }, null)]
    [InlineData(new[] { 0.01, 0.5 }, null)]
    [InlineData(new[] { 0.01, 0.52 }, "1 time,")]
    [InlineData(new[] { -3, -3.1, -22, -3 }, "2 times, first from -0.031 on 2024-01-02 to -0.22 on 2024-01-03")]
    [InlineData(new[] { 90.0, 100 }, null)]
    [InlineData(new[] { -90.0, -150 }, "reaches -150%")]
    public void SlippedPointsAndHugeRatesAreWarnedOf(double[] percents, string warning) =>
        Warns(warning, Read("date,r (%)\n" + string.Concat(percents.Select((rate, day) => Invariant($"2024-01-0{day + 1},{rate}\n")))));

    [Theory]
    [InlineData("date,r\n2024-01-02,-0.26\n", -0.0026, "percent", true)]
    [InlineData("date,r\n2024-01-02,0.2%\n", 0.002, "percent", false)]
    [InlineData("date,r (decimal)\n2024-01-02,0.3\n", 0.3, "decimal", false)]
    [InlineData("Spreads in basis points\ndate,r\n2024-01-02,30\n", 0.003, "basis points", false)]
    [InlineData("Spreads in basis points\ndate,r,s\n2024-01-02,30,1\n", 0.3, "percent", true)]
    [InlineData("Rates in percent\ndate,r,s\n2024-01-02,0.1,0.1\n", 0.001, "percent", false)]
    [InlineData("Yields in percent; the rest in basis points\ndate,r,rest\n2024-01-02,0.1,30\n", 0.001, "percent", false)]
    [InlineData("Rates,,(Unit : %)\ndate,r,s\n2024-01-02,0.1,0.1\n", 0.001, "percent", false)]
    [InlineData("Unit,bp\ndate,s,r\n2024-01-02,1,30\n", 0.3, "percent", true)]
    [InlineData("Unit,decimal\ndate,s,r\n2024-01-02,1,0.3\n", 0.3, "decimal", false)]
    [InlineData("date,s,r\n,%,bp\n2024-01-02,1,30\n", 0.003, "basis points", false)]
    [InlineData("date,series,value,unit\n2024-01-02,s,1,percent\n2024-01-02,r,30,bp\n", 0.003, "basis points", false)]
    public void UnitsAreStatedOrElseGuessedAloud(string text, double rate, string units, bool guessed)
    {
        var series = Read(text, new() { Series = "r" });
        Assert.Equal((rate, units), (series.Rates[0], series.Units));
        Assert.Equal(guessed, series.Notes.Any(note => note.Contains("read as percent", StringComparison.Ordinal)));
    }

    [Fact]
    public void ATitleMayGiveOneColumnItsOwnUnit() =>
        Assert.Equal(
            [0.0035],
            Read("Yields in percent; spreads in basis points\ndate,10Y,Spread\n2024-01-02,4,35\n", new() { Series = "spread" }).Values
        );

    [Fact]
    public void InLongFormAnotherColumnOfNumbersIsReadByItsName()
    {
        const string Text = "date,series,value,low\n2024-01-02,a,3,2\n2024-01-02,b,5,4\n";
        Assert.Equal([0.04], Read(Text, new() { Series = "b low" }).Values);
        Check.Refused(() => Read(Text, new() { Series = "low" }), "'a low', 'b low'");
    }

    [Fact]
    public void FromAndToIncludeTheirOwnDaysAndSkippedRowsAreCounted()
    {
        const string Text = "date,r\n2024-01-01,oops\n2024-01-02,2\n2024-01-03,NA\n2024-01-04,\n2024-01-05,5\n2024-01-05,5\n2024-01-06,6\n";
        var series = Read(Text, new() { From = new(2024, 1, 2), To = new(2024, 1, 5) });
        Assert.Equal([0.02, 0.05], series.Values);
        Assert.Equal((2, 1), series.Skipped);
        Assert.Equal([0.02], Read(Text, new() { From = new(2024, 1, 2), To = new(2024, 1, 2) }).Values);
        Check.Refused(() => Read(Text, new() { From = new(2024, 2, 1) }), "no values from 2024-02-01");
        Check.Refused(() => Read(Text, new() { From = new(2024, 1, 5), To = new(2024, 1, 2) }), "Swap");
    }

    [Theory]
    [InlineData("date,a,b\n2024-01-02,1,2\n", "a|b")]
    [InlineData("2024-01-02,1.5,2.5\n2024-01-03,1,2\n", "column 2|column 3")]
    [InlineData("2024-01-02,1\n2024-01-03,1\n", "rate")]
    [InlineData("index,date,a\n0,2024-01-02,1\n1,2024-01-03,2\n", "a")]
    [InlineData("date,index,a\n2024-01-02,1.5,1\n", "index|a")]
    [InlineData("date,id\n2024-01-02,1\n", "id")]
    [InlineData("date,a,note\n2024-01-02,1,late\n2024-01-03,1,\n", "a")]
    [InlineData(",EUR,EUR,USD\n,3M,6M,3M\n2024-01-02,1,2,3\n", "EUR 3M|EUR 6M|USD 3M")]
    [InlineData("Code,c1,c2\nTitle,One,Two\n2024-01-02,1,2\n", "c1|c2")]
    [InlineData("Code,c1,c2\nDate,One,Two\n2024-01-02,1,2\n", "One|Two")]
    [InlineData("Source,x,y\n,One,Two\n,p,q\n2024-01-02,1,2\n", "One|Two")]
    [InlineData("Source,p,q\nTitle,One,Two\n2024-01-02,1,2\n", "One|Two")]
    [InlineData("date,One,Two\n----,----,----\n2024-01-02,1,2\n", "One|Two")]
    [InlineData("date,name,bid,ask\n2024-01-02,p,1,2\n2024-01-02,q,1,\n", "p bid|p ask|q bid")]
    [InlineData("date,name,decimals,value\n2024-01-02,p,3,2\n2024-01-02,q,3,4\n", "p|q")]
    [InlineData("date,maturity,rate\n2024-01-02,1,2\n2024-01-02,5,3\n", "1|5")]
    [InlineData("date,ccy,term,rate\n2024-01-02,E,3M,1\n2024-01-02,E,6M,2\n2024-01-02,U,3M,3\n2024-01-02,U,6M,4\n", "3M E|6M E|3M U|6M U")]
    [InlineData("date,a,date,b\n2024-01-02,1,2024-02-02,2\n", "a|b")]
    [InlineData("date,a,date,b\n2024-01-02,1,2024-01-02,2\n", "a|b")]
    public void EachSeriesOfATableGetsItsName(string text, string names) =>
        Assert.Equal(
            names.Split('|'),
            new SeriesCatalogue([_files.Write("rates.csv", text)], new()).Many([]).Select(series => series.Name)
        );

    [Theory]
    [InlineData("01.02.2024,3\n02.02.2024,4\n", "2024-02-01")]
    [InlineData("01/02/2024,3\n01/13/2024,4\n", "2024-01-02")]
    [InlineData("01/01/2024,3\n02/02/2024,4\n", "2024-01-01")]
    [InlineData("24/01/30,3\n24/01/31,3\n24/02/01,4\n", "2024-01-30")]
    [InlineData("30/01/24,3\n31/01/24,3\n01/02/24,4\n", "2024-01-30")]
    [InlineData("2023,3\n2024,4\n", "2023-01-01")]
    public void TheOrderOfADateIsSettledByItsColumn(string rows, string first) =>
        Assert.Equal(first, $"{Read("date,r\n" + rows).Dates[0]:O}");

    [Theory]
    [InlineData("month,day,r\n2024-01,2024-01-02,3\n2024-02,2024-02-05,4\n", false)]
    [InlineData("made,day,r\n2024-05-05,2024-01-02,3\n2024-05-05,2024-02-05,4\n", true)]
    [InlineData("settles,date,r\n2024-01-04,2024-01-02,3\n2024-02-07,2024-02-05,4\n", true)]
    public void OfSeveralColumnsOfDatesTheObservationsIsUsed(string text, bool noted)
    {
        var series = Read(text);
        Assert.Equal([new(2024, 1, 2), new DateOnly(2024, 2, 5)], series.Dates);
        Assert.Equal(noted, series.Notes.Any(note => note.Contains("column 2 is used", StringComparison.Ordinal)));
    }

    [Fact]
    public void AYearAndAMonthMakeTheFirstOfTheMonth()
    {
        Assert.Equal([new(2023, 12, 1), new DateOnly(2024, 1, 1)], Read("r,Year,Month\n3,2023,12\n4,2024,Jan\n").Dates);
        Check.Refused(() => Read("Year,Month,r\n2023,13,3\n"), "line 2", "no date");
    }

    private static void Warns(string warning, RateSeries series)
    {
        string[] warnings =
        [
            .. series
                .Notices.Where(notice => notice is { IsWarning: true, Kind: NoticeKind.DoubtfulData })
                .Select(notice => notice.Message),
        ];
        if (warning is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(warning, Assert.Single(warnings), StringComparison.Ordinal);
    }

    /// <summary>Day 0 is a Monday.</summary>
    private RateSeries OnDays(int[] days) =>
        Read("date,r (%)\n" + string.Concat(days.Select(day => $"{new DateOnly(2024, 1, 1).AddDays(day):O},3\n")));

    private RateSeries Read(string text, RateFileOptions options = null) => RateFile.Read(_files.Write("rates.csv", text), options);
}
