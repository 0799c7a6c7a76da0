using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.Types;
using Parquet;
using Parquet.Schema;

namespace RateHpc.Data;

/// <summary>A Parquet or Arrow file that RateHpc wrote.</summary>
internal sealed record ResultFile(string Path, JsonObject Run, IReadOnlyDictionary<string, string> Metadata, Schema Schema, long Rows)
{
    public static ResultFile Open(string path) => InputFile.Guard(path, () => Describe(path));

    /// <summary>The record of the run in a file's metadata. Null if the file is not a result of ours.</summary>
    public static JsonObject? RunOf(string path, IReadOnlyDictionary<string, string>? metadata)
    {
        if (metadata?.GetValueOrDefault(ResultWriter.RunKey) is not { } record)
            return null;
        var run = JsonNode.Parse(record)!.AsObject();
        return (int)run["format_version"]! <= ResultWriter.FormatVersion
            ? run
            : throw new InvalidInputException(
                $"{path} has format version {run["format_version"]}, and this release reads up to {ResultWriter.FormatVersion}. Upgrade ratehpc."
            );
    }

    /// <summary>The rows of several files, all in memory.</summary>
    public static List<RecordBatch> Held(IEnumerable<ResultFile> files) =>
        [.. files.SelectMany(file => file.Batches()).Select(batch => batch.Clone())];

    /// <summary>One batch at least. Each is valid until the next is asked for.</summary>
    public IEnumerable<RecordBatch> Batches()
    {
        using var stream = InputFile.Open(Path, limited: false);
        using var batches = (
            InputFile.KindOf(stream) == FileKind.Parquet ? ParquetBatches(stream) : ArrowSheet.Batches(stream)
        ).GetEnumerator();
        while (InputFile.Guard(Path, batches.MoveNext))
            yield return new(Schema, batches.Current.Arrays, batches.Current.Length);
    }

    private static ResultFile Describe(string path)
    {
        using var stream = InputFile.Open(path, limited: false);
        var (metadata, schema, rows) = InputFile.KindOf(stream) switch
        {
            FileKind.Parquet => DescribeParquet(stream),
            FileKind.Arrow => DescribeArrow(stream),
            _ => throw new InvalidInputException($"{path} is not a Parquet or Arrow file, so it carries no record of how it was made."),
        };
        if (RunOf(path, metadata) is not { } run)
            throw new InvalidInputException($"{path} was not written by ratehpc: it has no metadata under the key {ResultWriter.RunKey}.");
        return new(path, run, metadata!, schema, rows);
    }

    private static (IReadOnlyDictionary<string, string>?, Schema, long) DescribeArrow(Stream stream)
    {
        var (schema, rows) = ArrowSheet.Describe(stream);
        return (schema.Metadata, new(schema.FieldsList, null), rows);
    }

    private static (IReadOnlyDictionary<string, string>?, Schema, long) DescribeParquet(Stream stream)
    {
        var reader = ParquetSheet.Open(stream);
        static IArrowType TypeOf(Type type) =>
            type == typeof(double) ? DoubleType.Default
            : type == typeof(float) ? FloatType.Default
            : type == typeof(long) ? Int64Type.Default
            : type == typeof(DateOnly) ? Date32Type.Default
            : StringType.Default;
        var fields = reader.Schema.DataFields.Select(field => new Apache.Arrow.Field(field.Name, TypeOf(field.ClrType), field.IsNullable));
        return (reader.CustomMetadata, new(fields, null), reader.Metadata!.NumRows);
    }

    private IEnumerable<RecordBatch> ParquetBatches(Stream stream)
    {
        var reader = ParquetSheet.Open(stream);
        for (int index = 0; index < Math.Max(1, reader.RowGroupCount); index++)
        {
            using var group = reader.RowGroupCount == 0 ? null : reader.OpenRowGroupReader(index);
            yield return new(
                Schema,
                [.. reader.Schema.DataFields.Select((field, k) => Column(group, field, Schema.FieldsList[k].DataType))],
                (int)(group?.RowCount ?? 0)
            );
        }
    }

    private static IArrowArray Column(ParquetRowGroupReader? group, DataField field, IArrowType type)
    {
        int count = (int)(group?.RowCount ?? 0);
        Func<int, T?> Sparse<T>()
            where T : struct => (group is null ? [] : ParquetSheet.Values<T>(group, field)).ElementAt;
        IArrowArray Numbers<T>()
            where T : unmanaged =>
            field.IsNullable
                ? ArrowColumns.Of(type, count, Sparse<T>())
                : ArrowMemory.Wrap(type, group is null ? [] : ParquetSheet.Dense<T>(group, field), count);
        return type.TypeId switch
        {
            ArrowTypeId.Float => Numbers<float>(),
            ArrowTypeId.Double => Numbers<double>(),
            ArrowTypeId.Int64 => Numbers<long>(),
            ArrowTypeId.Date32 => ArrowColumns.Dates(count, Sparse<DateOnly>()),
            _ => ArrowColumns.Texts(count, (group is null ? [] : ParquetSheet.Texts(group, field)).ElementAt),
        };
    }
}
