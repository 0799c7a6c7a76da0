using System.Text;

namespace RateHpc.Data.Tests;

public sealed class LayoutTests : IDisposable
{
    private static readonly DateOnly[] Days = [new(2024, 3, 12), new(2024, 3, 13), new(2024, 3, 14)];
    private static readonly double[] Rates = [0.03607, -0.0025, 0.012];
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("date,3M\n2024-03-12,3.607\n2024-03-13,-0.25\n2024-03-14,1.2")]
    [InlineData("Datum;1 Monat;3 Monate\r\n14.03.2024;9,1;1,2\r\n13.03.2024;9,1;-0,25\r\n12.03.2024;9,1;3,607\r\n")]
    [InlineData(
        "Money market\n\nUnit,Percent\nDate\t3 Mo\n03/12/24\t3.607%\n03/13/24\t−0.25 %\n03/14/24\t1.2%\n03/15/24\tND\n\nSource: a bank\n"
    )]
    [InlineData("# made 2024-04-01, by hand\nday|3m\n12 mars 2024|3,607\n13 März 2024|(0,25)\n14-mar-24|1,2\n")]
    [InlineData(",12/03/2024,13/03/2024,45365\n1w,9,9,9\n3m,3.607,-0.25,1.2\n")]
    [InlineData(
        "when,what,value\n20240312,3 kk,\"3,607\"\n20240312,6 kk,9\n20240313,3 kk,\"-0,25\"\n20240313,6 kk,9\n20240314,3 kk,\"1,2\"\n"
    )]
    [InlineData(
        "KEY,DECIMALS,TIME_PERIOD,OBS_VALUE,UNIT\nEURIBOR_3M,3,2024-03-12,3.607,PCPA\nEURIBOR_3M,3,2024-03-13,-0.25,PCPA\nEURIBOR_3M,3,2024-03-14,1.2,PCPA\n"
    )]
    [InlineData("date,tenor,rate\n2024-03-12,3M,3.607\n2024-03-12,1Y,9\n2024-03-13,3M,-0.25\n2024-03-14,1Y,9\n2024-03-14,3M,1.2\n")]
    [InlineData(
        "Description,One month,3-month bill\nUnit:,Percent,Percent\nTime Period,X1,X2\n2024-03-12,9,3.607\n2024-03-13,9,-0.25\n2024-03-14,9,1.2\n"
    )]
    [InlineData(",3M,Date\n0,3.607,45363\n1,-0.25,45364\n2,1.2,45365\n")]
    [InlineData("sep=;\ndate; \"3M (bp)\"\n2024-03-12T00:00:00Z; \"360.7\"\n2024-03-13 11:00; -25\n2024/3/14; 120\nTotal; 455.7\n")]
    [InlineData("date        3M\n2024-03-12  3.607\n2024-03-13  -0.25\n2024-03-13  -0.25\n2024-03-14  1.2\n")]
    [InlineData("date,3M (decimal),note\n\"March 12, 2024\",0.03607,ok\n\"Wed, 13 Mar 2024\",-2.5e-3,\n14th of March 2024,.012,late\n")]
    [InlineData(
        "EUR 6M,,,EUR 3M,\nDate,PX_LAST,,Date,PX_LAST\n2024-03-11,9,,2024-03-12,3.607\n2024-03-12,9,,2024-03-13,-0.25\n,,,2024-03-14,1.2\n"
    )]
    [InlineData("Year,Month,Day,three-month\n2024,3,12,3.607\n2024,Mar,13,-0.25\n2024,3,14,1.2\n")]
    [InlineData("\"6M\",\"3M\"\n\"2024-03-12\",9,3.607\n\"2024-03-13\",9,-0.25\n\"2024-03-14\",9,1.2\n")]
    [InlineData("\"date\" \"3M\"\n\"1\" 2024-03-12 3.607\n\"2\" 2024-03-13 -0.25\n\"3\" 2024-03-14 1.2\n")]
    [InlineData("date,EUR.M03.BID\n1710201600,3.607\n1710288000,-0.25\n1710374400,1.2\n")]
    [InlineData(
        "Rate, and spread in basis points\nDate,3M + 50 bp,Spread\n2024-03-12,3.607,9\nDate,3M + 50 bp,Spread\n2024-03-13,-0.25,9\n2024-03-14,1.2,9\n"
    )]
    [InlineData("Maturity Date,Auction Date,3M\n2024-06-12,2024-03-12,3.607\n2024-06-13,2024-03-13,-0.25\n2024-06-14,2024-03-14,1.2\n")]
    public void TheSameSeriesInEveryLayout(string text) => IsTheSeries(_files.Write("rates.csv", text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void TheSameSeriesInEveryEncoding(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string path = _files.Write(
            "rates.txt",
            [
                .. marked ? encoding.GetPreamble() : [],
                .. encoding.GetBytes("Date;Taux à 3 mois\n12 mars 2024;3,607\n13 mars 2024;-0,25\n14 mars 2024;1,2\n"),
            ]
        );
        Assert.Equal("Taux à 3 mois", IsTheSeries(path).Name);
    }

    [Fact]
    public void AWorkbookWithNotesFirstAndPercentFormats() =>
        IsTheSeries(
            _files.Write(
                "rates.xlsx",
                Workbook.Of(
                    [
                        ["Read me"],
                        ["Rates are on the next sheet"],
                    ],
                    [
                        ["Title"],
                        ["Date", "3M"],
                        [Days[0], 0.03607m],
                        ["13/03/2024", -0.0025m],
                        [45365.0, 0.012m],
                    ]
                )
            )
        );

    [Theory]
    [InlineData("2023-11", "2023-12")]
    [InlineData("2023Nov", "2023Dec")]
    [InlineData("2023M11", "2023M12")]
    [InlineData("nov. 2023", "déc. 2023")]
    [InlineData("11/2023", "12/2023")]
    [InlineData("202311", "202312")]
    public void MonthlyPeriods(string first, string second)
    {
        var series = Read($"period,rate\n{first},3\n{second},4\n");
        Assert.Equal([new(2023, 11, 1), new DateOnly(2023, 12, 1)], series.Dates);
        Assert.Equal(1.0 / 12, series.Dt);
    }

    [Fact]
    public void AnUndatedSeriesKeepsItsOwnTimes() =>
        Assert.Equal((null, 0.25), Read("time,rate\n1962,3\n1962.25,4\n1962.5,5\n") is var series ? (series.Dates, series.Dt) : default);

    [Fact]
    public void AmbiguousDatesAndUnitsStopAndNameTheFlag()
    {
        const string Dates = "date,r\n01/02/2024,3\n02/02/2024,4\n",
            Small = "date,r\n2024-01-02,0.1\n2024-01-03,0.2\n";
        Check.Refused(() => Read(Dates), "line 2", "01/02/2024", "options.DateOrder = Dmy or options.DateOrder = Mdy");
        Assert.Equal(new(2024, 1, 2), Read(Dates, new() { DateOrder = DateOrder.Mdy }).Dates[0]);
        Check.Refused(() => Read(Small), "options.Units");
        Assert.Equal(0.001, Read(Small, new() { Units = RateUnits.Percent }).Rates[0]);
        Assert.Equal(0.001, Read("Rates in percent\n" + Small).Rates[0]);
        Assert.Equal(0.1, Read("Rates in percent\n" + Small, new() { Units = RateUnits.Decimals }).Rates[0]);
    }

    [Theory]
    [InlineData("date,r\n2024-01-02,3\n2024-02-30,4\n", "line 3", "2024-02-30")]
    [InlineData("date,r\n13/01/2024,3\n14/01/2024,3\n01/15/2024,4\n", "line 4", "order")]
    [InlineData("date,r\n2024-01-02,3\n\n2024-01-03,3.5x\n2024-01-04,3\n", "line 4", "3.5x")]
    [InlineData("date,r\n2024-01-02,3\n,4\n2024-01-04,3\n", "line 3", "not a date")]
    [InlineData("date,r\n2024-01-02,3,25\n2024-01-03,3,5\n", "line 2", "more cells")]
    [InlineData("date;r\n2024-01-02;3.25\n2024-01-03;3,250\n", "line 3", "decimal mark")]
    [InlineData("date,r\n2024-01-02,3\n2024-01-02,4\n", "line 2", "line 3")]
    [InlineData("date,r\n2024-01-02,3\n2024-01-03,\"4\n2024-01-04,5\n", "line 3", "quotation")]
    [InlineData("date,r,s\n2024-01-02,3,3\n2024-01-03,3,3\n2024-01-04,4", "line 4", "cut off")]
    [InlineData("when,r\nweek one,3\nweek two,4\n", "week two", "not a date")]
    [InlineData("<!DOCTYPE html><html>Too many requests</html>", "HTML", "CSV")]
    [InlineData("date,r,s\n2024-01-02,3,4\ndate,q,r\n2024-01-03,2,3\n", "line 3", "another table")]
    [InlineData("Euribor 3M\ndate,r\n2024-01-02,3\nEuribor 6M\ndate,r\n2024-01-03,4\n", "line 5", "another table")]
    [InlineData("Year,Jan,Feb,Mar,Apr,May,Jun\n2023,1,2,3,4,5,6\n", "rates.csv", "column per month")]
    public void AFaultIsNamedWithItsPlace(string text, string place, string cause) =>
        Check.Refused(() => Read(text, new() { Series = "r" }), place, cause);

    [Fact]
    public void SeriesAreFoundByNameOrTenorAndAMissListsThem()
    {
        const string Text = "date,3 Month,12 Month,EUR 6m,USD 6m,broken\n2024-01-02,3,4,5,6,7\n2024-01-03,3,4,5,6,oops\n";
        Assert.Equal(
            ["3 Month", "3 Month", "12 Month", "USD 6m"],
            new[] { "3month", "3M", "1y", "usd" }.Select(name => Read(Text, new() { Series = name }).Name)
        );
        Check.Refused(() => Read(Text, new() { Series = "6M" }), "EUR 6m", "USD 6m");
        Check.Refused(() => Read(Text, new() { Series = "9M" }), "3 Month", "12 Month");
        Check.Refused(() => Read(Text), "options.Series");
    }

    [Fact]
    public void FilesJoinAndAClashNamesBothRows()
    {
        string first = _files.Write("a.csv", "date,3m\n2023-12-28,3\n2023-12-29,3.1\n"),
            second = _files.Write("b.csv", "Date;3 Month\n29.12.2023;3,1\n01.03.2024;3,2\n04.03.2024;32\n");
        var series = new SeriesCatalogue([first, second], new()).One();
        Assert.Equal([0.03, 0.031, 0.032, 0.32], series.Values);
        Assert.Equal(1, series.Skipped.Repeated);
        Assert.Contains(series.Notes, note => note.Contains("gap", StringComparison.Ordinal));
        Assert.Contains(series.Notes, note => note.Contains("slipped", StringComparison.Ordinal));
        Check.Refused(
            () => new SeriesCatalogue([first, _files.Write("c.csv", "date,3m\n2023-12-29,3.2\n")], new()).One(),
            "a.csv, line 3",
            "c.csv, line 2"
        );
    }

    [Fact]
    public void ASeriesIsSoughtInEachFileAndOneWithoutItIsNamed()
    {
        string[] paths =
        [
            .. new[] { "3M", "Euribor 3 Month", "6M" }.Select(
                (name, k) => _files.Write($"{k}.csv", $"date,{name}\n2024-01-0{k + 1},{k + 1}\n")
            ),
        ];
        var catalogue = new SeriesCatalogue(paths, new());
        Assert.Equal([0.01, 0.02], catalogue.Many(["3M"])[0].Values);
        Assert.Contains("2.csv", Assert.Single(catalogue.Warnings).Message, StringComparison.Ordinal);
    }

    private static RateSeries IsTheSeries(string path)
    {
        var series = RateFile.Read(path, new() { Series = "3M" });
        Assert.Equal(Days, series.Dates);
        Assert.Equal(Rates, series.Values);
        return series;
    }

    private RateSeries Read(string text, RateFileOptions options = null) => RateFile.Read(_files.Write("rates.csv", text), options);
}
