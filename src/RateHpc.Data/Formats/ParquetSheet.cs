using Parquet;
using Parquet.Schema;

namespace RateHpc.Data;

/// <summary>The flat columns of a Parquet file. One that cannot be decoded is a fault only for a reader who needs it.</summary>
internal static class ParquetSheet
{
    public static ParquetReader Open(Stream stream)
    {
        ParquetGuard.CheckFooter(stream);
        return ParquetReader
            .CreateAsync(ParquetGuard.Strict(stream), new ParquetOptions { UseDateOnlyTypeForDates = true, TreatByteArrayAsString = true })
            .GetAwaiter()
            .GetResult();
    }

    public static Sheet Read(Stream stream, Origin origin)
    {
        string path = origin.Source;
        var reader = Open(stream);

        // The library refuses a whole schema for one half-precision column. As plain bytes it is merely unreadable.
        foreach (var element in reader.Metadata!.Schema.Where(element => element.LogicalType?.FLOAT16 is not null))
            element.LogicalType = null;
        var integers = ParquetIntegers.TakeOver(reader.Metadata.Schema);
        DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray && field.ClrType != typeof(bool))];
        var groups = reader.Metadata!.RowGroups;
        long rows = groups.Sum(group => Math.Clamp(group.NumRows, 0, int.MaxValue));
        InputFile.CheckSize(path, rows, fields.Length);
        InputFile.CheckUnpacked(
            path,
            groups.SelectMany(group => group.Columns).Sum(column => (double)(column.MetaData?.TotalUncompressedSize ?? 0))
        );
        var sheet = origin.NewSheet("row", isResult: ResultFile.RunOf(path, reader.CustomMetadata) is not null);
        sheet.LeaveOutTyped(reader.Schema.Fields.Except(fields).Select(field => field.Name));
        List<Cell> CellsOf(DataField field)
        {
            try
            {
                return Column(reader, field, integers, sheet);
            }
            catch (Exception error) when (error is not (OperationCanceledException or InvalidInputException or OutOfMemoryException))
            {
                var fault = new Cell(CellKind.Unreadable, 0, $"the column {field.Name} cannot be decoded ({InputFile.CauseOf(error)})");
                return [.. Enumerable.Repeat(fault, (int)rows)];
            }
        }
        return sheet.WithColumns([.. fields.Select(field => (field.Name, CellsOf(field)))]);
    }

    public static T[] Dense<T>(ParquetRowGroupReader group, DataField field)
        where T : struct => Filled<T>(group, values => group.ReadAsync(field, values));

    public static T?[] Values<T>(ParquetRowGroupReader group, DataField field)
        where T : struct =>
        field.IsNullable
            ? Filled<T?>(group, values => group.ReadAsync(field, values))
            : Array.ConvertAll(Dense<T>(group, field), value => (T?)value);

    public static string?[] Texts(ParquetRowGroupReader group, DataField field) =>
        Filled<string?>(group, texts => group.ReadAsync(field, texts));

    private static T[] Filled<T>(ParquetRowGroupReader group, Func<Memory<T>, ValueTask> read)
    {
        var values = new T[group.RowCount];
        read(values).AsTask().GetAwaiter().GetResult();
        return values;
    }

    private static List<Cell> Column(ParquetReader reader, DataField field, ParquetIntegers integers, Sheet sheet)
    {
        List<T> All<T>(Func<ParquetRowGroupReader, DataField, T[]> read) =>
            [
                .. Enumerable
                    .Range(0, reader.RowGroupCount)
                    .SelectMany(index =>
                    {
                        using var group = reader.OpenRowGroupReader(index);
                        return read(group, field);
                    }),
            ];
        List<Cell> Cells<T>(Func<T, Cell> cell)
            where T : struct => All(Values<T>).ConvertAll(value => value is { } known ? cell(known) : default);
        var element = field.SchemaElement!;
        List<Cell> Days(List<DateTime?> moments, bool areInstants) =>
            Timestamps.ToDates(moments, areInstants, ParquetZones.Of(reader.CustomMetadata, field.Name), field.Name, sheet);
        List<Cell> FromIntegers(List<long?> stored, IntegerMeaning meaning) =>
            meaning.TicksPerUnit is null
                ? stored.ConvertAll(value => value is { } known ? meaning.ToCell(known) : default)
                : Days(stored.ConvertAll(value => value is { } known ? meaning.ToTime(known) : (DateTime?)null), meaning.AreInstants);
        return field.ClrType.Name switch
        {
            nameof(Double) => Cells<double>(Cell.Of),
            nameof(Single) => Cells<float>(Cell.Of),
            nameof(Decimal) => Cells<decimal>(value => Cell.OfDigits(Invariant($"{value}"))),
            nameof(Int64) => FromIntegers(All(Values<long>), integers[element]),
            nameof(Int32) => FromIntegers(All(Values<int>).ConvertAll(value => (long?)value), integers[element]),
            nameof(DateTime) => Days(All(Values<DateTime>), areInstants: true),
            _ when element.Type == Parquet.Meta.Type.BYTE_ARRAY => All(Texts).ConvertAll(NumberText.Parse),
            _ => throw new NotSupportedException($"its type, {element.Type}, is not supported"),
        };
    }
}
