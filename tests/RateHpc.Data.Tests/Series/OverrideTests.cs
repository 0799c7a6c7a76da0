using System.Text;

namespace RateHpc.Data.Tests;

/// <summary>Each override, on a file that is refused or misread without it.</summary>
public sealed class OverrideTests : FileTests
{
    [Theory]
    [InlineData("s1", 0.04)]
    [InlineData("1", 0.03)]
    [InlineData("2", 0.04)]
    public void ASheetIsChosenByNameOrNumber(string sheet, double rate)
    {
        string path = Book(
            [
                ["date", "r"],
                ["2024-01-02", 3.0],
            ],
            [
                ["date", "r"],
                ["2024-01-02", 4.0],
            ]
        );
        Assert.Equal([rate], RateFile.Read(path, new() { Layout = new() { Sheet = sheet } }).Values);
        Check.Refused(() => RateFile.Read(path, new() { Layout = new() { Sheet = "3" } }), "no sheet '3'", "'S0', 'S1'");
        Check.Refused(() => Read("date,r\n2024-01-02,3\n", layout: new() { Sheet = "S0" }), "has no sheets");
    }

    [Fact]
    public void TheHeaderRowNamesTheColumnsAndKeepsItsTitle()
    {
        const string Text = "2023-12-31,9\nIn basis points\nwhen,spread\ndate,note\n2024-01-02,30\n";
        var series = Read(Text, layout: new() { HeaderRow = 3 });
        Assert.Equal(("spread", "2024-01-02=0.003"), (series.Name, Shown(series)));
        Check.Refused(() => Read(Text, layout: new() { HeaderRow = 9 }), "no header in row 9");
        Check.Refused(() => Read(Text, layout: new() { HeaderRow = 0 }), "count from 1");
    }

    [Fact]
    public void MarksForMissingValuesMayBeTextOrNumbers()
    {
        const string Text = "date,r\n2024-01-02,shut\n2024-01-03,0.1\n2024-01-04,77.0\n2024-01-05,SHUT\n";
        var layout = new FileLayout { Missing = ["Shut", "77"] };
        var series = RateFile.Read(Csv(Text), new() { Layout = layout, Units = RateUnits.Percent });
        Assert.Equal(("2024-01-03=0.001", 3), (Shown(series), series.Skipped.Missing));

        // The mark is no evidence of percent.
        Check.Refused(() => Read(Text, layout: layout), "options.Units");
    }

    [Theory]
    [InlineData("windows-1250")]
    [InlineData("cp1250")]
    [InlineData("1250")]
    public void AnEncodingMayBeGiven(string name)
    {
        string path = Files.Write(
            "rates.csv",
            CodePagesEncodingProvider.Instance.GetEncoding(1250).GetBytes("date,Bieżąca\n2024-01-02,3\n")
        );
        var series = RateFile.Read(path, new() { Layout = new() { Encoding = name } });
        Assert.Equal("Bieżąca", series.Name);
        Assert.DoesNotContain(series.Notes, note => note.Contains("UTF-8"));
        Told(RateFile.Read(path).Notices, "Windows-1252", "options.Layout.Encoding");
        Check.Refused(() => RateFile.Read(path, new() { Layout = new() { Encoding = "klingon" } }), "klingon");
    }

    [Fact]
    public void ASeparatorMayBeGiven() =>
        Assert.Equal("2024-01-02=0.035", Shown(Read("date~r\n2024-01-02~3,5\n", layout: new() { Separator = '~' })));
}
