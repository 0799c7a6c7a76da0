using RecordBatch = Apache.Arrow.RecordBatch;

namespace RateHpc.Data;

/// <summary>One point of a named curve. It has a date if the curve has one.</summary>
internal sealed record CurveRow(string Name, Curve Curve, double Maturity, DateOnly? Date);

/// <summary>The table that the curve command writes, and that is read back as the same curve.</summary>
internal static class CurveRows
{
    private const string LogLinear = "log-linear";
    private const string Cubic = "cubic";

    // The places among the headers of the columns that are read back.
    private const int NameColumn = 0;
    private const int DateColumn = 1;
    private const int MaturityColumn = 2;
    private const int DiscountColumn = 3;
    private const int InterpolationColumn = 6;

    private static readonly string[] Headers = ["curve", "date", "maturity", "discount", "zero", "forward", "interpolation"];

    /// <summary>Each curve at these years, or else at its own points.</summary>
    public static CurveRow[] Of(IEnumerable<KeyValuePair<string, Curve>> curves, DateOnly? today, double[]? times = null) =>
        [
            .. from curve in curves
            from time in times ?? CurveFitter.PointsOf(curve.Value)
            select new CurveRow(curve.Key, curve.Value, time, today is { } date ? Days.After(date, time) : null),
        ];

    public static List<RecordBatch> Table(IReadOnlyList<CurveRow> rows) =>
        new TableBuilder<CurveRow>(rows)
            .Text("curve", row => row.Name)
            .Date("date", row => row.Date)
            .Real("maturity", row => row.Maturity)
            .Real("discount", row => row.Curve.Discount(row.Maturity))
            .Real("zero", row => row.Curve.ZeroRate(row.Maturity))
            .Real("forward", row => row.Curve.Forward(row.Maturity))
            .Text("interpolation", row => row.Curve is LogLinearCurve ? LogLinear : Cubic)
            .Build();

    public static bool IsOurs(Sheet sheet) =>
        sheet.Rows > 1 && sheet[0].Select(cell => cell.Text).SequenceEqual(Headers, StringComparer.Ordinal);

    /// <summary>Null where the options ask for something else than its discount factors.</summary>
    public static CurvePoints? Read(Sheet sheet, CurveFileOptions options)
    {
        var table = new HeadedTable(sheet, HeaderRow: 0);
        bool asksForOther =
            options.Column is "zero" or "forward" or "discount" || options is not { Kind: null, Units: null, Compounding: null };
        if (asksForOther)
            return null;
        int[] rows = RowsOf(table, options.Column);
        (double Maturity, double Discount) PointOf(int row) => (table.Number(row, MaturityColumn), table.Number(row, DiscountColumn));
        var points = rows.Select(PointOf).Distinct().Order().ToList();
        return new(
            [.. points.Select(point => point.Maturity)],
            [.. points.Select(point => point.Discount)],
            CurveKind.Discount,
            default,
            [.. OtherDate(table, rows[0], options.Date)]
        )
        {
            IsLogLinear = Array.TrueForAll(rows, row => sheet[row, InterpolationColumn].Text == LogLinear),
        };
    }

    private static int[] RowsOf(HeadedTable table, string? wanted)
    {
        var curves = table.Rows.GroupBy(row => table.Sheet[row, NameColumn].Text).ToList();
        var chosen = curves.FindAll(curve => wanted is null || MarketConventions.KeyOf(curve.Key) == MarketConventions.KeyOf(wanted));
        return chosen is [var only]
            ? [.. only]
            : throw new InvalidInputException(
                $"Choose one curve of {table.Sheet.Source} with options.Column: {Listing.Of(curves.ConvertAll(curve => curve.Key))}."
            );
    }

    private static IEnumerable<Notice> OtherDate(HeadedTable table, int row, DateOnly? wanted)
    {
        if (wanted is null || table.Sheet[row, DateColumn] is not { Kind: CellKind.Date } cell)
            yield break;
        var own = Days.After(DateOnly.FromDayNumber((int)cell.Value), -Require.Years(table.Number(row, MaturityColumn), "A maturity"));
        if (own != wanted)
            yield return Notice.Warning(
                NoticeKind.Assumption,
                Invariant($"{table.Sheet.Source} is a curve of {own:O}, but its maturities are counted from {wanted:O}.")
            );
    }
}
