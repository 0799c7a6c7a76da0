using System.Globalization;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using ParquetSharp;
using Column = ParquetSharp.Column;

namespace RateHpc.Data.Tests;

/// <summary>Every type of column that pandas, Polars and R may give dates, names and rates.</summary>
public sealed class ColumnTypeTests : IDisposable
{
    private static readonly DateOnly[] Days = [new(2024, 3, 12), new(2024, 3, 13), new(2024, 3, 14)];
    private static readonly string[] Written = ["2024-03-12", "2024-03-13", "2024-03-14"];
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void ArrowNumbersOfEveryWidthGiveTheSameRates()
    {
        IArrowArray[] columns =
        [
            new DoubleArray.Builder().Append(3).Append(double.NaN).Append(12).Build(),
            new FloatArray.Builder().Append(3).Append(float.NaN).Append(12).Build(),
            new Int64Array.Builder().Append(3).AppendNull().Append(12).Build(),
            new Int32Array.Builder().Append(3).AppendNull().Append(12).Build(),
            new UInt32Array.Builder().Append(3).AppendNull().Append(12).Build(),
            new Int16Array.Builder().Append(3).AppendNull().Append(12).Build(),
            new Int8Array.Builder().Append(3).AppendNull().Append(12).Build(),
            new UInt8Array.Builder().Append(3).AppendNull().Append(12).Build(),
            new UInt16Array.Builder().Append(3).AppendNull().Append(12).Build(),
            new UInt64Array.Builder().Append(3).AppendNull().Append(12).Build(),
            new Decimal32Array.Builder(new(5, 2)).Append(3m).AppendNull().Append(12m).Build(),
            new Decimal64Array.Builder(new(12, 2)).Append(3m).AppendNull().Append(12m).Build(),
            new Decimal256Array.Builder(new(50, 20)).Append(3m).AppendNull().Append(12m).Build(),
        ];
        foreach (var column in columns)
        {
            var series = RateFile.Read(Arrow(("date", Dates()), ("rate", column), ("flag", Flags()), ("nothing", new NullArray(3))));
            Assert.Equal([0.03, 0.12], series.Values);
            Assert.Equal([Days[0], Days[2]], series.Dates);
            Assert.Equal((1, 0), series.Skipped);
            Assert.Contains(series.Notes, note => note.Contains("'flag' (true or false"));
        }
    }

    [Fact]
    public void ArrowDatesOfEveryKindGiveTheSameDays()
    {
        var text = new StringArray.Builder().AppendRange(Written.Reverse()).Build();
        var positions = new Int8Array.Builder().Append(2).Append(1).Append(0).Build();
        IArrowArray Stamps(string zone, double hours) =>
            new TimestampArray.Builder(new TimestampType(Apache.Arrow.Types.TimeUnit.Nanosecond, zone))
                .AppendRange(Days.Select(day => new DateTimeOffset(day.ToDateTime(default), TimeSpan.Zero).AddHours(hours)))
                .Build();
        IArrowArray[] columns =
        [
            new Date64Array.Builder().AppendRange(Days).Build(),
            new LargeStringArray.Builder().AppendRange(Written).Build(),
            new StringViewArray.Builder().AppendRange(Written).Build(),
            new DictionaryArray(new DictionaryType(Int8Type.Default, StringType.Default, false), positions, text),
            Stamps("Europe/Berlin", -1),
            Stamps(null, 23),
        ];
        foreach (var column in columns)
            Assert.Equal(Days, RateFile.Read(Arrow(("date", column), ("rate", Rates()))).Dates);
    }

    [Fact]
    public void ADictionaryMayHaveIndicesOfEveryWidthAndSign()
    {
        var names = new StringArray.Builder().Append("a").Append("b").Build();
        IArrowArray[] indices =
        [
            new UInt8Array.Builder().AppendRange([0, 1, 1]).Build(),
            new UInt16Array.Builder().AppendRange([0, 1, 1]).Build(),
            new UInt64Array.Builder().AppendRange([0, 1, 1]).Build(),
            new Int64Array.Builder().AppendRange([0, 1, 1]).Build(),
        ];
        string File(IArrowArray index) =>
            Arrow(
                ("date", Dates()),
                ("series", new DictionaryArray(new(index.Data.DataType, StringType.Default, false), index, names)),
                ("rate", Rates())
            );
        foreach (var index in indices)
            Assert.Equal(["a", "b", "b"], Enumerable.Range(1, 3).Select(row => InputFile.Read(File(index))[0][row, 1].Text));
        Check.Refused(() => RateFile.Read(File(new UInt16Array.Builder().AppendRange([0, 1, 2]).Build())), "outside its dictionary");
        Assert.Equal(["A 3M", "B 6M"], new SeriesCatalogue([Faults.File("contracts/uint16-dictionary.arrow")], new()).SeriesNames);
    }

    [Fact]
    public void CompressedBatchesShareTheirDictionary()
    {
        string path = Faults.File("contracts/two-batches-lz4.arrow");
        using var stream = File.OpenRead(path);
        Assert.Equal(ArrowSheet.Describe(stream).Rows, new SeriesCatalogue([path], new()).Many([]).Sum(series => series.Values.Length));
    }

    [Theory]
    [InlineData(ParquetSharp.Encoding.Plain)]
    [InlineData(ParquetSharp.Encoding.DeltaBinaryPacked)]
    public void ParquetIntegersOfEveryMeaningReadInEveryEncoding(ParquetSharp.Encoding encoding)
    {
        Column[] columns =
        [
            new Column<DateOnly>("date"),
            new Column<DateTimeNanos>("nanos", LogicalType.Timestamp(false, ParquetSharp.TimeUnit.Nanos)),
            new Column<sbyte>("i8"),
            new Column<byte?>("u8"),
            new Column<ushort>("u16"),
            new Column<uint>("u32"),
            new Column<ulong>("u64"),
            new Column<long>("i64"),
            new Column<decimal>("d", LogicalType.Decimal(9, 3)),
        ];
        using var builder = new WriterPropertiesBuilder();
        using var properties = builder.DisableDictionary().Encoding(encoding).Encoding("d", ParquetSharp.Encoding.Plain).Build();
        using (var writer = new ParquetFileWriter(_files["all.parquet"], columns, properties))
        {
            using var group = writer.AppendRowGroup();
            void Write<T>(T value) => group.NextColumn().LogicalWriter<T>().WriteBatch([value, value]);
            Write(new DateOnly(1954, 1, 4));
            Write(new DateTimeNanos(-1));
            Write<sbyte>(-5);
            Write<byte?>(200);
            Write<ushort>(60_000);
            Write(4_000_000_000);
            Write(ulong.MaxValue);
            Write(20240131000000001);
            Write(-3.607m);
        }
        Assert.Equal(
            "1954-01-04 1969-12-31 -5 200 60000 4000000000 18446744073709551615 20240131000000001 -3.607",
            string.Join(' ', InputFile.Read(_files["all.parquet"])[0][2].Select(cell => cell.Text))
        );
    }

    [Fact]
    public void AnArrowColumnThatCannotBeReadIsNamedAndStopsOnlyThoseWhoAskForIt()
    {
        var halves = new HalfFloatArray.Builder().AppendRange([Half.One, Half.One, Half.One]).Build();
        string path = Arrow(("date", Dates()), ("half", halves), ("rate", Rates()));
        var series = RateFile.Read(path);
        Assert.Equal("rate", series.Name);
        Assert.Contains(series.Notices, notice => notice.Kind == NoticeKind.LeftOut && notice.Message.Contains("half"));
        Check.Refused(() => RateFile.Read(path, new() { Series = "half" }), "not supported", "plain doubles");
        Check.Refused(() => RateFile.Read(Arrow(("date", Dates()), ("half", halves))), "not supported");
    }

    [Fact]
    public void AnInfiniteRateIsRefusedWithItsRow()
    {
        var doubles = new DoubleArray.Builder().AppendRange([3, double.PositiveInfinity, 4]).Build();
        var floats = new FloatArray.Builder().AppendRange([3, 4, float.NegativeInfinity]).Build();
        Check.Refused(() => RateFile.Read(Arrow(("date", Dates()), ("rate", doubles))), "row 2", "not a number");
        Check.Refused(() => RateFile.Read(Arrow(("date", Dates()), ("rate", floats))), "row 3", "not a number");
    }

    [Theory]
    [InlineData(false, 23, 0)]
    [InlineData(true, 23, 1)]
    public void ParquetTimestampsMoveToTheNextDayOnlyIfTheyAreInUtc(bool inUtc, int hours, int daysLater)
    {
        Column[] columns =
        [
            new Column<DateTime>("date", LogicalType.Timestamp(inUtc, ParquetSharp.TimeUnit.Millis)),
            new Column<short>("bp"),
        ];
        using (var writer = new ParquetFileWriter(_files["rates.parquet"], columns))
        {
            using var group = writer.AppendRowGroup();
            using (var dates = group.NextColumn().LogicalWriter<DateTime>())
                dates.WriteBatch([.. Days.Select(day => day.ToDateTime(new(hours, 0)))]);
            using var rates = group.NextColumn().LogicalWriter<short>();
            rates.WriteBatch([360, -25, 120]);
        }
        var series = RateFile.Read(_files["rates.parquet"]);
        Assert.Equal(Days.Select(day => day.AddDays(daysLater)), series.Dates);
        Assert.Equal([0.036, -0.0025, 0.012], series.Values);
    }

    /// <summary>10 March 2024 is a Sunday.</summary>
    [Theory]
    [InlineData("10 23:00,11 23:00", "11,12")] // Berlin
    [InlineData("11 21:00,12 21:00", "12,13")] // Moscow
    [InlineData("11 00:00,12 23:00", "11,13")] // London, winter and summer
    [InlineData("10 18:30,11 18:30", "11,12")] // Mumbai
    [InlineData("10 11:00,14 11:00", "11,15")] // Auckland in summer
    [InlineData("11 00:00,12 00:00", "11,12")] // UTC
    [InlineData("11 05:00,12 05:00", "11,12")] // New York
    [InlineData("11 20:00,12 20:00", "11,12")] // A closing time
    [InlineData("10 16:00,15 16:00", "10,15")] // Every day of the week
    [InlineData("10 16:00,11 10:00", "10,11")]
    [InlineData("14 22:00,15 22:00", "14,15")] // New York's close, on a Friday too
    [InlineData("11 16:00,12 22:00", "11,12")]
    [InlineData("10 23:00,11 23:05", "10,11")]
    public void MidnightEastOfGreenwichIsToldFromAnAfternoon(string moments, string days)
    {
        var sheet = new Sheet("file", "row", new());
        List<DateTime?> times = [.. moments.Split(',').Select(text => DateTime.Parse("2024-03-" + text, CultureInfo.InvariantCulture))];
        var cells = Timestamps.ToDates(times, areInstants: true, zone: null, "when", sheet);
        Assert.Equal(days, string.Join(',', cells.Select(cell => cell.Text[^2..])));
        Assert.Equal(days[^2..] != moments[^8..^6], sheet.Notices.Count == 1);
    }

    [Fact]
    public void TheZoneThatAFileStatesIsUsed()
    {
        var closes = RateFile.Read(Faults.File("contracts/new-york-close.parquet"));
        Assert.Equal([1, 2, 3, 4, 5], closes.Dates.Select(day => (int)day.DayOfWeek).Distinct().Order());
        Assert.DoesNotContain(closes.Notes, note => note.Contains("midnight"));
        var months = RateFile.Read(Faults.File("contracts/tokyo-monthly.arrow"));
        Assert.Equal(Enumerable.Range(0, months.Dates.Count).Select(new DateOnly(2022, 1, 1).AddMonths), months.Dates);
    }

    /// <summary>New York's clocks went forward at 07:00 UTC on Sunday 10 March 2024.</summary>
    [Theory]
    [InlineData("America/New_York", null, "10 04:30,11 04:30", "09,11")]
    [InlineData("+09:00", null, "11 14:59,11 15:00", "11,12")]
    [InlineData("Asia/Tokyo", "-05:00", "11 04:00,11 16:00", "10,11")]
    [InlineData("UTC", null, "11 23:00,12 23:00", "11,12")]
    [InlineData("UTC", null, "10 23:00,11 23:00", "11,12")] // Sunday night is Berlin's Monday
    [InlineData(null, "UTC", "10 23:00,11 23:00", "10,11")]
    public void AGivenZoneWinsOverAStatedOneAndThatOverAGuess(string stated, string given, string moments, string days)
    {
        var sheet = new Sheet("file", "row", new(new() { TimeZone = given }));
        List<DateTime?> times = [.. moments.Split(',').Select(text => DateTime.Parse("2024-03-" + text, CultureInfo.InvariantCulture))];
        Assert.Equal(days, string.Join(',', Timestamps.ToDates(times, true, stated, "when", sheet).Select(cell => cell.Text[^2..])));
        Check.Refused(() => Timestamps.ToDates(times, true, "Mars/Olympus", "when", new("file", "row", new())), "Mars/Olympus");
    }

    [Fact]
    public void PandasOwnMetadataStateAZoneToo()
    {
        const string Pandas =
            """{"columns": [{"field_name": "r", "metadata": null}, {"field_name": "d", "metadata": {"timezone": "Asia/Tokyo"}}]}""";
        var metadata = new Dictionary<string, string> { ["pandas"] = Pandas };
        Assert.Equal(("Asia/Tokyo", null), (ParquetZones.Of(metadata, "d"), ParquetZones.Of(metadata, "r")));
    }

    private static Date32Array Dates() => new Date32Array.Builder().AppendRange(Days).Build();

    private static DoubleArray Rates() => new DoubleArray.Builder().AppendRange([3.0, 4, 5]).Build();

    private static BooleanArray Flags() => new BooleanArray.Builder().AppendRange([true, false, true]).Build();

    private string Arrow(params (string Name, IArrowArray Values)[] columns)
    {
        var schema = new Schema(columns.Select(column => new Field(column.Name, column.Values.Data.DataType, true)), null);
        using var stream = File.Create(_files["rates.arrow"]);
        using var writer = new ArrowFileWriter(stream, schema);
        writer.WriteRecordBatch(new(schema, columns.Select(column => column.Values), 3));
        writer.WriteEnd();
        return _files["rates.arrow"];
    }
}
