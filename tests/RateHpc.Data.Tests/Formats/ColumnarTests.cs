using System.IO.Compression;
using ParquetSharp;

namespace RateHpc.Data.Tests;

/// <summary>Parquet from Arrow's C++ writer, as pandas uses it, and the limits on size.</summary>
public sealed class ColumnarTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(0, TimeUnit.Micros)]
    [InlineData(-1, TimeUnit.Millis)]
    [InlineData(16, TimeUnit.Micros)]
    public void TheIndexMayComeLastBesideColumnsThatAreNotNeeded(int hours, TimeUnit unit)
    {
        Column[] columns =
        [
            new Column<float?>("rate"),
            new Column<int[]>("list"),
            new Column<bool>("flag"),
            new Column<Half>("half"),
            new Column<DateTime>("__index_level_0__", LogicalType.Timestamp(true, unit)),
        ];
        using (var writer = new ParquetFileWriter(_files["rates.parquet"], columns))
        {
            using var group = writer.AppendRowGroup();
            void Write<T>(params T[] values)
            {
                using var column = group.NextColumn().LogicalWriter<T>();
                column.WriteBatch(values);
            }
            Write<float?>(3.607f, null, -0.25f);
            Write<int[]>([1], [], [2, 3]);
            Write(true, false, true);
            Write(Half.One, Half.One, Half.One);
            Write([.. new[] { 12, 13, 14 }.Select(day => new DateTime(2024, 3, day, 0, 0, 0, DateTimeKind.Utc).AddHours(hours))]);
        }
        var series = RateFile.Read(_files["rates.parquet"]);
        Assert.Equal([0.03607, -0.0025], series.Values);
        Assert.Equal([new(2024, 3, 12), new DateOnly(2024, 3, 14)], series.Dates);
    }

    [Fact]
    public void FilesBeyondTheLimitsAreRefused()
    {
        using (var sparse = File.Create(_files["large.csv"]))
            sparse.SetLength(InputFile.MostBytes + 1);
        Check.Refused(() => RateFile.Read(_files["large.csv"]), "limit", "MB");
        Check.Refused(() => RateFile.Read(_files.Write("wide.csv", "date" + new string(',', 200_000) + "x\n")), "limit", "columns");
        using (
            var zip = ZipFile.Open(
                _files.Write(
                    "bomb.xlsx",
                    Workbook.Of([
                        ["date"],
                    ])
                ),
                ZipArchiveMode.Update
            )
        )
            zip.CreateEntry("xl/sharedStrings.xml").Open().Dispose();

        // The last entry of the directory declares its unpacked size 24 bytes in.
        byte[] bomb = File.ReadAllBytes(_files["bomb.xlsx"]);
        BitConverter.TryWriteBytes(bomb.AsSpan(bomb.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), 3_000_000_000u);
        Check.Refused(() => RateFile.Read(_files.Write("bomb.xlsx", bomb)), "unpacks");
    }
}
