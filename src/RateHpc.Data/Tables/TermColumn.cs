namespace RateHpc.Data;

/// <summary>One term of a portfolio's instruments, such as the strike. It writes its cells as the command line would take them.</summary>
internal sealed class TermColumn
{
    private readonly HeadedTable _table;
    private readonly int _column;
    private readonly string _key;
    private readonly int[] _rows;
    private readonly Func<double, double> _scale;

    /// <summary>By row of the sheet. Null unless the term is a time and the portfolio has a valuation date.</summary>
    private DateOnly?[]? _dates;

    /// <summary>The rows are those of instruments, and rise.</summary>
    public TermColumn(HeadedTable table, int column, string key, int[] rows)
    {
        _table = table;
        _column = column;
        _key = key;
        _rows = rows;
        _scale = Scale();
    }

    private Sheet Sheet => _table.Sheet;

    private string Header => _table.Headers[_column];

    private bool IsTime => _key is "maturity" or "expiry" or "start";

    /// <summary>A tenor stays one, and so does a number, unless it is too large for a time: then it is a serial or yyyymmdd.</summary>
    public void FindDates(DateOrder? order)
    {
        if (!IsTime)
            return;
        bool MayBeDate(Cell cell) => cell.IsNumber ? _scale(cell.Value) > Limits.Years : MarketTenor.From(cell.Text) is null;
        _dates = WrittenDays.Of(Sheet, _column, order, row => Array.BinarySearch(_rows, row) >= 0 && MayBeDate(Sheet[row, _column]));
    }

    public string ValueAt(int row) =>
        Sheet[row, _column] switch
        {
            _ when _dates?[row] is { } date => Invariant($"{date:O}"),
            { Kind: CellKind.Number } cell => Invariant($"{_scale(cell.Value)}"),
            { Kind: CellKind.Percent } => Invariant($"{_table.Number(row, _column)}"),
            var cell when _dates is not null && MarketTenor.From(cell.Text) is { } tenor => tenor.ToString(),
            var cell when IsTime && Tenors.Of(cell.Text) is { } years => Invariant($"{years}"),
            var cell => cell.Text.ToLowerInvariant(),
        };

    /// <summary>What turns plain numbers into decimals, years or payments a year.</summary>
    private Func<double, double> Scale()
    {
        if (_key is "strike" or "coupon" or "spread" or "vol" or "lower" or "upper" or "target")
        {
            int places = _table.PlacesOrDecimals(_column, _rows);
            ThousandsMarks.Check(Sheet, _rows, _column, places);
            return value => NumberText.Scale(value, places);
        }
        if (IsTime || _key == "tenor")
        {
            var unit = UnitOfTime() ?? MaturityUnit.Years;
            if (unit == MaturityUnit.Days)
                MaturityUnits.CheckDays(Sheet, _rows.Select(row => Sheet[row, _column]));
            double perYear = unit.PerYear();
            return value => value / perYear;
        }
        if (_key is "frequency" or "index-frequency" && MaturityUnits.InHeader(Header) == MaturityUnit.Months)
            return months => 12 / months;
        return value => value;
    }

    /// <summary>From the header, a row of units under it, or a title. A header that says something else is refused.</summary>
    private MaturityUnit? UnitOfTime()
    {
        string[] words = [.. Words.Of(Header).Skip(1)];
        bool hasRowOfUnits = _table.Rows.Any() && !_rows.Contains(_table.HeaderRow + 1);
        string below = hasRowOfUnits ? Sheet[_table.HeaderRow + 1, _column].Text : "";
        var unit =
            words.Append(below).Select(MaturityUnits.OfColumn).FirstOrDefault(one => one is not null) ?? MaturityUnits.InCaptions(Sheet);
        bool hasOtherUnit = Header.AsSpan().ContainsAny('(', '[') || words.Contains("in") || words.Contains("quarters");
        if (unit is null && hasOtherUnit && _rows.Any(row => Sheet[row, _column].IsNumber))
            throw new InvalidInputException(
                $"The unit of '{Header}' in {Sheet.Source} is unknown. Head it with years, months, weeks or days."
            );
        return unit;
    }
}
