using Apache.Arrow;
using Apache.Arrow.Types;

namespace RateHpc.Data;

/// <summary>Turns rows into Arrow batches, one named column at a time.</summary>
internal sealed class TableBuilder<T>(IReadOnlyList<T> rows)
{
    public const int BatchRows = 1 << 17;
    private readonly List<(string Name, Func<int, int, IArrowArray> Build)> _columns = [];

    public TableBuilder<T> Real(string name, Func<T, double?> value) =>
        Add(name, (first, count) =>
            ArrowColumns.Of(DoubleType.Default, count, row => Finite(value(rows[first + row]), name, first + row))
        );

    public TableBuilder<T> Count(string name, Func<T, long?> value) =>
        Add(name, (first, count) => ArrowColumns.Of(Int64Type.Default, count, row => value(rows[first + row])));

    public TableBuilder<T> Text(string name, Func<T, string?> value) =>
        Add(name, (first, count) => ArrowColumns.Texts(count, row => value(rows[first + row])));

    public TableBuilder<T> Date(string name, Func<T, DateOnly?> value) =>
        Add(name, (first, count) => ArrowColumns.Dates(count, row => value(rows[first + row])));

    /// <summary>A column of dates from day numbers, or of times for an undated series.</summary>
    public TableBuilder<T> Time(string name, bool dated, Func<T, double?> value) =>
        dated ? Date(name, row => value(row) is { } day ? DateOnly.FromDayNumber((int)day) : null) : Real(name, value);

    /// <summary>One batch at least, so that an empty table still has its columns.</summary>
    public List<RecordBatch> Build()
    {
        var batches = new List<RecordBatch>();
        for (int first = 0; first == 0 || first < rows.Count; first += BatchRows)
        {
            int end = Math.Min(rows.Count, first + BatchRows);
            var fields = new List<Field>();
            var arrays = new List<IArrowArray>();
            foreach (var (name, build) in _columns)
            {
                arrays.Add(build(first, end - first));
                fields.Add(new(name, arrays[^1].Data.DataType, nullable: true));
            }
            batches.Add(new(new Schema(fields, null), arrays, end - first));
        }
        return batches;
    }

    private static double? Finite(double? number, string name, int row) =>
        number is null || double.IsFinite(number.Value)
            ? number
            : throw new InvalidInputException(
                Invariant($"The {name} of row {row + 1} is {number}: the parameters overflow. Use smaller ones.")
            );

    private TableBuilder<T> Add(string name, Func<int, int, IArrowArray> build)
    {
        _columns.Add((name, build));
        return this;
    }
}
