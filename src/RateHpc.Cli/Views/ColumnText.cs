namespace RateHpc.Cli;

/// <summary>
/// One column of a result as people read it. Asked for as x_pct or x_bp, the stored column x is shown in percent or in basis points.
/// </summary>
internal sealed class ColumnText
{
    private const int WidestText = 72;
    private const int PercentDecimals = 4;
    private const int MostPercentDecimals = 8;

    /// <summary>Columns whose digits follow the error of their row. Any column x follows x_se.</summary>
    private static readonly string[] Estimates =
    [
        "price", "value", "lower", "upper", "exact", "mean", "error", "simulated", "expected", "lower_bound", "upper_bound",
    ];

    private static readonly string[] Errors = ["std_error", "bias_bound", "duality_gap"];

    /// <summary>Sums of money, unless they have an error bar.</summary>
    private static readonly string[] Amounts = ["value", "annuity", "dirty", "clean", "accrued", "amount", "present_value"];

    private static readonly string[] Times = ["time", "start", "end", "first", "last", "date"];

    private readonly List<ResultRow> _rows;
    private readonly string _name;
    private readonly string _stored;
    private readonly double _scale;

    private ColumnText(List<ResultRow> rows, string name)
    {
        _rows = rows;
        _name = name;
        bool isStored = rows.Exists(row => row[name] is not null);
        _scale = isStored ? 1 : ScaleOf(name);
        _stored = _scale == 1 ? name : name[..name.LastIndexOf('_')];
    }

    /// <summary>Null if every cell is empty.</summary>
    public static TextTable.Column? Of(List<ResultRow> rows, string name)
    {
        var column = new ColumnText(rows, name);
        bool isText = rows.Exists(row => row[name] is string);
        return rows.Exists(row => row[column._stored] is not null) ? new(name, isText, column.Cells()) : null;
    }

    private static double ScaleOf(string name) =>
        name.Split('_')[^1] switch
        {
            "pct" => 100,
            "bp" => Digits.BasisPoints,
            _ => 1,
        };

    private string[] Cells()
    {
        var format = NumberFormat();
        string CellOf(ResultRow row) =>
            row[_stored] switch
            {
                double value => format(_scale * value, row),
                DateOnly date => $"{date:O}",
                string text => Prose.Printable(Names.Shortened(text, WidestText)),
                var other => $"{other}",
            };
        return [.. _rows.Select(CellOf)];
    }

    private Func<double, ResultRow, string> NumberFormat()
    {
        if (_name is "coverage" or "probability" or "probability_se")
            return (value, _) => Digits.Fixed(100 * value, _name == "coverage" ? 1 : 2) + "%";
        if (Errors.Contains(_stored) || _stored.EndsWith("_se", StringComparison.Ordinal))
            return (value, _) => Digits.OfError(value);
        if (_name.EndsWith("_pct", StringComparison.Ordinal))
            return InPercent;
        if (Times.Contains(_name))
            return (value, _) => Digits.Years(value);
        if (_name is "discount" or "z")
            return (value, _) => Digits.Fixed(value, _name == "z" ? 2 : 8);
        if (Amounts.Contains(_name) && _rows.TrueForAll(row => ErrorIn(row) is null))
        {
            double largest = _rows.Max(row => Math.Abs(row.Real(_name) ?? 0));
            return (value, _) => Digits.Amount(value, largest);
        }
        return (value, row) => ErrorIn(row) is { } error ? Digits.WithError(value, error) : Digits.Significant(value, 4);
    }

    /// <summary>To a hundredth of a basis point, or further if the figure's own error is finer.</summary>
    private string InPercent(double value, ResultRow row)
    {
        int decimals = _scale * row.Real(_stored + "_se") is > 0 and var error ? Digits.DecimalsFor(error) : PercentDecimals;
        return Digits.Fixed(value, Math.Clamp(decimals, PercentDecimals, MostPercentDecimals));
    }

    private double? ErrorIn(ResultRow row) =>
        _scale * (row.Real(_stored + "_se") ?? (Estimates.Contains(_stored) ? row.Real("std_error") : null));
}
