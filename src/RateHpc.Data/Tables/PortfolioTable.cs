namespace RateHpc.Data;

/// <summary>A portfolio under a header, with a column for the instrument and one for each of its terms.</summary>
internal sealed class PortfolioTable
{
    private readonly HeadedTable _table;
    private readonly string[] _keys;
    private readonly int _kind;
    private readonly int _label;
    private readonly int[] _terms;
    private readonly Dictionary<int, TermColumn> _columns = [];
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
        LeaveOutColumns(rows);
        LeaveOutCells(rows);
        if (isInstrument[false].Any())
            Sheet.LeaveOut(Sheet.Lines([.. isInstrument[false]]), "no instrument");

        DecimalMarks.Check(Sheet, _table.Rows, _terms);
        foreach (int column in _terms)
            _columns[column] = new(_table, column, _keys[column], rows);
        if (_dated is not null)
        {
            foreach (int column in _terms)
                _columns[column].FindDates(_dated.Order);
        }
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

    /// <summary>Names the columns that are not used, and refuses one that would change the meaning of others.</summary>
    private void LeaveOutColumns(int[] rows)
    {
        bool IsUsed(int column) => column == _label || column == _kind || column == _notional?.Column || _terms.Contains(column);
        bool HoldsAnything(int column) => _table.Headers[column] != "" || rows.Any(row => !OwnCell(row, column).IsBlank);
        int[] unused = [.. Enumerable.Range(0, Sheet.Columns).Where(column => !IsUsed(column) && HoldsAnything(column))];

        // Many terms of a dated trade have defaults, so a column that is passed over may change it unseen.
        string reason = _dated is null ? "no term of an instrument without a valuation date" : "no term of an instrument";
        Sheet.LeaveOutColumns(unused, _table.Headers, reason, isWarning: _dated is not null);
        if (unused.FirstOrDefault(column => GivesUnits(column, rows), -1) is >= 0 and var units)
            throw new InvalidInputException(
                $"The column {Sheet.Called(units, _table.Headers)} of {Sheet.Source} gives units of time. Put them in the header, as in maturity (months), or write tenors such as 6M."
            );
    }

    /// <summary>Names the cells under a term that their row does not use.</summary>
    private void LeaveOutCells(int[] rows)
    {
        int[] twice = Array.FindAll(rows, row => IsWrittenOut(row) && _terms.Any(column => !OwnCell(row, column).IsBlank));
        if (twice.Length > 0)
            Sheet.LeaveOut($"the columns of terms in {Sheet.Lines(twice)}", "the instrument is written out", isWarning: true);
        foreach (int column in _terms)
        {
            int[] others = Array.FindAll(rows, row => !IsWrittenOut(row) && !IsTermOf(row, column) && IsGiven(row, column));
            if (others.Length > 0)
                Sheet.LeaveOut($"the column {Sheet.Called(column, _table.Headers)} in {Sheet.Lines(others)}", "no term of that instrument");
        }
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

    private PortfolioRow Read(int row)
    {
        _table.CheckWidth(row);
        if (_terms.Prepend(_kind).FirstOrDefault(column => Sheet[row, column].IsError, -1) is >= 0 and var broken)
            throw new InvalidInputException(
                $"{Sheet.Place(row)} has the error {Sheet[row, broken].Quoted} under '{_table.Headers[broken]}'. Correct it."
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
        string terms = string.Join(',', given.Select(column => $"{_keys[column]}={_columns[column].ValueAt(row)}"));
        return $"{KindOf(row)}:{terms}";
    }
}
