namespace RateHpc.Data;

/// <summary>Finds the series of one table, in wide or long form, with what the table says of each.</summary>
internal sealed class SeriesLayout
{
    private readonly TableBody _body;
    private readonly TableHead _head;
    private readonly LongForm _form;
    private readonly int[] _values;
    private readonly int[] _descriptions;
    private readonly int[] _translations;
    private readonly int[] _units;
    private readonly string[] _titles;

    public SeriesLayout(Sheet original, DateOrder? order)
    {
        _body = new(TimeAxis.Find(original, order));
        _head = new(_body);
        var account = new TableAccount(_body, _head);
        account.ExplainRows();
        new RowChecks(_body, _head).Run();
        _form = new(_body, _head);
        _values = ValueColumns();
        _descriptions = _head.ColumnsHeaded("title", "description", "label");
        _units = _head.ColumnsHeaded("unit", "units", "unit measure", "unit of measure", "measure", "einheit");
        _titles = _head.Titles();
        var groups = _form.Groups().ToList();
        _translations = _form.Translations(groups);
        account.ExplainColumns(_values, _form.Labels, [.. _descriptions.Concat(_units).Concat(_translations).Distinct().Order()]);

        var all = groups.SelectMany(group => _values.Select(column => Source(group.Label, group.Rows, column)));
        var isEmpty = all.ToLookup(source => source.IsEmpty);
        var tenors = new CodedTenors([.. isEmpty[false]]);
        Series = [.. isEmpty[false].Select(source => source with { Tenor = tenors.Of(source) })];
        Empty = [.. isEmpty[true], .. BlankColumns()];
        SeriesAccount.ExplainTenors(Sheet, Series);
        if (isEmpty[true].Any())
            Sheet.LeaveOut(Listing.Quoted(isEmpty[true].Select(source => source.Name)), "no values");
        if (Series.Count == 0)
            throw NoNumbers();
    }

    public TimeAxis Axis => _body.Axis;

    public Sheet Sheet => Axis.Sheet;

    public List<SeriesSource> Series { get; }

    /// <summary>The series that the table names, but has no value of.</summary>
    public List<SeriesSource> Empty { get; }

    /// <summary>In long form, the series of the other columns of numbers, which are read only if asked for.</summary>
    public IEnumerable<SeriesSource> Further =>
        from column in _body.Values.Except(_values).Except(_form.Labels)
        from rows in _form.Groups()
        let source = Source(rows.Label, rows.Rows, column)
        where !source.IsEmpty
        select source with
        {
            Name = $"{source.Label} {source.Header}".Trim(),
            Aliases = [source.Header],
        };

    /// <summary>Rows that are neither the header nor observations.</summary>
    public int OtherRows => Sheet.Rows - _body.Rows.Length - Math.Min(1, _head.Rows.Length);

    /// <summary>The cells that may say what the series' names count: the header of their labels, or the corner beside them.</summary>
    public IEnumerable<string> MaturityHeaders =>
        IsLong ? _form.Labels.Select(column => _head.Names[column])
        : Axis.Dated ? _head.HeadersOf(Axis.Column).Prepend(_head.Names[Axis.Column])
        : [];

    private bool IsLong => _form.Labels.Length > 0;

    /// <summary>Whether the table has one column of values.</summary>
    private bool IsAlone => _values.Length == 1;

    private int[] ValueColumns()
    {
        int[] values = [.. _body.Values.Except(_form.Labels).Where(column => !IsRowCounter(column))];
        int[] named = Array.FindAll(values, column => Words.NamesValues(_head.Names[column]));
        return named is [var only] && (IsLong || Words.Spaced(_head.Names[only]) == "obs value") ? named : values;
    }

    /// <summary>In wide form, the columns that have a name and nothing under it.</summary>
    private IEnumerable<SeriesSource> BlankColumns()
    {
        var named = _body.Beside.Where(column => !IsLong && _head.Names[column] != "").Except(_body.Values);
        return named.Select(column => Source("", _body.Rows, column)).Where(source => source.IsEmpty);
    }

    private InvalidInputException NoNumbers()
    {
        string cells = string.Join(", ", Sheet[_body.Rows[0]].Take(4).Select(cell => cell.Quoted));
        return new($"{Sheet.Source} has no column of numbers. {Sheet.Place(_body.Rows[0])} holds {cells}.");
    }

    private SeriesSource Source(string label, int[] rows, int column)
    {
        string header = _head.Names[column];
        if (header.Length == 0)
            header = IsAlone ? "rate" : Invariant($"column {column + 1}");
        string[] aliases =
        [
            .. _head.HeadersOf(column).Where(other => !IsLong && NumberText.Parse(other).Kind is CellKind.Text or CellKind.Date),
            .. _descriptions.Select(other => Sheet[rows[0], other].Text),
        ];
        string[] nearest = [.. _units.Select(other => Sheet[rows[0], other].Text), header, label];
        var unit = Sheet.IsResult ? new(PlacesOf.Decimals, "ratehpc wrote the file") : UnitOf(nearest, column);
        if (Sheet.IsPart && _titles is [var title, ..])
        {
            aliases = [.. aliases, title];
            header = $"{title} {header}";
        }
        string name =
            label.Length == 0 ? header
            : IsAlone ? label
            : $"{label} {header}";
        return new(Axis, name, column, rows)
        {
            Label = label,
            Header = header,
            Aliases = aliases,
            Translations = [.. _translations.Select(other => Sheet[rows[0], other].Text)],
            Unit = unit,
            IsBadNumbers = _body.HoldsBadNumbers(column),
        };
    }

    /// <summary>
    /// The first unit in the texts nearest to a series, then in its other headers from the shortest up, then in the titles.
    /// </summary>
    private StatedUnit? UnitOf(string[] nearest, int column)
    {
        // Basis points in a sentence, or in a title above several columns, may be meant for a spread among them.
        static bool InBasisPoints(string text) => Words.UnitPlaces(text) == PlacesOf.BasisPoints;
        var headers = _head
            .HeadersOf(column)
            .Where(header => header.Length <= 20 || !InBasisPoints(header))
            .OrderBy(header => header.Length);
        var texts = nearest.Concat(headers).Concat(ClausesAbout(column)).Concat(_titles.Where(title => IsAlone || !InBasisPoints(title)));
        return texts.Select(StatedUnit.In).FirstOrDefault(unit => unit is not null);
    }

    /// <summary>The part of a title that names a column, as "spreads in basis points" does the column Spread.</summary>
    private IEnumerable<string> ClausesAbout(int column)
    {
        string name = Words.Spaced(_head.Names[column]);
        bool IsAbout(string clause) => name.Length >= 4 && (Words.Mentions(clause, name) || Words.Mentions(clause, name + "s"));
        var titles = _titles.Take(20).Where(title => title.Length <= Words.LongestTitle);
        return titles.SelectMany(title => title.Split(';', ',')).Where(IsAbout);
    }

    /// <summary>The index that pandas and R write beside the data.</summary>
    private bool IsRowCounter(int column) =>
        _body.Values.Length > 1
        && Words.NamesRowCounter(_head.Names[column])
        && Array.TrueForAll(_body.Rows, row => Sheet[row, column].IsNumber && double.IsInteger(Sheet[row, column].Value));
}
