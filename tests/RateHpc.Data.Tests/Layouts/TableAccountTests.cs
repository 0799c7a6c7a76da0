namespace RateHpc.Data.Tests;

/// <summary>Every row and column is used, or named, or refused.</summary>
public sealed class TableAccountTests : FileTests
{
    [Theory]
    [InlineData("date,r\n2024-01-08,3.9O\n2024-01-09,3\n", "line 2: '3.9O'")]
    [InlineData("date,r\n2024-01-08,shut\n2024-01-09,3\n", "line 2: 'shut'")]
    [InlineData("2024-01-08,3.9O\n2024-01-09,3\n", "line 1: '3.9O'")]
    [InlineData("date,r\n2024-01-08,€3.900\n2024-01-09,€3.910\n", "line 2: '€3.900'")]
    [InlineData("date,r,s\n2024-01-08,3,€3.900\n2024-01-09,3,€3.910\n", "line 2: '€3.900'")]
    [InlineData("date,r,s\n2024-01-08,3,35 bp\n", "line 2: '35 bp'")]
    public void BadTextIsAnErrorWithItsLine(string text, string place) =>
        Check.Refused(() => new SeriesCatalogue([Csv(text)], new()).Many([]), place);

    [Theory]
    [InlineData("date,r,s\n2024-01-08,3,€3.900\n", "'s'", true)]
    [InlineData("date,r,note\n2024-01-08,3,late\n", "'note' (no numbers)", false)]
    [InlineData("date,r,gone\n2024-01-08,3,NA\n", "'gone' (no values)", false)]
    [InlineData(",date,r\n0,2024-01-08,3\n", "column 1 (a row index)", false)]
    [InlineData("date,r,s\n2024-01-08,3,1\n2024-01-09,,a\n2024-01-10,,b\n2024-01-11,,c\n2024-01-12,,d\n", "'s' (some numbers", true)]
    [InlineData("date,series,value,weight\n2024-01-08,a,3,9.5\n", "'weight' (numbers beside", false)]
    [InlineData("date,series,value\n2024-01-08,a,3\n2024-01-08,b,\n", "'b' (no values)", false)]
    [InlineData("date,r\nScale,2\n2024-01-08,3\nTotal,3\n", "lines 2, 4 (numbers, with 'Scale'", false)]
    [InlineData("date,r\n2024-01-08,3\nJna 9 2024,4\n", "line 3 (numbers, with 'Jna 9 2024'", true)]
    [InlineData("date,r\n2024-01-08,3\n,4\n", "line 3", true)]
    public void WhatHoldsDataAndIsNotUsedIsNamed(string text, string named, bool isWarning)
    {
        var series = Read(text);
        Assert.Equal("2024-01-08=0.03", Shown(series));
        Assert.Equal(isWarning, Told(series.Notices, named).IsWarning);
    }

    [Theory]
    [InlineData("date,EUR,EUR 3M\n2024-01-08,,3\n", "EUR")]
    [InlineData("date,3M,6M\n2024-01-08,NA,3\n", "3 Month")]
    [InlineData("date,series,value\n2024-01-08,a b,3\n2024-01-08,a,\n", "a")]
    public void ASeriesWithoutValuesIsNotSwappedForAnother(string text, string name) =>
        Check.Refused(() => Read(text, name), "has no values");

    [Fact]
    public void InLongFormTheLabelOfACodeFindsItsSeries() =>
        Assert.Equal("B", Read("k,text,date,value\nA,Deposit rate,2024-01-08,3\nB,Loan rate,2024-01-08,4\n", "loan").Name);

    [Theory]
    [InlineData(2, "2024-01-02=0.03 2024-01-03=0.031", "lines 6-8")]
    [InlineData(7, "2024-01-02=0.04", "lines 1-5")]
    public void OfTablesBelowEachOtherTheHeaderRowChoosesOne(int header, string expected, string unused)
    {
        const string Text = "Euribor 3M\ndate,r\n2024-01-02,3\ndate,r\n2024-01-03,3.1\nEuribor 6M\ndate,r\n2024-01-02,4\n";
        Check.Refused(() => Read(Text), "line 7", "options.Layout.HeaderRow");
        var series = Read(Text, layout: new() { HeaderRow = header });
        Assert.Equal(expected, Shown(series));
        Told(series.Notices, unused);
    }
}
