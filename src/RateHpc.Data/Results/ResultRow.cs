using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>One row of a result batch. A column that the batch lacks reads as null.</summary>
internal sealed class ResultRow(RecordBatch batch, int row)
{
    public object? this[int column] =>
        batch.Column(column) switch
        {
            var array when array.IsNull(row) => null,
            DoubleArray array => array.Values[row],
            FloatArray array => array.Values[row],
            Int64Array array => array.Values[row],
            Date32Array array => array.GetDateOnly(row),
            StringArray array => array.GetString(row),
            var array => throw Foreign(array),
        };

    public object? this[string name] =>
        batch.Schema.GetFieldIndex(name, StringComparer.Ordinal) is >= 0 and var column ? this[column] : null;

    public static IEnumerable<ResultRow> All(IEnumerable<RecordBatch> batches)
    {
        foreach (var batch in batches)
        {
            for (int row = 0; row < batch.Length; row++)
                yield return new(batch, row);
        }
    }

    public static InvalidInputException Foreign(IArrowArray column) =>
        new($"A result holds no column of type {column.Data.DataType.Name}: this file has been rewritten by another program.");

    /// <summary>A date reads as its day number.</summary>
    public double? Real(string name) =>
        this[name] switch
        {
            double value => value,
            float value => value,
            long value => value,
            DateOnly date => date.DayNumber,
            _ => null,
        };

    public string? Text(string name) => this[name] as string;
}
