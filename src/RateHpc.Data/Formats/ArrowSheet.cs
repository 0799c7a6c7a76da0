using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;
using Apache.Arrow.Types;

namespace RateHpc.Data;

/// <summary>The flat columns of an Arrow IPC file or stream.</summary>
internal static class ArrowSheet
{
    /// <summary>Each batch is valid until the next is asked for.</summary>
    public static IEnumerable<RecordBatch> Batches(Stream stream)
    {
        using var reader = Open(stream);
        while (reader.ReadNextRecordBatch() is { } batch)
        {
            // Disposing a batch frees its dictionaries, which the later batches share. Those are left to the collector.
            using var owned = batch.Arrays.Any(HasDictionary) ? null : batch;
            foreach (var column in batch.Arrays)
                CheckOffsets(column);
            yield return batch;
        }
    }

    /// <summary>An IPC stream has no footer, so only reading it counts its rows.</summary>
    public static (Schema Schema, long Rows) Describe(Stream stream)
    {
        using var reader = Open(stream);
        var schema = reader.Schema;
        return (schema, reader is ArrowFileReader ? ArrowFooter.CountRows(stream) : Batches(stream).Sum(batch => (long)batch.Length));
    }

    public static Schema SchemaOf(Stream stream)
    {
        using var reader = Open(stream);
        return reader.Schema;
    }

    public static Sheet Read(Stream stream, Origin origin)
    {
        string path = origin.Source;
        Sheet? sheet = null;
        long rows = 0;
        List<Column> columns = [];
        foreach (var batch in Batches(stream))
        {
            if (sheet is null)
            {
                sheet = origin.NewSheet("row", isResult: ResultFile.RunOf(path, batch.Schema.Metadata) is not null);
                columns = [.. batch.Schema.FieldsList.Select(field => new Column(field))];
            }
            rows += batch.Length;
            InputFile.CheckSize(path, rows, batch.ColumnCount);
            for (int k = 0; k < columns.Count; k++)
                columns[k].Add(batch.Column(k), batch.Length);
        }
        if (sheet is null)
            return origin.NewSheet("row");
        var fields = columns.Select(column => column.Field);
        sheet.LeaveOutTyped(fields.Where(field => field.DataType is BooleanType or NestedType).Select(field => field.Name));
        return sheet.WithColumns(columns.ConvertAll(column => (column.Field.Name, column.Cells(sheet))));
    }

    private static bool HasDictionary(IArrowArray column) => HasDictionary(column.Data);

    private static bool HasDictionary(ArrayData data) => data.Dictionary is not null || data.Children?.Any(HasDictionary) == true;

    private static ArrowStreamReader Open(Stream stream)
    {
        stream.Position = 0;
        bool isFile = stream.ReadByte() == 'A';
        stream.Position = 0;
        return isFile
            ? new ArrowFileReader(new ArrowLengths(stream), new BoundedAllocator(), new CompressionCodecFactory(), leaveOpen: true)
            : new ArrowStreamReader(new ArrowLengths(stream), new BoundedAllocator(), new CompressionCodecFactory(), leaveOpen: true);
    }

    /// <summary>The library follows the offsets of strings without looking, so damaged ones would read outside the file.</summary>
    private static void CheckOffsets(IArrowArray column)
    {
        if (column is DictionaryArray dictionary)
            CheckOffsets(dictionary.Dictionary);
        for (int row = 0; row < column.Length && column is StringArray or LargeStringArray; row++)
        {
            var (start, end) = column is StringArray small
                ? (small.ValueOffsets[row], small.ValueOffsets[row + 1])
                : (((LargeStringArray)column).ValueOffsets[row], ((LargeStringArray)column).ValueOffsets[row + 1]);
            if (start < 0 || end < start || end > column.Data.Buffers[2].Length)
                throw new InvalidDataException("a string lies outside its buffer");
        }
    }

    private static Cell CellAt(IArrowArray column, int row) =>
        column switch
        {
            NullArray => default,
            BooleanArray or { Data.DataType: NestedType } => default,
            _ when column.IsNull(row) => default,
            DoubleArray array => Cell.Of(array.Values[row]),
            FloatArray array => Cell.Of(array.Values[row]),
            { Data.DataType: IntegerType } => Cell.Of(IntegerAt(column, row)),
            Decimal32Array array => Cell.OfDigits(array.GetString(row)),
            Decimal64Array array => Cell.OfDigits(array.GetString(row)),
            Decimal128Array array => Cell.OfDigits(array.GetString(row)),
            Decimal256Array array => Cell.OfDigits(array.GetString(row)!),
            Date32Array array => Cell.Of(array.GetDateOnly(row)!.Value),
            Date64Array array => Cell.Of(array.GetDateOnly(row)!.Value),
            StringArray array => NumberText.Parse(array.GetString(row)),
            LargeStringArray array => NumberText.Parse(array.GetString(row)),
            StringViewArray array => NumberText.Parse(array.GetString(row)),
            DictionaryArray array => CellAt(array.Dictionary, IndexAt(array, row)),
            _ => new(CellKind.Unreadable, 0, "its Arrow type is not supported"),
        };

    private static int IndexAt(DictionaryArray column, int row) =>
        IntegerAt(column.Indices, row) is var index && index >= 0 && index < column.Dictionary.Length
            ? (int)index
            : throw new InvalidDataException("an index lies outside its dictionary");

    private static Int128 IntegerAt(IArrowArray column, int row) =>
        column switch
        {
            Int8Array array => array.Values[row],
            Int16Array array => array.Values[row],
            Int32Array array => array.Values[row],
            Int64Array array => array.Values[row],
            UInt8Array array => array.Values[row],
            UInt16Array array => array.Values[row],
            UInt32Array array => array.Values[row],
            UInt64Array array => array.Values[row],
            _ => throw new InvalidDataException("an index is no integer"),
        };

    /// <summary>Gathers a column over the batches. Timestamps become days at the end, since only together they show the zone.</summary>
    private sealed class Column(Field source)
    {
        private readonly List<Cell> _cells = [];
        private readonly List<DateTime?> _times = [];

        public Field Field => source;

        public void Add(IArrowArray array, int rows)
        {
            for (int row = 0; row < rows; row++)
            {
                if (array is TimestampArray stamps)
                    _times.Add(stamps.GetTimestamp(row)?.UtcDateTime);
                else
                    _cells.Add(CellAt(array, row));
            }
        }

        public List<Cell> Cells(Sheet sheet) =>
            Field.DataType is TimestampType type
                ? Timestamps.ToDates(_times, type.IsTimeZoneAware, type.Timezone, Field.Name, sheet)
                : _cells;
    }

    /// <summary>A damaged length must not claim the machine's memory.</summary>
    private sealed class BoundedAllocator : NativeMemoryAllocator
    {
        protected override System.Buffers.IMemoryOwner<byte> AllocateInternal(int length, out int bytesAllocated) =>
            length <= InputFile.MostUnpackedBytes
                ? base.AllocateInternal(length, out bytesAllocated)
                : throw new InvalidDataException("a batch is larger than 1 GB");
    }
}
