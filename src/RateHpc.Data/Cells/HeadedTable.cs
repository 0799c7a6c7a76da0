namespace RateHpc.Data;

/// <summary>A small table under a header row, below any titles: a curve, a table of volatilities or a portfolio.</summary>
internal sealed record HeadedTable(Sheet Sheet, int HeaderRow)
{
    public string[] Headers { get; } = [.. Enumerable.Range(0, Sheet.Columns).Select(column => Sheet[HeaderRow, column].Text)];

    public IEnumerable<int> Rows => Enumerable.Range(HeaderRow + 1, Sheet.Rows - HeaderRow - 1);

    public static HeadedTable? Find(Sheet sheet, Func<string, bool> isKeyHeader)
    {
        var rows = sheet.GivenHeader is { } given ? [given] : Enumerable.Range(0, Math.Min(100, sheet.Rows));
        int header = rows.FirstOrDefault(row => sheet.Has(row, cell => cell.Kind == CellKind.Text && isKeyHeader(cell.Text)), -1);
        return header >= 0 ? new(sheet, header) : null;
    }

    /// <summary>The rows that have a maturity in this column, by rising maturity in years. A row of numbers without one is an error.</summary>
    public List<(double Maturity, int Row)> ByMaturity(int column)
    {
        string[] unit = Words.Spaced(Headers[column]).Split(' ');
        double perYear =
            unit.Contains("months") ? 12
            : unit.Contains("days") ? 365
            : 1;
        var rows = new List<(double Maturity, int Row)>();
        int last = Rows.LastOrDefault(row => Sheet[row, column].IsNumber);
        foreach (int row in Rows)
        {
            var cell = Sheet[row, column];
            CheckWidth(row);
            if (cell.Text.Length <= 24 && Tenors.Maturity(cell) is { } maturity)
                rows.Add((cell.IsNumber ? maturity / perYear : maturity, row));
            else if (
                Sheet[row].Any(other => other.IsNumber)
                && (
                    cell.IsBlank
                    || cell.Text[0] == '#'
                    || cell.Text.Any(char.IsAsciiDigit)
                    || Words.Spaced(cell.Text) is "inf" or "infinity"
                    || (rows.Count > 0 && row < last)
                )
            )
                throw new InvalidInputException(
                    $"{Sheet.Place(row)}: {cell.Quoted} is not a maturity. Write years, such as 0.5, or a tenor, such as 6M."
                );
        }
        DecimalMarks.Check(Sheet, rows.Select(one => (one.Row, column)));
        rows = [.. rows.OrderBy(one => one.Maturity)];
        foreach (
            var (first, second) in rows.Zip(rows.Skip(1))
                .Where(pair => pair.First.Maturity == pair.Second.Maturity && !Sheet[pair.First.Row].SequenceEqual(Sheet[pair.Second.Row]))
                .Take(1)
        )
            throw new InvalidInputException(
                Invariant($"The maturity {first.Maturity} is given twice: at {Sheet.Place(first.Row)} and at {Sheet.Place(second.Row)}. Remove one.")
            );
        return rows.Count > 0
            ? [.. rows.DistinctBy(one => one.Maturity)]
            : throw new InvalidInputException($"{Sheet.Source} has a header but no rows with a maturity.");
    }

    /// <summary>Names every other column that holds anything below the header.</summary>
    public void LeaveOutColumns(int[] except, string reason)
    {
        int[] unused = [.. Sheet.FilledColumns.Except(except).Where(column => Rows.Any(row => !Sheet[row, column].IsBlank))];
        Sheet.LeaveOutColumns(unused, Headers, reason);
    }

    public void CheckWidth(int row)
    {
        if (Sheet.IsText && Sheet[row].Skip(Sheet.Width(HeaderRow)).Any(cell => cell.IsNumber))
            throw Sheet.WiderThanHeader(row);
    }

    /// <summary>A number as a decimal: 3% gives 0.03.</summary>
    public double Number(int row, int column) =>
        Sheet[row, column] switch
        {
            { Kind: CellKind.Number } cell => cell.Value,
            { Kind: CellKind.Percent } cell => NumberText.Scale(cell.Value, -2),
            var cell => throw new InvalidInputException(
                $"{Sheet.Place(row)}: {cell.Quoted} under '{Headers[column]}' is not a number. Correct it."
            ),
        };

    /// <summary>The unit that the column's header, a row of units under it, or a title states.</summary>
    public int? StatedPlaces(int column) =>
        Enumerable
            .Range(0, Math.Min(Sheet.Rows, HeaderRow + 2))
            .Reverse()
            .Select(row =>
                row < HeaderRow ? string.Join(' ', Sheet[row].Select(cell => cell.Text))
                : Sheet[row, column].IsNumber ? ""
                : Sheet[row, column].Text
            )
            .Select(Words.UnitPlaces)
            .FirstOrDefault(unit => unit is not null);
}
