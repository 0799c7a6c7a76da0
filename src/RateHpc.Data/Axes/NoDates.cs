namespace RateHpc.Data;

/// <summary>A numeric column headed as time, or else the order of the rows, provided that no text stands where dates could.</summary>
internal static class NoDates
{
    public static TimeAxis Of(DateSurvey survey)
    {
        var sheet = survey.Sheet;
        int[] rows = [.. Enumerable.Range(0, sheet.Rows).Where(row => sheet.HasNumber(row))];
        if (Array.Find(sheet[sheet.Rows - 1], cell => cell.Kind == CellKind.Unreadable) is { Kind: CellKind.Unreadable } broken)
            throw new InvalidInputException($"{sheet.Source} has no dates that can be read: {broken.Text}.");
        if (rows.Length == 0)
            throw new InvalidInputException($"{sheet.Source} holds no rows of rates. It needs a column of dates and a column of numbers.");
        int column = sheet.FilledColumns.FirstOrDefault(column => sheet[rows[^1], column].IsNumber && survey.IsHeaded(column), -1);
        return column >= 0 ? InYears(sheet, column) : ByRow(sheet, rows);
    }

    public static TimeAxis InYears(Sheet sheet, int column)
    {
        if (!sheet.IsResult)
            sheet.Assume(
                Invariant(
                    $"{sheet.Source} has no dates. Column {column + 1} is taken as the time in years, or if it holds whole numbers, as a count of business days."
                )
            );
        double? Time(int row) => sheet[row, column].IsNumber ? sheet[row, column].Value : null;
        return new(sheet, column, [.. Enumerable.Range(0, sheet.Rows).Select(Time)], Dated: false)
        {
            Evidence = "its numbers are no dates",
        };
    }

    private static TimeAxis ByRow(Sheet sheet, int[] rows)
    {
        int middle = rows[rows.Length / 2];
        if (Array.Find(sheet[middle], cell => cell.Kind == CellKind.Text) is { Kind: CellKind.Text } text)
            throw new InvalidInputException(
                $"{sheet.Place(middle)}: {text.Quoted} is not a date, and the file has no other column of dates. Say how they are written with options.Layout.DateFormat."
            );
        sheet.Assume($"{sheet.Source} has no dates or times; its rows are taken as observations, oldest first.");
        double? Time(int row) => row >= rows[0] && row <= rows[^1] ? row - rows[0] + 1 : null;
        return new(sheet, -1, [.. Enumerable.Range(0, sheet.Rows).Select(Time)], Dated: false) { Evidence = "no column has dates" };
    }
}
