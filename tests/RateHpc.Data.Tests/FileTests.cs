namespace RateHpc.Data.Tests;

/// <summary>The base of tests that write a small file and read it.</summary>
public abstract class FileTests : IDisposable
{
    internal Scratch Files { get; } = new();

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Such as "2024-03-12=0.03 2024-03-13=0.04".</summary>
    protected static string Shown(RateSeries series) =>
        string.Join(' ', series.Dates.Zip(series.Values, (day, rate) => Invariant($"{day:O}={rate}")));

    /// <summary>Exactly one notice holds all these words.</summary>
    protected static Notice Told(IEnumerable<Notice> notices, params string[] words) =>
        Assert.Single(notices, notice => words.All(word => notice.Message.Contains(word, StringComparison.Ordinal)));

    protected string Csv(string text) => Files.Write("rates.csv", text);

    protected string Book(params object[][][] sheets) => Files.Write("book.xlsx", Workbook.Of(sheets));

    protected RateSeries Read(string text, string series = null, FileLayout layout = null) =>
        RateFile.Read(Csv(text), new() { Series = series, Layout = layout });
}
