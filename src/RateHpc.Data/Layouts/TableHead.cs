namespace RateHpc.Data;

/// <summary>The rows above a table's observations: its titles, its headers, and the one of them that names the columns.</summary>
internal sealed class TableHead
{
    private readonly TableBody _body;

    public TableHead(TableBody body)
    {
        _body = body;
        Rows = [.. Enumerable.Range(0, body.Rows[0]).Where(IsAbove)];
        TitleRows = Array.FindAll(Rows, IsTitle);
        Legend = SeriesLegend.Find(body, Rows);
        int[] candidates = [.. Rows.Except(Legend.Rows).Where(row => !IsRemark(row))];
        HeaderRows = [.. candidates.Except(TitleRows)];
        NameRow = Sheet.GivenHeader ?? candidates.Where(NamesEachColumn).OrderByDescending(Rank).FirstOrDefault(-1);
        Names = [.. Enumerable.Range(0, Sheet.Columns).Select(NameOf)];
    }

    public int[] Rows { get; }

    public int[] TitleRows { get; }

    public SeriesLegend Legend { get; }

    /// <summary>The rows whose cells are about the columns below them.</summary>
    public int[] HeaderRows { get; }

    /// <summary>-1 if no one row names the columns.</summary>
    public int NameRow { get; }

    public string NameEvidence =>
        Rank(NameRow) switch
        {
            _ when Sheet.GivenHeader is not null => Decision.Given,
            (Corner.Dates, _) => "it also heads the dates",
            (Corner.Codes, _) => "it is marked as codes",
            (Corner.Empty, _) => "its corner is empty",
            _ => "the last to give each column its own name",
        };

    /// <summary>By column.</summary>
    public string[] Names { get; }

    private Sheet Sheet => _body.Sheet;

    public IEnumerable<string> HeadersOf(int column) =>
        HeaderRows.Select(row => Sheet[row, column]).Where(cell => !cell.IsBlank).Select(cell => cell.Text).Concat(Legend.Of(column));

    public int[] ColumnsHeaded(params string[] headers) =>
        [.. Sheet.FilledColumns.Where(column => headers.Contains(Words.Spaced(Names[column])))];

    /// <summary>The lines above the table, a cell such as "(Unit: %)", and the value of a line such as "Unit, Percent".</summary>
    public string[] Titles()
    {
        bool StatesUnit(int row) => Words.Spaced(Sheet[row, 0].Text) is "unit" or "units" && Sheet.CountFilled(row) == 2;
        static bool IsUnitOfAll(Cell cell) =>
            cell.Text.Contains(':', StringComparison.Ordinal) && Words.Spaced(cell.Text) is "unit" or "単位";
        var stray = Rows.SelectMany(row => Sheet[row].Where(IsUnitOfAll)).Select(cell => cell.Text);
        return
        [
            .. TitleRows.Select(row => Sheet[row, 0].Text),
            .. stray,
            .. Rows.Where(row => StatesUnit(row) || IsRemark(row)).Select(row => Sheet[row, 1].Text),
        ];
    }

    /// <summary>Not an observation, nor a row of rates with something like a date, whose values would pass for names.</summary>
    private bool IsAbove(int row)
    {
        if (row == Sheet.GivenHeader)
            return true;
        bool isNearlyDated = row > 0 && Sheet[row, _body.Axis.Column].Text is [>= '0' and <= '9', ..] && _body.HasRates(row);
        return _body.Axis.Times[row] is null && !_body.Axis.LeftOut.Contains(row) && !isNearlyDated;
    }

    private static bool IsUnitAlone(string header) => Words.Spaced(header) is "" or "percent" or "in" or "p a" or "decimal" or "bp";

    private string NameOf(int column) => NameRow >= 0 ? Sheet[NameRow, column].Text : string.Join(' ', HeadersOf(column));

    private bool IsTitle(int row)
    {
        bool isAlone = Sheet.Columns > 1 && Sheet[row].Skip(1).All(cell => cell.Kind == CellKind.Empty);
        bool headsValues = _body.IsValue(0) && row == Rows[^1];
        return isAlone && !headsValues;
    }

    /// <summary>
    /// A key and its value, such as "End Date, 3/16/2023", are about the whole table. They show themselves by a date, or by a blank line
    /// between them and the headers of several columns.
    /// </summary>
    private bool IsRemark(int row)
    {
        bool isPair = !Sheet[row, 0].IsBlank && !Sheet[row, 1].IsBlank && Sheet.CountFilled(row) == 2;
        if (!isPair || row == Rows[^1] || row == Sheet.GivenHeader)
            return false;
        bool standsApart = Sheet.Number(Rows[^1]) - Sheet.Number(row) > Rows[^1] - row;
        return WrittenDate.Parse(Sheet[row, 1]) is not null
            || (standsApart && _body.Values.Length > 1 && !Words.NamesDates(Sheet[row, 0].Text));
    }

    private bool NamesEachColumn(int row)
    {
        var reached = _body.Values.TakeWhile(column => column < Sheet.Width(row));
        string[] names = [.. reached.Select(column => Sheet[row, column].Text).Where(name => name.Length > 0)];
        if (names.Length == 0 || 2 * names.Length < _body.Values.Length)
            return false;
        return Rows.Length == 1 || (names.Distinct().Count() == names.Length && !names.All(IsUnitAlone));
    }

    /// <summary>The row that also heads the dates, then one marked as codes, then one with an empty corner, then the last.</summary>
    private (Corner Corner, int Place) Rank(int row) =>
        Sheet[row, _body.Axis.Column].Text switch
        {
            var corner when Words.NamesDates(corner) => (Corner.Dates, row),
            var corner when Words.NamesSeries(corner) => (Corner.Codes, -row),
            "" when !IsTitle(row) => (Corner.Empty, -row),
            _ => (Corner.Other, row),
        };

    /// <summary>What a row has above the dates, from the weakest sign that it names the columns to the strongest.</summary>
    private enum Corner
    {
        Other,
        Empty,
        Codes,
        Dates,
    }
}
