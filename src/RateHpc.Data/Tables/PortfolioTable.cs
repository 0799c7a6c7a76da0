namespace RateHpc.Data;

/// <summary>A portfolio under a header, with a column for the instrument and one for each of its terms.</summary>
internal sealed class PortfolioTable
{
    private readonly HeadedTable _table;
    private readonly string[] _keys;
    private readonly int _kind;
    private readonly int _label;
    private readonly int[] _terms;
    private readonly Dictionary<int, Func<double, double>> _scales = [];
    private readonly Dictionary<int, DateOnly?[]> _dates = [];
    private readonly DatedColumns? _dated;
    private readonly string[] _commonKeys;
    private readonly Dictionary<string, string[]> _ownKeys;
    private NotionalColumn? _notional;

    public PortfolioTable(HeadedTable table, string[] commonKeys, DatedColumns? dated, Dictionary<string, string[]> ownKeys)
    {
        _commonKeys = commonKeys;
        _ownKeys = ownKeys;
        _dated = dated;
        _table = table;
        _keys = dated is null ? Array.ConvertAll(table.Headers, KeyOf) : DatedKeysOf(table.Headers);
        _kind = Array.FindIndex(table.Headers, PortfolioFile.NamesKinds);
        _label = Array.FindIndex(_keys, key => key is "name" or "id" or "label" or "trade");
        HashSet<string> keys = [.. commonKeys, .. table.Rows.SelectMany(OwnKeysOf)];
        bool IsTerm(int column) => keys.Contains(_keys[column]) && !(_keys[column] == "index" && table.CountsRows(column));
        _terms = [.. Enumerable.Range(0, _keys.Length).Where(IsTerm)];
    }

    private Sheet Sheet => _table.Sheet;

    /// <summary>The rest of a header may give a unit.</summary>
    public static string KeyOf(string header) =>
        Words.Of(header) switch
        {
            ["index", "frequency", ..] => "index-frequency",
            var words => words[0],
        };

    public List<PortfolioRow> Read()
    {
        var isInstrument = _table.Rows.ToLookup(IsInstrument);
        int[] rows = [.. isInstrument[true]];
        _notional = NotionalColumn.Find(_table, rows, OwnCell, isStrict: _dated is not null);
        bool IsUsed(int column) => column == _label || column == _kind || column == _notional?.Column || _terms.Contains(column);
        bool HasOwnCells(int column) => rows.Any(row => !OwnCell(row, column).IsBlank);
        int[] unused =
        [
            .. Enumerable.Range(0, Sheet.Columns).Where(column => !IsUsed(column) && (_table.Headers[column] != "" || HasOwnCells(column))),
        ];

        // Many terms of a dated trade have defaults, so a column that is passed over may change it unseen.
        string reason = _dated is null ? "no term of an instrument without a valuation date" : "no term of an instrument";
        Sheet.LeaveOutColumns(unused, _table.Headers, reason, isWarning: _dated is not null);
        if (unused.FirstOrDefault(column => GivesUnits(column, rows), -1) is >= 0 and var units)
            throw new InvalidInputException(
                $"The column {Sheet.Called(units, _table.Headers)} of {Sheet.Source} gives units of time. Put them in the header, as in maturity (months), or write tenors such as 6M."
            );
        int[] twice = Array.FindAll(
            rows,
            row => IsWrittenOut(row) && _terms.Any(column => !OwnCell(row, column).IsBlank)
        );
        if (twice.Length > 0)
            Sheet.LeaveOut($"the columns of terms in {Sheet.Lines(twice)}", "the instrument is written out", isWarning: true);
        foreach (int column in _terms.Where(column => !_commonKeys.Contains(_keys[column])))
            LeaveOutWhereNoTerm(column, rows);
        if (isInstrument[false].Any())
            Sheet.LeaveOut(Sheet.Lines([.. isInstrument[false]]), "no instrument");

        DecimalMarks.Check(Sheet, _table.Rows, _terms);
        foreach (int column in _terms)
            _scales[column] = ScaleOf(column, rows);
        foreach (int column in _terms.Where(column => _dated is not null && IsTime(column)))
            _dates[column] = DatesIn(column, rows);
        return [.. rows.Select(Read)];
    }

    /// <summary>As term sheets head them, where no column has the key itself.</summary>
    private static string[] DatedKeysOf(string[] headers)
    {
        string[] own = Array.ConvertAll(headers, KeyOf);
        static string? Meant(string header) =>
            Words.Of(header) switch
            {
                ["effective"] or ["effective", "date"] => "start",
                ["end", "of", "month"] => "eom",
                ["end"] or ["end" or "termination", "date"] => "maturity",
                ["exercise", "date"] => "expiry",
                ["fixed", "rate", ..] => "strike",
                ["volatility", ..] => "vol",
                ["day", "count", ..] => "daycount",
                _ => null,
            };
        return [.. headers.Select((header, column) => Meant(header) is { } key && !own.Contains(key) ? key : own[column])];
    }

    private string KindOf(int row) => Sheet[row, _kind].Text.ToLowerInvariant();

    private string[] OwnKeysOf(int row) => _ownKeys.GetValueOrDefault(KindOf(row), []);

    private bool IsTermOf(int row, int column) => _commonKeys.Contains(_keys[column]) || OwnKeysOf(row).Contains(_keys[column]);

    private bool IsGiven(int row, int column) => !Sheet[row, column].IsBlank && !Sheet.Reading.IsMissing(Sheet[row, column].Text);

    private void LeaveOutWhereNoTerm(int column, int[] rows)
    {
        int[] others = Array.FindAll(rows, row => !IsWrittenOut(row) && !IsTermOf(row, column) && IsGiven(row, column));
        if (others.Length > 0)
            Sheet.LeaveOut($"the column {Sheet.Called(column, _table.Headers)} in {Sheet.Lines(others)}", "no term of that instrument");
    }

    /// <summary>Such a column does not say which term it is about.</summary>
    private bool GivesUnits(int column, int[] rows) =>
        _keys[column] is "unit" or "units"
        && rows.Any(row => !IsWrittenOut(row) && MaturityUnits.OfColumn(Sheet[row, column].Text) is not (null or MaturityUnit.Years));

    private bool IsWrittenOut(int row) => PortfolioFile.IsWrittenOut(Sheet[row, _kind]);

    /// <summary>Not a total, nor a footer or a row of units, which has no terms, and not a single word where the kind should be.</summary>
    private bool IsInstrument(int row)
    {
        var kind = Sheet[row, _kind];
        if (IsWrittenOut(row) || kind.IsError)
            return true;
        if (Words.Spaced(Sheet[row, 0].Text) is "total" or "sum")
            return false;
        bool hasTerms = _terms.Any(column => Sheet[row, column].HasDigit);
        bool isSentence =
            kind.Text.Contains(' ', StringComparison.Ordinal) && (_terms.Length > 0 || !kind.Text.Contains('=', StringComparison.Ordinal));
        return hasTerms || !(kind.IsBlank || kind.Text[0] == '#' || isSentence);
    }

    /// <summary>The cells by which an unquoted instrument has pushed a column to the right.</summary>
    private int SpillBefore(int row, int column) =>
        column > _kind && IsWrittenOut(row) ? PortfolioFile.Pieces(Sheet[row].Skip(_kind)).Length - 1 : 0;

    private Cell OwnCell(int row, int column) => Sheet[row, column + SpillBefore(row, column)];

    /// <summary>A tenor stays one, and so does a number, unless it is too large for a time: then it is a serial or yyyymmdd.</summary>
    private DateOnly?[] DatesIn(int column, int[] rows)
    {
        bool MayBeDate(Cell cell) => cell.IsNumber ? _scales[column](cell.Value) > Limits.Years : MarketTenor.From(cell.Text) is null;
        return WrittenDays.Of(Sheet, column, _dated!.Order, row => Array.BinarySearch(rows, row) >= 0 && MayBeDate(Sheet[row, column]));
    }

    private PortfolioRow Read(int row)
    {
        _table.CheckWidth(row);
        foreach (int column in _terms.Prepend(_kind).Where(column => Sheet[row, column].IsError))
            throw new InvalidInputException(
                $"{Sheet.Place(row)} has the error {Sheet[row, column].Quoted} under '{_table.Headers[column]}'. Correct it."
            );
        var name = OwnCell(row, _label);
        string? label = name.Kind == CellKind.Empty ? null : name.Text;
        string notional = _notional?.TermOf(row) is { } term ? $",{term}" : "";
        return new(Sheet.Place(row), label, Written(row) + notional);
    }

    private string Written(int row)
    {
        if (IsWrittenOut(row))
            return PortfolioFile.Rejoin(PortfolioFile.Pieces(Sheet[row].Skip(_kind)));
        var given = _terms.Where(column => IsTermOf(row, column) && IsGiven(row, column));
        string terms = string.Join(',', given.Select(column => $"{_keys[column]}={Term(row, column)}"));
        return $"{KindOf(row)}:{terms}";
    }

    private string Term(int row, int column) =>
        Sheet[row, column] switch
        {
            _ when _dates.GetValueOrDefault(column)?[row] is { } date => Invariant($"{date:O}"),
            { Kind: CellKind.Number } cell => Invariant($"{_scales[column](cell.Value)}"),
            { Kind: CellKind.Percent } => Invariant($"{_table.Number(row, column)}"),
            var cell when _dated is not null && IsTime(column) && MarketTenor.From(cell.Text) is { } tenor => tenor.ToString(),
            var cell when IsTime(column) && Tenors.Of(cell.Text) is { } years => Invariant($"{years}"),
            var cell => cell.Text.ToLowerInvariant(),
        };

    private bool IsTime(int column) => _keys[column] is "maturity" or "expiry" or "start";

    /// <summary>What turns a column's plain numbers into decimals, years or payments a year.</summary>
    private Func<double, double> ScaleOf(int column, int[] rows)
    {
        if (_keys[column] is "strike" or "coupon" or "spread" or "vol" or "lower" or "upper" or "target")
        {
            int places = _table.PlacesOrDecimals(column, rows);
            return value => NumberText.Scale(value, places);
        }
        if (IsTime(column) || _keys[column] == "tenor")
        {
            double perYear = (UnitOfTime(column, rows) ?? MaturityUnit.Years).PerYear();
            return value => value / perYear;
        }
        if (_keys[column] is "frequency" or "index-frequency" && MaturityUnits.InHeader(_table.Headers[column]) == MaturityUnit.Months)
            return months => 12 / months;
        return value => value;
    }

    /// <summary>From the header, a row of units under it, or a title. A header that says something else is refused.</summary>
    private MaturityUnit? UnitOfTime(int column, int[] rows)
    {
        string header = _table.Headers[column];
        string[] words = [.. Words.Of(header).Skip(1)];
        string below = rows.Contains(_table.HeaderRow + 1) || !_table.Rows.Any() ? "" : Sheet[_table.HeaderRow + 1, column].Text;
        var unit =
            words.Append(below).Select(MaturityUnits.OfColumn).FirstOrDefault(one => one is not null) ?? MaturityUnits.InCaptions(Sheet);
        bool hasOtherUnit = header.AsSpan().ContainsAny('(', '[') || words.Contains("in") || words.Contains("quarters");
        if (unit is null && hasOtherUnit && rows.Any(row => Sheet[row, column].IsNumber))
            throw new InvalidInputException(
                $"The unit of '{header}' in {Sheet.Source} is unknown. Head it with years, months, weeks or days."
            );
        return unit;
    }
}
