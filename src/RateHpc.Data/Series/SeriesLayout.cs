namespace RateHpc.Data;

/// <summary>One series as a sheet holds it. Its cells are checked only when it is read, so a series that is not needed stops nothing.</summary>
/// <param name="Layout">The table that holds it.</param>
/// <param name="Name">Its name.</param>
/// <param name="Aliases">Whatever else the headers call it.</param>
/// <param name="Column">The column of its values.</param>
/// <param name="Rows">The rows of its values.</param>
/// <param name="StatedPlaces">The power of ten that makes its values decimals, if the headers state a unit.</param>
internal sealed record SeriesSource(SeriesLayout Layout, string Name, string[] Aliases, int Column, int[] Rows, int? StatedPlaces);

/// <summary>Tells a sheet's titles, headers and observations apart, and finds its series in wide or long form.</summary>
internal sealed class SeriesLayout
{
    private readonly int[] _rows,
        _headers,
        _values;
    private readonly string[] _names;

    public SeriesLayout(Sheet original, DateOrder? order)
    {
        Axis = TimeAxis.Find(original, order);
        bool HasValue(int row) =>
            Sheet[row]
                .Index()
                .Any(cell =>
                    cell.Index != Axis.Column
                    && cell.Item.Kind is CellKind.Number or CellKind.Percent or CellKind.Missing or CellKind.Unreadable
                );
        int first = Enumerable.Range(0, Sheet.Rows).FirstOrDefault(row => Axis.Times[row] is not null && HasValue(row), -1);
        if (first < 0)
            throw new InvalidInputException($"{Sheet.Source} has dates but no numbers beside them.");
        _rows = [.. Enumerable.Range(first, Sheet.Rows - first).Where(row => Axis.Times[row] is not null)];
        _headers = [.. Enumerable.Range(0, first).Where(row => Axis.Times[row] is null)];
        _values = [.. Enumerable.Range(0, Sheet.Columns).Where(column => IsBeside(column) && HoldsValues(column))];
        int nameRow = NameRow();
        _names =
        [
            .. Enumerable
                .Range(0, Sheet.Columns)
                .Select(column => nameRow >= 0 ? Sheet[nameRow, column].Text : string.Join(' ', HeadersOf(column))),
        ];
        CheckRows(nameRow);
        Series = Discover();
        if (Series.Count == 0)
            throw new InvalidInputException(
                $"{Sheet.Source} has no column of numbers. {Sheet.Place(first)} holds {string.Join(", ", Sheet[first].Take(4).Select(cell => cell.Quoted))}."
            );
    }

    public TimeAxis Axis { get; }

    public Sheet Sheet => Axis.Sheet;

    public List<SeriesSource> Series { get; }

    /// <summary>Rows that are neither the header nor observations.</summary>
    public int OtherRows => Sheet.Rows - _rows.Length - Math.Min(1, _headers.Length);

    private bool IsBeside(int column) => column != Axis.Column && !Axis.Parts.Contains(column);

    private bool HoldsValues(int column)
    {
        int numbers = _rows.Count(row => Sheet[row, column].IsNumber),
            others = _rows.Count(row => Sheet[row, column].Kind is CellKind.Text or CellKind.Date);
        return Sheet[_rows[0], column].Kind == CellKind.Unreadable || (numbers > 0 && numbers >= others / 2);
    }

    private IEnumerable<string> HeadersOf(int column) =>
        _headers.Where(row => !IsTitle(row)).Select(row => Sheet[row, column]).Where(cell => !cell.IsBlank).Select(cell => cell.Text);

    private bool IsTitle(int row) =>
        Sheet.Columns > 1 && Sheet[row].Skip(1).All(cell => cell.Kind == CellKind.Empty) && !_values.Contains(0) | row < _headers[^1];

    /// <summary>Of the header rows that give each column its own name: the one that also heads the dates, then one marked as codes, then one with an empty corner, then the last.</summary>
    private int NameRow()
    {
        bool Names(int row)
        {
            string[] names = [.. _values.Select(column => Sheet[row, column].Text).Where(name => name.Length > 0)];
            return names.Length > 0
                && 2 * names.Length >= _values.Length
                && (_headers.Length == 1 || (names.Distinct().Count() == names.Length && !names.All(IsUnitAlone)));
        }
        int Rank(int row) =>
            Sheet[row, Axis.Column].Text switch
            {
                var corner when Words.NamesDates(corner) => 3_000_000 + row,
                var corner when Words.NamesSeries(corner) => 2_000_000 - row,
                "" when !IsTitle(row) => 1_000_000 - row,
                _ => row,
            };
        return _headers.Where(Names).OrderByDescending(Rank).FirstOrDefault(-1);
    }

    private static bool IsUnitAlone(string header) => Words.Spaced(header) is "" or "percent" or "in" or "p a" or "decimal" or "bp";

    /// <summary>A row with rates and no date is an error, unless words such as Total stand in the date's place.</summary>
    private void CheckRows(int nameRow)
    {
        int width = nameRow < 0 ? Sheet.Columns : Array.FindLastIndex(Sheet[nameRow], cell => cell.Kind != CellKind.Empty) + 1;
        for (int row = Math.Max(nameRow + 1, _rows[0] - 1); row < Sheet.Rows; row++)
        {
            var when = Sheet[row, Axis.Column];
            if (Axis.Times[row] is null)
            {
                bool broken =
                    when.Text is [>= '0' and <= '9', ..] or ['#', '#', ..]
                    || (row > _rows[0] && row < _rows[^1] && (when.IsBlank || when.Text.Any(char.IsAsciiDigit) || when.Text[0] == '#'));
                if (row > _rows[0] && row < _rows[^1] && nameRow >= 0 && StartsAnotherTable(row, nameRow))
                    throw new InvalidInputException(
                        $"{Sheet.Place(row)} starts another table, with other headers or another title than the first. Put each table in a file of its own; import joins them."
                    );
                if (broken && _values.Any(column => Sheet[row, column].IsNumber))
                    throw new InvalidInputException(
                        $"{Sheet.Place(row)} has rates but {when.Quoted} is not a date. Correct or remove the row."
                    );
            }
            else if (nameRow >= 0 && Sheet[row].Length > Sheet[nameRow].Length && Sheet[row].Skip(width).Any(cell => cell.IsNumber))
            {
                throw Sheet.WiderThanHeader(row);
            }
        }
        int last = Sheet.Rows - 1;
        if (
            Sheet.EndsAbruptly
            && last > _rows[0]
            && Sheet[last].Length < _rows.Where(row => row < last).Min(row => Sheet[row].Length)
            && Sheet[last, 0].Text is [>= '0' and <= '9', ..]
            && !Sheet[last, 0].Text.Contains(' ', StringComparison.Ordinal)
        )
            throw new InvalidInputException(
                $"{Sheet.Place(last)} stops short of its last column: the file looks cut off. Download it again, or remove that line."
            );
    }

    /// <summary>A header among the rows may only repeat the first, and its title but for a year.</summary>
    private bool StartsAnotherTable(int row, int nameRow)
    {
        bool Same(int first, int second) =>
            _values.All(column => Words.Key(Sheet[first, column].Text) == Words.Key(Sheet[second, column].Text));
        string Title(int above) =>
            above < 0 || Axis.Times[above] is not null
                ? ""
                : string.Join(' ', Words.Spaced(Sheet[above, 0].Text).Split(' ').Where(word => word is not ['1' or '2', _, _, _]));
        if (!Words.NamesDates(Sheet[row, Axis.Column].Text) && !_values.Any(column => Sheet[row, column].Kind == CellKind.Text))
            return false;
        return !_headers.Any(header => Same(row, header))
            || (Same(row, nameRow) && Title(row - 1) != "" && Title(row - 1) != Title(nameRow - 1));
    }

    private List<SeriesSource> Discover()
    {
        int[] labels = LabelColumns(),
            values = [.. _values.Except(labels).Where(column => !IsRowCounter(column))];
        int[] named = Array.FindAll(values, column => Words.NamesValues(_names[column]));
        if (named.Length == 1 && (labels.Length > 0 || Words.Spaced(_names[named[0]]) == "obs value"))
            values = named;
        var notes = new Notes(
            ColumnsHeaded("title", "description", "label"),
            ColumnsHeaded("unit", "units", "unit measure", "unit of measure", "einheit"),
            Titles()
        );
        var series = new List<SeriesSource>();
        foreach (var group in _rows.GroupBy(row => LabelOf(row, labels)))
        {
            int[] rows = [.. group];
            foreach (int column in values.Where(column => labels.Length == 0 || rows.Any(row => !Sheet[row, column].IsBlank)))
                series.Add(Source(group.Key, rows, column, notes, isLong: labels.Length > 0, isAlone: values.Length == 1));
        }
        return series;
    }

    private int[] ColumnsHeaded(params string[] headers) =>
        [.. Enumerable.Range(0, Sheet.Columns).Where(column => headers.Contains(Words.Spaced(_names[column])))];

    /// <summary>The lines above the table, and the value of a line such as "Unit, Percent".</summary>
    private string[] Titles()
    {
        bool StatesUnit(int row) => Words.Spaced(Sheet[row, 0].Text) is "unit" or "units" && Sheet[row].Count(cell => !cell.IsBlank) == 2;
        return [
            .. _headers.Where(IsTitle).Select(row => Sheet[row, 0].Text),
            .. _headers.Where(StatesUnit).Select(row => Sheet[row, 1].Text),
        ];
    }

    /// <summary>The series in these rows of a column. It is alone if the table has no other column of values.</summary>
    private SeriesSource Source(string label, int[] rows, int column, Notes notes, bool isLong, bool isAlone)
    {
        string header = _names[column];
        if (header.Length == 0)
            header = isAlone ? "rate" : Invariant($"column {column + 1}");
        string[] aliases =
        [
            .. HeadersOf(column).Where(other => !isLong && NumberText.Parse(other).Kind == CellKind.Text),
            .. notes.Descriptions.Select(other => Sheet[rows[0], other].Text),
        ];
        string[] nearest = [.. notes.Units.Select(other => Sheet[rows[0], other].Text), header, label];
        int? places = Sheet.IsResult ? 0 : StatedPlaces(nearest, column, notes.Titles, isAlone);
        if (Sheet.IsPart && notes.Titles is [var title, ..])
        {
            aliases = [.. aliases, title];
            header = $"{title} {header}";
        }
        string name = label.Length == 0 ? header : isAlone ? label : $"{label} {header}";
        return new(this, name, aliases, column, rows, places);
    }

    /// <summary>
    /// The first unit in the texts nearest to a series, then in its other headers from the shortest up, then in the titles.
    /// </summary>
    private int? StatedPlaces(string[] nearest, int column, string[] titles, bool isAlone)
    {
        // Basis points in a sentence, or in a title above several columns, may be meant for a spread among them.
        static bool InBasisPoints(string text) => Words.UnitPlaces(text) == -4;
        var headers = HeadersOf(column).Where(header => header.Length <= 20 || !InBasisPoints(header)).OrderBy(header => header.Length);
        var texts = nearest.Concat(headers).Concat(titles.Where(title => isAlone || !InBasisPoints(title)));
        return texts.Select(Words.UnitPlaces).FirstOrDefault(unit => unit is not null);
    }

    private string LabelOf(int row, int[] labels) =>
        labels is [var only] ? Sheet[row, only].Text : string.Join(' ', labels.Select(column => Sheet[row, column].Text));

    /// <summary>In long form, the fewest columns that tell apart the rows of one date. Empty for wide form.</summary>
    private int[] LabelColumns()
    {
        bool Filled(int column) => _rows.Count(row => Sheet[row, column].Kind != CellKind.Empty) >= 0.9 * _rows.Length;
        int[] candidates =
        [
            .. Enumerable
                .Range(0, Sheet.Columns)
                .Where(column =>
                    IsBeside(column)
                    && Filled(column)
                    && (
                        _values.Contains(column)
                            ? _values.Length > 1 && (Words.NamesMaturities(_names[column]) || Words.Spaced(_names[column]) == "series")
                            : WrittenDate.Parse(Sheet[_rows[^1], column]) is null
                    )
                ),
        ];
        int Repeats(int[] labels) => _rows.Length - _rows.Select(row => (Axis.Times[row], LabelOf(row, labels))).Distinct().Count();
        bool Sensible(int column) =>
            _rows.Select(row => Sheet[row, column].Text).Distinct().Count()
            <= Math.Max(_rows.Length / 2, _rows.Length / _rows.Select(row => Axis.Times[row]).Distinct().Count() + 2);
        bool Named(int column) => Words.NamesSeries(_names[column]) || Words.NamesMaturities(_names[column]);
        int[] chosen = [.. candidates.Where(column => Named(column) && (Sensible(column) || Sheet.IsResult)).Take(1)];
        for (int repeats = Repeats(chosen); repeats > 0;)
        {
            var (left, column) = candidates
                .Except(chosen)
                .Where(Sensible)
                .Select(other => (Repeats([.. chosen, other]), other))
                .DefaultIfEmpty((repeats, 0))
                .Min();
            if (left == repeats || repeats - left < _rows.Length / 20)
                break;
            chosen = [.. chosen, column];
            repeats = left;
        }
        return chosen;
    }

    /// <summary>The index that pandas and R write beside the data.</summary>
    private bool IsRowCounter(int column) =>
        _values.Length > 1
        && Words.Spaced(_names[column]) is "" or "index" or "id" or "no" or "row" or "unnamed 0" or "index level 0"
        && Array.TrueForAll(_rows, row => Sheet[row, column].IsNumber && double.IsInteger(Sheet[row, column].Value));

    /// <summary>What a table says about its series besides their names: columns of descriptions and of units, and titles.</summary>
    private sealed record Notes(int[] Descriptions, int[] Units, string[] Titles);
}
