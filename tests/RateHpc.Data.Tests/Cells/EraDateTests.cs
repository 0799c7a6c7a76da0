using System.Text;

namespace RateHpc.Data.Tests;

public sealed class EraDateTests : FileTests
{
    [Theory]
    [InlineData("M45.7.29", "1912-07-29")]
    [InlineData("T15/12/24", "1926-12-24")]
    [InlineData("S64.1.6", "1989-01-06")]
    [InlineData("H1.1.9", "1989-01-09")]
    [InlineData("令和元年5月7日", "2019-05-07")]
    [InlineData("平成３１年４月", "2019-04-01")]
    public void AnEraCountsFromItsFirstYear(string written, string day) => Assert.Equal($"{day}=0.03", Shown(Read($"d,r\n{written},3\n")));

    [Theory]
    [InlineData("H32.1.6")]
    [InlineData("R0.1.6")]
    public void AYearOutsideItsEraIsRefused(string written) => Check.Refused(() => Read($"d,r\n{written},3\n"), "line 2", "not a date");

    [Theory]
    [InlineData(932, "国債金利")]
    [InlineData(932, "10年")]
    [InlineData(1252, "März’s “Zins” für größere Höhe")]
    public void JapaneseIsToldFromWindows1252(int page, string name)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes($"date,{name}\n2024-01-02,3\n");
        var series = RateFile.Read(Files.Write("rates.csv", bytes));
        Assert.Equal(name, series.Name);
        Told(series.Notices, page == 932 ? "Shift-JIS" : "Windows-1252");
    }
}
