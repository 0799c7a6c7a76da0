using System.Globalization;
using ParquetSharp;

namespace RateHpc.Data.Tests;

/// <summary>
/// The libraries run in their caller's culture. These have a decimal comma, another minus sign, a dotless i and another calendar.
/// </summary>
public sealed class CultureTests : IDisposable
{
    private readonly CultureInfo _before = CultureInfo.CurrentCulture;
    private readonly Scratch _files = new();

    public static TheoryData<string> Cultures => ["de-DE", "sv-SE", "tr-TR", "ar-SA"];

    public void Dispose()
    {
        CultureInfo.CurrentCulture = _before;
        _files.Dispose();
    }

    [Theory]
    [MemberData(nameof(Cultures))]
    public void FilesReadTheSame(string culture)
    {
        Use(culture);
        string text = _files.Write("rates.csv", "DATE,EURIBOR (%)\n2024-03-12,3.607\n13 APRIL 2024,-0.00001\n");
        var series = RateFile.Read(text, new() { Series = "euribor" });
        Assert.Equal([0.03607, -1e-7], series.Values);
        Assert.Equal([new(2024, 3, 12), new DateOnly(2024, 4, 13)], series.Dates);

        var day = new DateOnly(2024, 1, 2);
        Assert.Equal([-0.0025], RateFile.Read(_files.Write("rates.xlsx", Workbook.Of([["date", "r"], [day, -0.0025m]]))).Values);
        var curve = CurveFile.Read(_files.Write("curve.xlsx", Workbook.Of([["date", 0.5, 2.5], [day, -0.2, 3.0]])));
        Check.Relative(Math.Exp(0.001), curve.Discount(0.5), 1e-15);

        string book = _files.Write("book.csv", "instrument,maturity,strike\ncaplet,6M,-0.5%\n");
        Assert.Equal("caplet:maturity=0.5,strike=-0.005", PortfolioFile.Read(book, ["maturity", "strike"], _ => { })[0].Specification);
    }

    [Theory]
    [MemberData(nameof(Cultures))]
    public void FloatsAndDecimalsReadTheSame(string culture)
    {
        Use(culture);
        Column[] columns = [new Column<float>("a"), new Column<decimal>("b", LogicalType.Decimal(29, 3))];
        using (var writer = new ParquetFileWriter(_files["rates.parquet"], columns))
        {
            using var group = writer.AppendRowGroup();
            group.NextColumn().LogicalWriter<float>().WriteBatch([-3.607f]);
            group.NextColumn().LogicalWriter<decimal>().WriteBatch([-3.607m]);
        }
        var decimals = new Apache.Arrow.Decimal128Array.Builder(new(9, 3)).Append(-3.607m).Build();
        var batch = new Apache.Arrow.RecordBatch.Builder().Append("b", false, decimals).Build();
        using (var stream = File.Create(_files["rates.arrow"]))
        using (var writer = new Apache.Arrow.Ipc.ArrowStreamWriter(stream, batch.Schema))
            writer.WriteRecordBatch(batch);
        foreach (var (file, column) in new[] { ("rates.parquet", "a"), ("rates.parquet", "b"), ("rates.arrow", "b") })
            Assert.Equal([-0.03607], RateFile.Read(_files[file], new() { Series = column }).Values);
    }

    [Theory]
    [MemberData(nameof(Cultures))]
    public void MessagesAndColumnNamesReadTheSame(string culture)
    {
        Use(culture);
        Check.Refused(() => Curve.Flat(0.03).Discount(-0.5), "but is -0.5.");
        Check.Refused(() => Instrument.ZeroBond(2000.5), "between 0 and 1,000, but is 2000.5.");
        string clash = _files.Write("rates.csv", "date,r\n2024-01-02,3.5\n2024-01-02,-4.5\n");
        Check.Refused(() => RateFile.Read(clash), "2024-01-02: 0.035 at", "-0.045");
        Assert.Equal("zero_0.5y", PathTable.ZeroColumn(0.5));
    }

    /// <summary>CI repeats the tests in German, which would prove nothing if the runtime ignored the locale.</summary>
    [Fact]
    public void TheTestsRunInTheCultureThatCiAsksFor() =>
        Assert.Equal(Environment.GetEnvironmentVariable("RATEHPC_TEST_CULTURE") ?? _before.Name, _before.Name);

    private static void Use(string culture)
    {
        bool hasCultures = CultureInfo.GetCultures(CultureTypes.SpecificCultures).Length > 1;
        Assert.SkipUnless(hasCultures, "Needs the runtime's globalization, which is turned off.");
        CultureInfo.CurrentCulture = new(culture);
        Assert.NotEqual("-0.5", $"{-0.5}");
    }
}
