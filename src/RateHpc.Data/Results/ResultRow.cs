using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>One row of a result batch. A column that the batch lacks reads as null.</summary>
internal sealed class ResultRow
{
    private readonly Dictionary<string, IArrowArray> _columns;
    private readonly int _row;

    private ResultRow(Dictionary<string, IArrowArray> columns, int row)
    {
        _columns = columns;
        _row = row;
    }

    public object? this[string name] => _columns.GetValueOrDefault(name) is { } column ? Value(column, _row) : null;

    public static IEnumerable<ResultRow> All(IEnumerable<RecordBatch> batches)
    {
        foreach (var batch in batches)
        {
            var columns = new Dictionary<string, IArrowArray>();
            for (int k = 0; k < batch.ColumnCount; k++)
                columns.TryAdd(batch.Schema.FieldsList[k].Name, batch.Column(k));
            for (int row = 0; row < batch.Length; row++)
                yield return new(columns, row);
        }
    }

    public static object? Value(IArrowArray column, int row) =>
        column switch
        {
            _ when column.IsNull(row) => null,
            DoubleArray numbers => numbers.Values[row],
            FloatArray numbers => numbers.Values[row],
            Int64Array numbers => numbers.Values[row],
            Date32Array dates => dates.GetDateOnly(row),
            StringArray texts => texts.GetString(row),
            _ => throw Foreign(column),
        };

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
