using System.Globalization;

namespace RateHpc.Data.Tests;

/// <summary>Each rule by which the reader tells dates, names and units apart, on a file where no other rule would do.</summary>
public sealed class GuessTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void EveryMonthIsKnownByItsNameWithADayAndWithout()
    {
        for (int month = 1; month <= 12; month++)
        {
            string name = CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month);
            Assert.Equal(new(2024, month, 1), Read($"date,r\n{name} 2024,3\n").Dates[0]);
            Assert.Equal(new(2024, month, 17), Read($"date,r\n17 {name[..3]} 2024,3\n").Dates[0]);
        }
    }

    [Theory]
    // Dates in parts, without a day; a column of years alone.
    [InlineData("Jahr;Monat;Zins\n2023;12;3\n2024;1;4\n", "2023-12-01=0.03 2024-01-01=0.04")]
    [InlineData("year,rate\n2022,3\n2023,4\n", "2022-01-01=0.03 2023-01-01=0.04")]
    // Two dates along a row.
    [InlineData(",2024-03-12,2024-03-13\nrate,3,4\n", "2024-03-12=0.03 2024-03-13=0.04")]
    // A date in a title, with or without a number beside it, is no observation.
    [InlineData("2024-04-01\ndate,rate\n2024-03-12,3\n2024-03-13,4\n", "2024-03-12=0.03 2024-03-13=0.04")]
    [InlineData("2024-04-01,downloaded\ndate,rate\n2024-03-12,3\n2024-03-13,4\n", "2024-03-12=0.03 2024-03-13=0.04")]
    [InlineData("As of,2024-04-01\ndate,rate\n45363,3\n45364,4\n", "2024-03-12=0.03 2024-03-13=0.04")]
    // The series may start with a missing value.
    [InlineData("date,rate\n2024-03-11,ND\n2024-03-12,3\n", "2024-03-12=0.03")]
    // Of two columns of dates: the one that varies, names days, or is headed as a date.
    [InlineData("a,b,rate\n2024-04-01,2024-03-12,3\n2024-04-01,2024-03-13,4\n", "2024-03-12=0.03 2024-03-13=0.04")]
    [InlineData("a,b,rate\n2024-02,2024-02-12,3\n2024-03,2024-03-13,4\n", "2024-02-12=0.03 2024-03-13=0.04")]
    [InlineData("value,date,rate\n2024-03-14,2024-03-12,3\n2024-03-15,2024-03-13,4\n", "2024-03-12=0.03 2024-03-13=0.04")]
    // Points mean day first, and year first must put the rows in order.
    [InlineData("date,rate\n01.02.2024,3\n02.02.2024,4\n", "2024-02-01=0.03 2024-02-02=0.04")]
    [InlineData("date,rate\n30/12/23,3\n31/12/23,4\n13/01/24,5\n", "2023-12-30=0.03 2023-12-31=0.04 2024-01-13=0.05")]
    [InlineData("date,rate\n23/12/30,3\n23/12/31,4\n24/01/13,5\n", "2023-12-30=0.03 2023-12-31=0.04 2024-01-13=0.05")]
    // Rules and fences are no rows.
    [InlineData("```\ndate|rate\n---|:--:\n2024-03-12|3\n===|\n2024-03-13|4\n```\n", "2024-03-12=0.03 2024-03-13=0.04")]
    // A repeated column of dates does not start a second table.
    [InlineData("date,rate,date,note\n2024-03-12,3,2024-03-12,x\n2024-03-13,4,2024-03-14,y\n", "2024-03-12=0.03 2024-03-13=0.04")]
    public void DatesAndValues(string text, string expected)
    {
        var series = Read(text);
        Assert.Equal(
            expected,
            string.Join(' ', series.Dates.Zip(series.Values, (day, rate) => FormattableString.Invariant($"{day:O}={rate}")))
        );
    }

    [Theory]
    [InlineData("2024-03-12,3\n", "rate")]
    [InlineData("2024-03-12,3.5,4.5\n", "column 2|column 3")]
    [InlineData("date,tenor,bid,ask\n2024-03-12,3M,3,4\n2024-03-12,6M,5,\n", "3M bid|3M ask|6M bid")]
    [InlineData("date,bank,tenor,rate\n2024-03-12,A,3M,3\n2024-03-12,B,3M,4\n2024-03-12,A,6M,5\n", "3M A|3M B|6M A")]
    [InlineData("date,maturity,value,weight\n2024-03-12,1,3,9\n2024-03-12,2,4,9\n", "1|2")]
    [InlineData("id,date,a\n7,2024-03-12,3\n8,2024-03-13,4\n", "a")]
    [InlineData("id,date,a\n7.5,2024-03-12,3\n8,2024-03-13,4\n", "id|a")]
    [InlineData("date,id\n2024-03-12,3\n2024-03-13,4\n", "id")]
    [InlineData("date,a,b\n2024-03-12,3,4\n2024-03-13,4,up\n2024-03-14,4,up\n2024-03-15,4,up\n2024-03-18,4,up\n", "a")]
    // The row that names the series: the one that heads the dates, is marked as codes, has an empty corner, or comes last.
    [InlineData("Series,c,d\ndate,a,b\nNote,e,f\n2024-03-12,3,4\n", "a|b")]
    [InlineData(",c,d\nSeries,a,b\nNote,e,f\n2024-03-12,3,4\n", "a|b")]
    [InlineData("Note,c,d\n,a,b\n,e,f\nRemark,g,h\n2024-03-12,3,4\n", "a|b")]
    [InlineData("Note,c,d\nRemark,a,b\n2024-03-12,3,4\n", "a|b")]
    [InlineData(",a,b\ndate,percent,percent\n2024-03-12,3,4\n", "a|b")]
    [InlineData("EUR,,USD,\ndate,last,date,last\n2024-03-12,3,2024-03-13,4\n", "EUR last|USD last")]
    [InlineData("date,a,date,b\n2024-03-12,3,2024-03-12,4\n2024-03-13,3,2024-03-14,4\n", "a|b")]
    public void Names(string text, string names) =>
        Assert.Equal(names, string.Join('|', new SeriesCatalogue([_files.Write("rates.csv", text)], new()).SeriesNames));

    [Theory]
    [InlineData("Spreads in basis points\ndate,a\n2024-03-12,30\n", 0.003)]
    [InlineData("Spreads in basis points\ndate,a,b\n2024-03-12,30,4\n", 0.3)]
    [InlineData("In percent\ndate,a (bp),b\n2024-03-12,30,4\n", 0.003)]
    [InlineData("date,a,b\nUnit,bp,percent\n2024-03-12,30,4\n", 0.003)]
    [InlineData("date,a,b\nNote,the rate of a loan plus 50 bp,x\n2024-03-12,30,4\n", 0.3)]
    [InlineData("Unit,decimal,\ndate,a,b\n2024-03-12,0.03,0.04\n", 0.03)]
    [InlineData("date,series,value,unit\n2024-03-12,a,30,bp\n2024-03-12,b,4,percent\n", 0.003)]
    [InlineData("date,a\n2024-03-12,0.1%\n", 0.001)]
    [InlineData("date,a\n2024-03-12,0.1\n2024-03-13,-0.26\n", 0.001)]
    public void TheNearestUnitHolds(string text, double first) => Assert.Equal(first, Read(text, new() { Series = "a" }).Values[0]);

    [Fact]
    public void AGuessOfUnitsIsToldEvenIfOnlyOneFileNeedsIt()
    {
        string stated = _files.Write("a.csv", "In decimals\ndate,r\n2024-03-12,0.03\n");
        string silent = _files.Write("b.csv", "date,r\n2024-03-13,3.1\n");
        var series = new SeriesCatalogue([stated, silent], new()).One();
        Assert.Equal([0.03, 0.031], series.Values);
        Assert.Equal("decimal and percent", series.Units);
        Assert.Contains("read as percent", Assert.Single(series.Notices).Message);
        Assert.Empty(RateFile.Read(stated).Notices);
        Assert.Empty(RateFile.Read(silent, new() { Units = RateUnits.Percent }).Notices);
    }

    [Theory]
    [InlineData("a,b,rate\n2024-04-01,2024-03-12,3\n2024-04-01,2024-03-13,4\n", true)]
    [InlineData("a,b,rate\n2024-03-12,2024-03-12,3\n2024-03-13,2024-03-13,4\n", false)]
    [InlineData("a,b,rate\n2024-03,2024-03-12,3\n2024-03,2024-03-13,4\n", false)]
    public void AChoiceBetweenColumnsOfDatesIsToldWhereTheyDiffer(string text, bool told) =>
        Assert.Equal(told, Read(text).Notes.Any(note => note.Contains("column 2 is used")));

    [Theory]
    [InlineData("{\"rates\": [1, 2]}", "JSON")]
    [InlineData(" [{\"rate\": 1}", "JSON")]
    [InlineData("<?xml version=\"1.0\"?><rates/>", "XML")]
    [InlineData("date,r\n2024-03-12,\n", "no numbers")]
    [InlineData("year,month,r\n2024,0,3\n", "make no date")]
    [InlineData("year,month,day,r\n2024,2,30,3\n", "make no date")]
    [InlineData("date,r\n2024-03-12,3\n########,4\n", "not a date")]
    [InlineData("date,r\n2024-03-12,3\n#REF!,4\n2024-03-14,3\n", "not a date")]
    [InlineData("date,r\n2024-03-12,3\nweek 11,4\n2024-03-14,3\n", "not a date")]
    [InlineData("date,r\n2024-03-1x,3\n2024-03-13,4\n2024-03-14,3\n", "not a date")]
    public void Refusals(string text, string cause) => Check.Refused(() => Read(text), "rates.csv", cause);

    [Fact]
    public void WordsInPlaceOfADateMarkARowThatIsNoObservation() =>
        Assert.Equal([0.03, 0.05], Read("date,r\n2024-03-12,3\nAverage,4\n2024-03-14,5\nTotal for 2024,8\n").Values);

    [Fact]
    public void SeriesWithAndWithoutDatesDoNotMix()
    {
        string dated = _files.Write("a.csv", "date,r\n2024-03-12,3\n");
        string undated = _files.Write("b.csv", "time,r\n0.5,3\n1.5,4\n");
        Check.Refused(() => new SeriesCatalogue([dated, undated], new()).One(), "cannot be joined");
        Check.Refused(() => RateFile.Read(undated, new() { To = new(2024, 1, 1) }), "from and to cannot apply");
        Check.Refused(() => RateFile.Read(dated, new() { To = new(2024, 3, 11) }), "no values up to 2024-03-11");
        var other = RateFile.Read(_files.Write("c.csv", "date,s\n2024-03-12,3\n"));
        Check.Refused(() => ResultTable.Series([RateFile.Read(undated), other]), "cannot share a table");
    }

    [Theory]
    [InlineData(60, "'s59'.")]
    [InlineData(61, "'s59' and 1 more.")]
    public void ALongListOfSeriesIsCutShortAndSaysSo(int count, string ending)
    {
        var numbers = Enumerable.Range(0, count);
        string text = $"date,{string.Join(',', numbers.Select(k => $"s{k}"))}\n2024-03-12,{string.Join(',', numbers)}\n";
        Assert.EndsWith(ending, Check.Refused(() => Read(text), "'s0', 's1'"));
    }

    [Fact]
    public void AHistoryOfCurvesLeavesOutSparseMaturitiesAndNeedsACurve()
    {
        string Row(int day) => $"2024-03-{day},3,3.{day},{(day == 11 ? "" : "4")},{(day < 13 ? "" : "5")}\n";
        string path = _files.Write("curves.csv", "date,0,1Y,2Y,5Y\n" + string.Concat(Enumerable.Range(11, 10).Select(Row)));
        var zero = CurveHistory.Read(path, new(), CurveKind.Zero);
        Assert.Equal([1.0, 2], zero.Maturities);
        Assert.Equal([0.0312, 0.04], zero.Curves[0]);
        Assert.Equal(9, zero.Curves.Length);
        Assert.EndsWith(": 0, 5Y.", zero.Notices[0].Message);
        var forward = CurveHistory.Read(path, new(), CurveKind.Forward);
        Assert.Equal([0.0, 1, 2], forward.Maturities);
        Assert.EndsWith(": 5Y.", forward.Notices[0].Message);
        Check.Refused(() => CurveHistory.Read(path, new() { From = new(2025, 1, 1) }, CurveKind.Zero), "no curves between");
    }

    [Fact]
    public void AHistoryMayHoldDiscountFactorsAndNeedsDatesToChooseBy()
    {
        string path = _files.Write("curves.csv", "date,1Y,2Y\n2024-03-12,0.97,0.93\n");
        Check.Near(0.93, CurveFile.Read(path, new() { Kind = CurveKind.Discount }).Discount(2), 1e-15);
        string undated = _files.Write("undated.csv", "time,1Y,2Y,5Y\n0.5,3,4,5\n");
        Check.Refused(() => CurveFile.Read(undated, new() { Date = new(2024, 3, 12) }), "has no dates");
    }

    [Fact]
    public void ATableOfFitsNeedsOneUsableRowOfAKnownModel()
    {
        string Table(string row) => _files.Write("fit.csv", $"end,model,last,alpha,beta,sigma,gamma,shift\n{row}\n");
        var (model, description) = FitFile.Read(InputFile.Read(Table("2024-03-12,vasicek,0.03,0.02,-0.5,0.01,0,0")));
        Check.Near(new Vasicek(0.03, 0.5, 0.04, 0.01).InitialCurve.Discount(5), model.InitialCurve.Discount(5), 1e-15);
        Assert.EndsWith("2024-03-12", description);
        Check.Refused(() => FitFile.Read(InputFile.Read(Table("2024-03-12,vasicek,0.03,,,,,0"))), "no usable fit");
        Check.Refused(() => FitFile.Read(InputFile.Read(Table("2024-03-12,heston,0.03,0.02,-0.5,0.01,0,0"))), "line 2", "heston");
    }

    private RateSeries Read(string text, RateFileOptions options = null) => RateFile.Read(_files.Write("rates.csv", text), options);
}
