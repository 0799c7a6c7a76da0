namespace RateHpc.Data;

/// <summary>A curve with its maturities, or the dates of its payments, down a column.</summary>
internal sealed class CurveTable(HeadedTable table, int maturityColumn, CurveFileOptions options)
{
    /// <summary>The misfit of a table that may be the curve that was meant, not yet filled in.</summary>
    public const string NoNumbers = "no column of numbers";

    public Sheet Sheet => table.Sheet;

    private bool IsByDate => options.MaturityUnit is null && HoldsDates(table, maturityColumn);

    /// <summary>What the titles say, for a column whose header does not.</summary>
    private QuotedKind? TitledKind => CurveWords.KindOf(Sheet.Captions());

    public static bool HoldsDates(HeadedTable table, int column)
    {
        if (MaturityUnits.InHeader(table.Headers[column]) is not null)
            return false;
        int withDigits = 0;
        int dates = 0;
        foreach (var cell in table.Cells(column))
        {
            if (!cell.HasDigit)
                continue;
            withDigits++;
            dates += PaymentDates.Parse(table.Sheet, cell) is null ? 0 : 1;
        }
        return 2 * dates > withDigits;
    }

    /// <summary>Where rows are labelled by curve, those of the one that the options name.</summary>
    public CurveTable Narrowed() =>
        options.Column is { } label && CurveLabels.Find(table)?.Only(label) is { } rows
            ? new(rows, maturityColumn, options with { Column = null })
            : this;

    /// <summary>Why another sheet would be meant before this one. Null if there is no reason.</summary>
    public string? Misfit()
    {
        var (numeric, fitting) = Columns();
        if (fitting.Length == 0)
            return options.Column is { } name && numeric.Length > 0 ? $"no column '{name}'" : NoNumbers;
        QuotedKind?[] kinds = Array.ConvertAll(
            fitting,
            column => (QuotedKind?)CurveWords.KindOfHeader(table.Headers[column]) ?? TitledKind
        );
        if (options.Kind is { } wanted && kinds.All(kind => kind is { } known && known != (QuotedKind)wanted))
            return $"no {Names.Of(wanted)} curve";
        if (kinds.All(kind => kind is null) && table.Headers.Any(PortfolioFile.NamesKinds))
            return "a portfolio";
        return options.Date is not null && !IsByDate ? "no dates" : null;
    }

    /// <summary>Refuses a broken table, if it is plainly a curve or has the layout of the one in use.</summary>
    public void CheckCells(CurveTable? used)
    {
        bool IsCurve(int column) =>
            CurveWords.KindOfHeader(table.Headers[column]) is not null || used?.Heads(table.Headers[column]) == true;
        int[] columns = Array.FindAll(Columns().Fitting, IsCurve);
        if (columns.Length == 0 || (IsByDate && options.Date is null) || CurveLabels.Find(table) is not null)
            return;
        var rows = Maturities(discounts: null);
        foreach (int column in columns)
            new CurveValues(table, column, options).Present(rows);
    }

    public CurvePoints Read()
    {
        CheckShape();
        int column = ValueColumn();
        var values = new CurveValues(table, column, options);
        var named = CurveWords.KindOfHeader(table.Headers[column]);
        var titled = TitledKind is QuotedKind.Forward or QuotedKind.Discount ? (CurveKind?)TitledKind : null;
        var kind = options.Kind ?? named ?? titled ?? CurveKind.Zero;
        bool isKindOpen = options.Kind is null && named is null;
        if (isKindOpen)
            values.RefuseParRates();
        var points = values.Present(Maturities(discounts: kind == CurveKind.Discount ? column : null));
        if (options.Kind is null && named == CurveKind.Discount)
            values.CheckFactors(points[0].Row);
        int places = values.Places([.. points.Select(point => point.Row).Order()], kind, isNamed: named is not null);
        var compounding = options.Compounding ?? (kind == CurveKind.Zero ? values.StatedCompounding() : null);
        if (isKindOpen && titled is not null)
            Sheet.Notices.Add(CurvePoints.Titled(kind));
        if (named is null && kind == CurveKind.Zero && compounding is null)
            Sheet.Notices.Add(CurvePoints.Assumption);
        if (options.Column is null)
            table.LeaveOutColumns(except: [maturityColumn, column], $"the curve is {Sheet.Called(column, table.Headers)}");
        return new(
            [.. points.Select(point => point.Maturity)],
            table.Decimals(column, [.. points.Select(point => point.Row)], places),
            kind,
            compounding ?? Compounding.Continuous,
            [.. Sheet.Reading.Notices, .. Sheet.Notices]
        );
    }

    /// <summary>Refuses a table that is not one curve under a header.</summary>
    private void CheckShape()
    {
        if (Sheet[table.HeaderRow].All(cell => cell.IsNumber || cell.IsBlank) && Sheet.GivenHeader is null)
            throw new InvalidInputException($"{Sheet.Source} has no header. Head its columns maturity, and zero, discount or forward.");
        if (CurveLabels.Find(table) is { } several)
            throw new InvalidInputException(
                $"{Sheet.Source} holds several curves. Choose one with options.Column: {Listing.Of(several.Labels)}."
            );
        if (options.Date is not null && !IsByDate)
            throw new InvalidInputException($"{Sheet.Source} holds one table by maturity and no history. Leave out options.Date.");
    }

    private bool Heads(string header) => Words.Key(table.Headers[ValueColumn()]) == Words.Key(header);

    private List<MaturityRow> Maturities(int? discounts) =>
        IsByDate
            ? PaymentDates.Rows(table, maturityColumn, discounts, options)
            : new MaturityRows(table, maturityColumn, options).InYears();

    /// <summary>The columns that may hold a curve, and of them those that the options or their own headers pick out.</summary>
    private (int[] Numeric, int[] Fitting) Columns()
    {
        // A column headed as a curve is one even if every cell is wrong.
        bool HasNumbers(int column)
        {
            bool isHeaded = CurveWords.KindOfHeader(table.Headers[column]) is not null && !Words.NamesDates(table.Headers[column]);
            bool IsValue(Cell cell) =>
                cell.IsNumber || NumberText.Resembles(cell) || (isHeaded && (cell.IsError || cell.HasDigit));
            return table.Rows.Any(row => IsValue(Sheet[row, column]));
        }
        int[] numeric = [.. Sheet.FilledColumns.Where(column => column != maturityColumn && HasNumbers(column))];
        if (numeric.Length > 1)
            numeric = Array.FindAll(numeric, column => !table.CountsRows(column));
        if (options.Column is { } name)
            return (numeric, Array.FindAll(numeric, column => Words.Key(table.Headers[column]) == Words.Key(name)));
        int[] named = Array.FindAll(
            numeric,
            column => CurveWords.KindOfHeader(table.Headers[column]) is { } kind && kind == (options.Kind ?? kind)
        );
        return (numeric, named.Length > 0 ? named : numeric);
    }

    private int ValueColumn()
    {
        var (numeric, fitting) = Columns();
        if (fitting is [var only])
            return only;
        if (numeric.Length == 0)
            throw new InvalidInputException($"{Sheet.Source} needs a column of numbers headed zero, discount or forward.");
        string[] names = Array.ConvertAll(numeric, column => table.Headers[column]);
        string suggestion = options.Column is { } typed ? Names.Suggest(typed, names) : "";
        throw new InvalidInputException($"Choose one column of {Sheet.Source} with options.Column: {Listing.Of(names)}.{suggestion}");
    }
}
