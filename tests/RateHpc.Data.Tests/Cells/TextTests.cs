namespace RateHpc.Data.Tests;

/// <summary>What single cells and headers mean.</summary>
public class TextTests
{
    [Theory]
    [InlineData("3.5", 3.5, false)]
    [InlineData("+3,5", 3.5, false)]
    [InlineData("3,5-", -3.5, false)]
    [InlineData("- 3.5 %", -3.5, true)]
    [InlineData("(0,25%)", -0.25, true)]
    [InlineData("(0.25)%", -0.25, true)]
    [InlineData("1,234.5", 1234.5, false)]
    [InlineData("1.234.567", 1234567, false)]
    [InlineData("1.234,5", 1234.5, false)]
    [InlineData("1,234", 1.234, false)]
    [InlineData("1,5e-2", 0.015, false)]
    [InlineData("=\"3.5\"", 3.5, false)]
    [InlineData("'3.5", 3.5, false)]
    [InlineData("'3.5'", 3.5, false)]
    [InlineData("\uFEFF\u2212\uFF13\uFF0E\uFF15\u00A0\uFF05\u200B", -3.5, true)]
    public void Numbers(string text, double value, bool percent) =>
        Assert.Equal((percent ? CellKind.Percent : CellKind.Number, value), (NumberText.Parse(text).Kind, NumberText.Parse(text).Value));

    [Theory]
    [InlineData("-3.5-")]
    [InlineData("(3.5")]
    [InlineData("3,5,1")]
    [InlineData("1,0e999")]
    [InlineData("Infinity")]
    [InlineData("3.5 bp")]
    public void TextThatIsNoNumber(string text) => Assert.Equal(CellKind.Text, NumberText.Parse(text).Kind);

    [Theory]
    [InlineData(3.607, -2, 0.03607)]
    [InlineData(1.1e-7, -4, 1.1e-11)]
    [InlineData(-0.07, 2, -7)]
    public void ScalingMovesThePointInTheDigits(double value, int places, double scaled) =>
        Assert.Equal(scaled, NumberText.Scale(value, places));

    [Theory]
    [InlineData("2 weeks", 2.0 / 52)]
    [InlineData("10 Tage", 10.0 / 365)]
    [InlineData("1,5 Jahre", 1.5)]
    [InlineData("ecb_18m", 1.5)]
    [InlineData("twelve-month, or 1Y", 1.0)]
    [InlineData("EUR.W02.BID", 2.0 / 52)]
    [InlineData("3M into 6M", null)]
    [InlineData("1Y6M", 1.5)]
    [InlineData("1Y 6M", 1.5)]
    [InlineData("SR_10Y11M", 131.0 / 12)]
    [InlineData("Spot rate, 2 years and 3 months", 2.25)]
    [InlineData("10年", 10.0)]
    [InlineData("3ヶ月", 0.25)]
    [InlineData("2024年", null)]
    [InlineData("T10Y3M", null)]
    [InlineData("5Y5Y", null)]
    [InlineData("swap 10Y 6M", null)]
    [InlineData("5 million", null)]
    public void Tenors(string name, double? years) => Assert.Equal(years, Data.Tenors.Of(name));

    [Theory]
    [InlineData("Zins in Prozent", -2)]
    [InlineData("Spread (bps)", -4)]
    [InlineData("rate, as decimals", 0)]
    [InlineData("5th percentile", null)]
    [InlineData("Bund 2.5% 2034", null)]
    public void Units(string header, int? places) => Assert.Equal(places, Words.UnitPlaces(header));

    [Theory]
    [InlineData("5 Jan 49", "2049-01-05")]
    [InlineData("5 Jan 50", "1950-01-05")]
    [InlineData("31 Jan 99", "1999-01-31")]
    [InlineData("32 Jan 5", "2032-01-05")]
    [InlineData("2024 Feb 9", "2024-02-09")]
    [InlineData("2024-Q3", "2024-07-01")]
    [InlineData("Q1 2024", "2024-01-01")]
    [InlineData("12/2023", "2023-12-01")]
    [InlineData("2024年3月4日", "2024-03-04")]
    [InlineData("20240304 16:30", "2024-03-04")]
    [InlineData("1/2/3", "2003-02-01")]
    [InlineData("Mittwoch, 3. Juli 2024, 4:15 PM", "2024-07-03")]
    [InlineData("29.02.2023", null)]
    [InlineData("00.01.2023", null)]
    [InlineData("1.13.2023", null)]
    public void WrittenDates(string text, string day) => Assert.Equal(day, Iso(WrittenDate.Parse(NumberText.Parse(text)).Value));

    [Theory]
    [InlineData("13/2023")]
    [InlineData("1/2024/3")]
    [InlineData("123-4-5")]
    [InlineData("1-2-12345")]
    [InlineData("2024 Q1 5")]
    [InlineData("3 jui 2024")]
    [InlineData("3 ja 2024")]
    public void TextThatIsNoDate(string text) => Assert.Null(WrittenDate.Parse(NumberText.Parse(text)));

    [Theory]
    [InlineData(10_000, false, "1927-05-18")]
    [InlineData(73_050, false, "2099-12-31")]
    [InlineData(18_000_101, false, "1800-01-01")]
    [InlineData(21_991_231, false, "2199-12-31")]
    [InlineData(180_001, true, "1800-01-01")]
    [InlineData(219_912, true, "2199-12-01")]
    [InlineData(1800, true, "1800-01-01")]
    [InlineData(2199, true, "2199-01-01")]
    [InlineData(3e8, true, "1979-07-05")]
    [InlineData(1_710_201_600_000, true, "2024-03-12")]
    [InlineData(9_999, true, null)]
    [InlineData(73_051, true, null)]
    [InlineData(2200, true, null)]
    [InlineData(2024.5, true, null)]
    [InlineData(5e9, true, null)]
    [InlineData(5e12, true, null)]
    [InlineData(2024, false, null)]
    [InlineData(202_403, false, null)]
    public void DatesWrittenAsNumbers(double number, bool headed, string day) =>
        Assert.Equal(day, WrittenDate.FromNumber(Cell.Of(number), headed) is { } date ? Iso(date) : null);

    private static string Iso(WrittenDate date) => date.Day(DateOrder.Dmy) is { } day ? $"{DateOnly.FromDayNumber(day):O}" : null;
}
