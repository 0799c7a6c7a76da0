using System.IO.Compression;
using Apache.Arrow;

namespace RateHpc.Data.Tests;

public sealed class WriterTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData(" -1", "' -1")]
    [InlineData("@sum", "'@sum")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    public void TextInCsvStaysText(string text, string written) =>
        Assert.Equal($"name\n{written}\n", Csv(new TableBuilder<string>([text]).Text("name", row => row)));

    [Fact]
    public void MissingValuesAreEmptyAndDatesAreIso()
    {
        var table = new TableBuilder<int?>([null, 3])
            .Real("real", row => row / 4.0)
            .Text("text", row => row is null ? null : "x")
            .Date("date", row => new DateOnly(1969, 12, row ?? 31));
        Assert.Equal("real,text,date\n,,1969-12-31\n0.75,x,1969-12-03\n", Csv(table));
    }

    [Fact]
    public void WhatLiesUnderAMissingDateIsNotRead()
    {
        var days = new ArrowBuffer.Builder<int>().Append(int.MinValue).Append(1).Append(1).Append(1).Build();
        var dates = new Date32Array(days, new ArrowBuffer(new byte[] { 0b1010 }), length: 4, nullCount: 2, offset: 0);
        var batch = new RecordBatch(new([new("date", dates.Data.DataType, true)], null), [dates], 4);
        ResultWriter.WriteFile(_files["dates.csv"], ResultCompression.None, [batch], () => []);
        Assert.Equal("date\n\n1970-01-02\n\n1970-01-02\n", File.ReadAllText(_files["dates.csv"]));
    }

    /// <summary>The rows fill many more pieces than there are buffers. The second batch is a slice, whose columns start at an offset.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ALongTableComesOutInOrderOnAnyThreads(int threads)
    {
        int[] numbers = [.. Enumerable.Range(0, 70_000)];
        static double? Real(int row) => row % 7 == 0 ? null : (row - 500) / 1000.0;
        static string Name(int row) => row % 5000 == 1 ? new string('é', 3 * row) : null;
        var batch = new TableBuilder<int>(numbers).Count("row", row => -row).Real("real", Real).Text("name", Name).Build().Single();
        ResultWriter.WriteFile(_files["long.csv"], ResultCompression.None, [batch, batch.Slice(13, 9)], () => [], threads);
        var expected = numbers.Concat(numbers[13..22]).Select(row => FormattableString.Invariant($"{-row},{Real(row)},{Name(row)}"));
        Assert.Equal(expected.Prepend("row,real,name"), File.ReadLines(_files["long.csv"]));
    }

    [Fact]
    public void ReleasingAFilesPagesLosesNothingFlushedOrNot()
    {
        byte[] bytes = new byte[3 << 20];
        new Random(1).NextBytes(bytes);
        using (var file = new AtomicFile(_files["large.bin"]))
        {
            file.Stream.Write(bytes, 0, 1_500_001);
            file.Stream.Flush(flushToDisk: true);
            file.Stream.Write(bytes.AsSpan(1_500_001));
            PageCache.Release(file.Stream.SafeFileHandle);
            file.Commit();
        }
        Assert.Equal(bytes, File.ReadAllBytes(_files["large.bin"]));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void ANumberThatIsNotFiniteIsRefusedAndLeavesNoFile(double value)
    {
        Check.Refused(() => Csv(new TableBuilder<double>([1, value]).Real("price", row => row)), "price");
        Assert.Empty(_files.Names);
    }

    [Fact]
    public void APathBeyondASingleFloatIsRefusedAndLeavesNoFile()
    {
        var set = Simulator.Paths(new Gbm(1e39, 0.03, 0.1), new() { Horizon = 1, Simulation = new() { Paths = 2, Steps = 1 } });
        Check.Refused(() => ResultTable.Paths(set, true).Write(_files["paths.arrow"]), "32-bit float");
        Assert.Empty(_files.Names);
    }

    [Fact]
    public void OtherFilesAreNotTakenForResultsOrWorkbooks()
    {
        Check.Refused(() => ResultFile.Open(_files.Write("a.csv", "date,r\n")), "not a Parquet or Arrow file");
        using (var zip = ZipFile.Open(_files["rates.zip"], ZipArchiveMode.Create))
            zip.CreateEntry("rates.csv");
        Check.Refused(() => RateFile.Read(_files["rates.zip"]), "(file rates.csv) is empty");
    }

    private string Csv<T>(TableBuilder<T> table)
    {
        ResultWriter.WriteFile(_files["table.csv"], ResultCompression.None, table.Build(), () => []);
        return File.ReadAllText(_files["table.csv"]).ReplaceLineEndings("\n");
    }
}
