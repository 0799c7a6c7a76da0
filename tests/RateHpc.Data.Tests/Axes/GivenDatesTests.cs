namespace RateHpc.Data.Tests;

public sealed class GivenDatesTests : FileTests
{
    [Theory]
    [InlineData("ddMMyyyy", "05032024", "2024-03-05")]
    [InlineData("yyMMdd", "240305", "2024-03-05")]
    [InlineData("MM/DD/YYYY", "03/05/2024", "2024-03-05")]
    [InlineData("dd/mm/yyyy hh:mm", "05/03/2024 16:30", "2024-03-05")]
    [InlineData("yyyy-dd-MM", "2024-05-03", "2024-03-05")]
    [InlineData("'close' d MMMM yy", "Close 5 März 24", "2024-03-05")]
    [InlineData("%d.%m.%Y %H.%M", "5.3.2024 16.30", "2024-03-05")]
    [InlineData("%Y%j", "2024065", "2024-03-05")]
    [InlineData("%G-W%V", "2025-W01", "2024-12-30")]
    [InlineData("yyyy'K'q", "2024K3", "2024-07-01")]
    [InlineData("FY%Y", "FY2024", "2024-01-01")]
    public void AFormatReadsWhatNoRuleKnows(string format, string written, string day) =>
        Assert.Equal($"{day}=0.03", Shown(Read($"r;when\n3;{written}\n", layout: new() { DateFormat = format })));

    [Fact]
    public void AFormatFindsDatesAlongARowToo() =>
        Assert.Equal("2023-01-01=0.03 2024-01-01=0.04", Shown(Read(",YR2023,YR2024\nr,3,4\n", layout: new() { DateFormat = "YR%Y" })));

    [Theory]
    [InlineData("Settles")]
    [InlineData("3")]
    [InlineData("c")]
    public void AColumnIsGivenByHeaderNumberOrLetter(string column) =>
        Assert.Equal("2024-01-04=0.03", Shown(Read("date,r,settles\n2024-01-02,3,2024-01-04\n", layout: new() { DateColumn = column })));

    [Fact]
    public void AGivenColumnOfNumbersHoldsDatesOrElseTimes()
    {
        Assert.Equal("2024-03-01=0.03", Shown(Read("r,x\n3,202403\n", layout: new() { DateColumn = "x" })));
        Assert.Equal([0.5, 1], Read("r,x\n3,0.5\n4,1\n", layout: new() { DateColumn = "x" }).Times);
    }

    [Theory]
    [InlineData("dd.MM", null, "no year")]
    [InlineData("%Y%k", null, "unknown code %k")]
    [InlineData("dd.MM.yyyy", null, "no dates of the format")]
    [InlineData("%Y-W%V", null, "line 3: '2024-W53' is not a date")]
    [InlineData(null, "when", "options.Layout.DateFormat")]
    [InlineData(null, "9", "no column '9'")]
    public void WhatDoesNotFitIsRefused(string format, string column, string cause) =>
        Check.Refused(() => Read("when,r\n2024-W52,3\n2024-W53,4\n", layout: new() { DateFormat = format, DateColumn = column }), cause);
}
