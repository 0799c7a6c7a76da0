namespace RateHpc.Data;

/// <summary>A table of quotes, fixings or vols, with its columns found by name in any order.</summary>
internal sealed class MarketTable
{
    private readonly HeadedTable _table;
    private readonly Dictionary<string, int> _columns = [];

    private MarketTable(HeadedTable table, MarketColumn[] columns)
    {
        _table = table;
        foreach (var column in columns)
            _columns[column.Name] = MarketHeader.Place(table, column);
        if (_columns.ContainsKey("date") && Sheet.Reading.Layout.DateColumn is { } given)
            _columns["date"] = ColumnChoice.One(Sheet, given, "options.Layout.DateColumn");
        var isData = table.Rows.ToLookup(IsData);
        Rows = [.. isData[true]];
        if (Rows.Length == 0)
            throw new InvalidInputException($"{Sheet.Source} has a header but no rows.");
        if (isData[false].Any())
            Sheet.LeaveOut(Sheet.Lines([.. isData[false]]), "a remark, or a row of headers or units");
        Array.ForEach(Rows, table.CheckWidth);
        if (!Sheet.IsResult)
            LeaveOutOtherColumns(columns);
    }

    public Sheet Sheet => _table.Sheet;

    public int[] Rows { get; }

    public Cell this[int row, string column] => Sheet[row, _columns[column]];

    /// <summary>Reads every visible sheet that has the columns, and names whatever else the file holds.</summary>
    public static MarketRows<T> Read<T>(string path, FileLayout? layout, string kind, MarketColumn[] columns, Func<MarketTable, T[]> read)
    {
        var reading = new Reading(layout);
        if (layout?.DateColumn is not null)
            columns = Array.ConvertAll(columns, column => column.Name == "date" ? column with { IsRequired = false } : column);
        HeadedTable? HeaderOf(Sheet sheet) => MarketHeader.Find(sheet, columns);
        T[] RowsOf(Sheet sheet) => read(new(HeaderOf(sheet) ?? throw MarketHeader.Lacking(sheet, kind, columns), columns));
        var sheets = InputFile.WithinMemory(path, () => InputFile.Read(path, reading));
        var used = TableChoice.Visible(TableChoice.Holding(sheets, sheet => HeaderOf(sheet) is not null, kind));
        T[] rows = [.. used.SelectMany(sheet => TableChoice.Read(sheet, sheets.Count, RowsOf))];
        if (used.Count > 1)
        {
            string names = Listing.Quoted(used.Select(sheet => sheet.Name ?? sheet.Source));
            string joined = $"The {kind} are those of the sheets {names} together. To read one alone, give options.Layout.Sheet.";
            reading.Notices.Add(Notice.Note(NoticeKind.Assumption, joined));
        }
        return new(rows, [.. reading.Notices, .. used.SelectMany(sheet => sheet.Notices)]);
    }

    /// <summary>Refuses the first of these rows that is wrong.</summary>
    public void Refuse(int[] rows, Predicate<int> isWrong, string column, Func<int, string> fault)
    {
        foreach (int row in rows)
        {
            if (isWrong(row))
                throw Fault(row, column, fault(row));
        }
    }

    public bool Has(string column) => _columns[column] >= 0;

    /// <summary>R and pandas write an empty cell as NA or NaN. A spreadsheet's error is not empty.</summary>
    public bool IsEmpty(int row, string column) => this[row, column] is { IsBlank: true, IsError: false };

    public InvalidInputException Fault(int row, string column, string fault) =>
        new($"{Sheet.Place(row)}: {this[row, column].Quoted} under '{_table.Headers[_columns[column]]}' {fault}");

    public string Text(int row, string column)
    {
        CheckFilled(row, column);
        return this[row, column].Text.Trim();
    }

    public MarketTenor Tenor(int row, string column) =>
        MarketTenor.From(Text(row, column)) ?? throw Fault(row, column, "is not a tenor. Write it as 2D, 1W, 6M or 10Y.");

    /// <summary>Spaces, hyphens and capitals do not count.</summary>
    public T Word<T>(int row, string column)
        where T : struct, Enum
    {
        string key = MarketConventions.KeyOf(Text(row, column));
        string[] names = Array.ConvertAll(Enum.GetValues<T>(), value => Names.Of(value));
        return Array.Find(names, name => MarketConventions.KeyOf(name) == key) is { } found
            ? Names.Find<T>(found)!.Value
            : throw Fault(row, column, $"is unknown.{Names.Suggest(key, names)} Choose from {string.Join(", ", names)}.");
    }

    /// <summary>By row of the sheet; null where a cell is no date.</summary>
    public DateOnly?[] Dates(string column, DateOrder? order, Func<Cell, bool> mayBeDate) =>
        WrittenDays.Of(Sheet, _columns[column], order, row => Array.BinarySearch(Rows, row) >= 0 && mayBeDate(this[row, column]));

    /// <summary>The numbers of these rows as decimals, by row, and whether anything states their unit.</summary>
    public (Dictionary<int, double> Values, bool HasUnit) Decimals(string name, int[] rows, RateUnits? units, bool heedsTitles = true)
    {
        int column = _columns[name];
        foreach (int row in rows)
            CheckFilled(row, name);
        DecimalMarks.Check(Sheet, rows, column);
        bool hasSigns = Array.Exists(rows, row => Sheet[row, column].Kind == CellKind.Percent);
        int? places = units?.Places();
        places ??= heedsTitles || hasSigns ? _table.PlainPlaces(column, rows) : Words.UnitPlaces(_table.Headers[column]);
        return (rows.Zip(_table.Decimals(column, rows, places ?? PlacesOf.Decimals)).ToDictionary(), places is not null || Sheet.IsResult);
    }

    private void CheckFilled(int row, string column)
    {
        if (this[row, column].IsBlank)
            throw new InvalidInputException($"{Sheet.Place(row)} has no {column}. Fill it in, or delete the {Sheet.RowWord}.");
    }

    /// <summary>Where a column that changes a quote's meaning is missing, another may be that one under a strange header.</summary>
    private void LeaveOutOtherColumns(MarketColumn[] columns)
    {
        string[] names = Array.ConvertAll(columns, column => column.Name);
        bool lacksOne = Array.Exists(names, name => name is "start" or "strike" or "vol_type" && !Has(name));
        _table.LeaveOutColumns(except: [.. _columns.Values], $"not one of {string.Join(", ", names)}", isWarning: lacksOne);
    }

    /// <summary>A row with a digit or a spreadsheet's error, and two cells, is meant as data, so a fault in it is refused.</summary>
    private bool IsData(int row)
    {
        Cell[] cells = [.. _columns.Values.Select(column => Sheet[row, column]).Where(cell => cell.Kind != CellKind.Empty)];
        bool isProse = Sheet[row, 0].Text.Contains(": ", StringComparison.Ordinal) || Sheet[row, 0].Text.Count(char.IsWhiteSpace) >= 3;
        bool isFooter = isProse && cells.Length < _columns.Values.Count(column => column >= 0);
        bool isRemark = isFooter || Sheet[row, 0] is { Text: ['#', ..], IsError: false };
        bool isSplitWrongly = cells is [var only] && only.Text.Count(letter => letter is ',' or ';' or '\t') >= 2;
        bool hasFigures = Array.Exists(cells, cell => cell.IsError || cell.Text.Any(char.IsAsciiDigit));
        return !isRemark && hasFigures && (cells.Length > 1 || isSplitWrongly);
    }
}
