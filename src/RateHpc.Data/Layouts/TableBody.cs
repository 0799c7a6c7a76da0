namespace RateHpc.Data;

/// <summary>The rows of a sheet that are observations, and the columns in them that hold values.</summary>
internal sealed class TableBody
{
    public TableBody(TimeAxis axis)
    {
        Axis = axis;
        int first = Enumerable
            .Range(0, Sheet.Rows)
            .Skip(Sheet.GivenHeader + 1 ?? 0)
            .FirstOrDefault(row => axis.Times[row] is not null && HasValue(row), -1);
        if (first < 0)
            throw new InvalidInputException(
                $"{Sheet.Source} has dates in {Sheet.NameOf(axis.Column)} but no numbers beside them. For other dates, give options.Layout.DateColumn."
            );
        Rows = DatedFrom(first);
        Beside = [.. Sheet.FilledColumns.Where(column => column != axis.Column && !axis.Parts.Contains(column))];
        Values = Array.FindAll(Beside, HoldsValues);
        Rows = DatedFrom(FirstWithBadText(first));
    }

    public TimeAxis Axis { get; }

    public Sheet Sheet => Axis.Sheet;

    public int[] Rows { get; }

    /// <summary>The columns other than the dates, in rising order.</summary>
    public int[] Beside { get; }

    /// <summary>Those of them that hold numbers.</summary>
    public int[] Values { get; }

    public bool IsValue(int column) => Array.BinarySearch(Values, column) >= 0;

    public bool HasRates(int row) => Values.TakeWhile(column => column < Sheet.Width(row)).Any(column => Sheet[row, column].IsNumber);

    /// <summary>Whether a column has text that was meant as numbers, such as €3.90, and no number.</summary>
    public bool HoldsBadNumbers(int column)
    {
        Cell[] cells = [.. Rows.Select(row => Sheet[row, column]).Where(cell => !cell.IsBlank).Take(100)];
        return !cells.Any(cell => cell.IsNumber) && 2 * cells.Count(NumberText.Resembles) > cells.Length;
    }

    private int[] DatedFrom(int first) => [.. Enumerable.Range(first, Sheet.Rows - first).Where(row => Axis.Times[row] is not null)];

    private bool HasValue(int row) =>
        Sheet[row]
            .Where((_, column) => column != Axis.Column)
            .Any(cell =>
                cell.Kind is CellKind.Number or CellKind.Percent or CellKind.Missing or CellKind.Unreadable || NumberText.Resembles(cell)
            );

    /// <summary>Dated rows between a header and the first number are observations, and their text is a fault like any other.</summary>
    private int FirstWithBadText(int first)
    {
        int start = first;
        while (start > 0 && Axis.Times[start - 1] is not null)
            start--;
        bool HasText(int row) => Values.Any(column => Sheet[row, column].Kind == CellKind.Text);
        bool isBelowAHeader = start > 0 && (HasText(start - 1) || start - 1 == Sheet.GivenHeader);
        return isBelowAHeader ? Enumerable.Range(start, first - start).FirstOrDefault(HasText, first) : first;
    }

    private bool HoldsValues(int column)
    {
        var cells = Sheet.Column(column);
        int numbers = 0;
        int others = 0;
        foreach (int row in Rows)
        {
            var kind = cells.KindAt(row);
            numbers += kind is CellKind.Number or CellKind.Percent ? 1 : 0;
            others += kind is CellKind.Text or CellKind.Date ? 1 : 0;
        }
        return cells.KindAt(Rows[0]) == CellKind.Unreadable
            || (numbers > 0 && numbers >= others / 2)
            || (others > 0 && HoldsBadNumbers(column));
    }
}
