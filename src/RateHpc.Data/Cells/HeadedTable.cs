namespace RateHpc.Data;

/// <summary>A small table under a header row, below any titles: a curve, a table of volatilities or a portfolio.</summary>
internal sealed record HeadedTable(Sheet Sheet, int HeaderRow)
{
    public string[] Headers { get; } = [.. Enumerable.Range(0, Sheet.Columns).Select(column => Sheet[HeaderRow, column].Text)];

    public IEnumerable<int> Rows => Enumerable.Range(HeaderRow + 1, Sheet.Rows - HeaderRow - 1);

    /// <summary>The first row that has such a header, among at least so many.</summary>
    public static HeadedTable? Find(Sheet sheet, Func<string, bool> isKeyHeader, int leastHeaders = 1)
    {
        bool IsHeader(int row) =>
            sheet.Has(row, cell => cell.Kind == CellKind.Text && isKeyHeader(cell.Text)) && sheet.CountFilled(row) >= leastHeaders;
        int header = sheet.PossibleHeaders().FirstOrDefault(IsHeader, -1);
        return header >= 0 ? new(sheet, header) : null;
    }

    /// <summary>Those of a column below the header.</summary>
    public Cell[] Cells(int column)
    {
        var cells = new Cell[Sheet.Rows - HeaderRow - 1];
        for (int k = 0; k < cells.Length; k++)
            cells[k] = Sheet[HeaderRow + 1 + k, column];
        return cells;
    }

    /// <summary>The values of those that are numbers, as written.</summary>
    public double[] Numbers(int column)
    {
        var numbers = new List<double>();
        foreach (var cell in Cells(column))
        {
            if (cell.IsNumber)
                numbers.Add(cell.Value);
        }
        return numbers.ToArray();
    }

    /// <summary>Names every other column that holds anything below the header.</summary>
    public void LeaveOutColumns(int[] except, string reason, bool isWarning = false)
    {
        int[] unused = [.. Sheet.FilledColumns.Except(except).Where(column => Rows.Any(row => !Sheet[row, column].IsBlank))];
        Sheet.LeaveOutColumns(unused, Headers, reason, isWarning);
    }

    public void CheckWidth(int row)
    {
        if (Sheet.IsText && Sheet.Width(row) > Sheet.Width(HeaderRow) && Sheet[row].Skip(Sheet.Width(HeaderRow)).Any(cell => cell.IsNumber))
            throw Sheet.WiderThanHeader(row);
    }

    /// <summary>The places of a column's plain numbers, if its headers or its percent cells show them.</summary>
    public int? PlainPlaces(int column, int[] rows, string remedy = "") =>
        rows.Any(row => Sheet[row, column].Kind == CellKind.Percent)
            ? PercentMixture.PlainPlaces(Sheet, column, rows, StatedPlaces(column), remedy)
            : StatedPlaces(column);

    /// <summary>For terms and volatilities, whose plain numbers are decimals whatever stands beside them, unless a unit is stated.</summary>
    public int PlacesOrDecimals(int column, int[] rows) =>
        StatedPlaces(column) is null ? PlacesOf.Decimals : PlainPlaces(column, rows)!.Value;

    /// <summary>The numbers of these rows as decimals, given the places of plain ones.</summary>
    public double[] Decimals(int column, int[] rows, int plainPlaces)
    {
        ThousandsMarks.Check(Sheet, rows, column, plainPlaces);
        double At(int row) => NumberText.Scale(Number(row, column), Sheet[row, column].Kind == CellKind.Percent ? 0 : plainPlaces);
        return Array.ConvertAll(rows, At);
    }

    /// <summary>A number as a decimal: 3% gives 0.03.</summary>
    public double Number(int row, int column) =>
        Sheet[row, column] switch
        {
            { Kind: CellKind.Number } cell => cell.Value,
            { Kind: CellKind.Percent } cell => NumberText.Scale(cell.Value, PlacesOf.Percent),
            var cell => throw new InvalidInputException(
                $"{Sheet.Place(row)}: {cell.Quoted} under '{Headers[column]}' is not a number. Correct it."
            ),
        };

    /// <summary>Whether it is the index that pandas or R writes beside a table.</summary>
    public bool CountsRows(int column)
    {
        double[] numbers = Numbers(column);
        return Words.NamesRowCounter(Headers[column]) && numbers.Length > 0 && numbers.All(double.IsInteger);
    }

    /// <summary>The unit that the column's header, a row of units under it, or a title states.</summary>
    public int? StatedPlaces(int column)
    {
        for (int row = Math.Min(Sheet.Rows - 1, HeaderRow + 1); row >= 0; row--)
        {
            bool isTitle = row < HeaderRow;
            if (!isTitle && Sheet[row, column].IsNumber)
                continue;
            if (Words.UnitPlaces(isTitle ? Sheet.TextOf(row) : Sheet[row, column].Text) is { } places)
                return places;
        }
        return null;
    }
}
