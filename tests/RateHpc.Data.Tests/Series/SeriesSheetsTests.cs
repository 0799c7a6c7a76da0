namespace RateHpc.Data.Tests;

public sealed class SeriesSheetsTests : FileTests
{
    private static readonly object[][] Sound = [["date", "r"], ["2023-12-28", 3.0], ["2023-12-29", 3.1]];

    public static TheoryData<string, string> Broken =>
        new()
        {
            { "date;r|2024-01-02;3|2024-02-30;3", "row 3" },
            { "date;r|week 1;3", "row 2" },
            { "date;r|01/02/2024;3|02/02/2024;3", "options.DateOrder" },
            { ";2024-01-02;2024-02-30|r;3;3", "column 3" },
            { ";r|20240102;3|20240103;3|20240230;3", "row 4" },
        };

    [Fact]
    public void ABadDateLosesNoSheet() =>
        Check.Refused(() => RateFile.Read(Faults.File("contracts/years-one-bad.xlsx")), "(sheet 2024), row 6", "options.Layout.Sheet");

    [Theory]
    [MemberData(nameof(Broken))]
    public void ABrokenTableIsAnErrorBeforeOrAfterASoundOne(string rows, string cause)
    {
        object[][] broken = [.. rows.Split('|').Select(row => row.Split(';').ToArray<object>())];
        Check.Refused(() => RateFile.Read(Book(Sound, broken)), "sheet S1", cause);
        Check.Refused(() => RateFile.Read(Book(broken, Sound)), "sheet S0", cause);
        Assert.Equal(2, RateFile.Read(Book(broken, Sound), new() { Layout = new() { Sheet = "S1" } }).Values.Length);
    }

    [Fact]
    public void SheetsWithoutATableOrWithoutDatesAreNamed()
    {
        var series = RateFile.Read(Book([["Read me"], ["Date", "2024-05-01"], ["Version", 3.0]], Sound, [["weights"], [1.5], [2.5]]));
        Assert.Equal([0.03, 0.031], series.Values);
        Assert.False(Told(series.Notices, "'S0'", "no table").IsWarning);
        Assert.True(Told(series.Notices, "'S2'", "no dates").IsWarning);
    }

    [Fact]
    public void AHiddenSheetIsJoinedWithANoteAndAClashNamesTheOption()
    {
        var series = RateFile.Read(Files.Write("book.xlsx", Workbook.Of(hidden: 0, Sound, [["date", "r"], ["2024-01-02", 3.2]])));
        Assert.Equal([0.03, 0.031, 0.032], series.Values);
        Told(series.Notices, "S0", "hidden");
        Told(series.Notices, "joined across the sheets 'S0', 'S1'");
        Check.Refused(() => RateFile.Read(Book(Sound, [["date", "r"], ["2023-12-29", 3.2]])), "two values", "options.Layout.Sheet");
    }

    [Fact]
    public void VolatilitiesComeFromTheFirstVisibleSheetAndTheOthersMustBeSound()
    {
        object[][] Table(object value) => [["maturity", "a"], [1.0, value]];
        var notices = new List<Notice>();
        string path = Files.Write("book.xlsx", Workbook.Of(hidden: 0, Table(0.01), Table(0.02), Table(0.03)));
        Assert.Equal(0.02, VolatilityFile.Read(path, notices.Add).At(0, 1));
        Told(notices, "'S0'", "hidden");
        Told(notices, "'S2'", "'S1' is used");
        Assert.DoesNotContain("options.", Check.Refused(() => VolatilityFile.Read(Book(Table("0.0l"), Table(0.02))), "S0", "row 2"));
    }
}
