namespace RateHpc.Data;

/// <summary>Tables that stand next to each other, each with its own column of dates, as market-data add-ins write them.</summary>
internal static class SideBySide
{
    /// <summary>The sheet itself if it is one table.</summary>
    public static List<Sheet> Split(Sheet sheet)
    {
        bool hasGivenDates = sheet.Reading.Layout.DateColumn is { } wanted && ColumnChoice.Find(sheet, wanted).Length < 2;
        if (hasGivenDates)
            return [sheet];
        int row = sheet.TopRows().FirstOrDefault(row => sheet.Has(row, IsDate) && sheet.HasNumber(row), -1);
        if (row < 0)
            return [sheet];
        int first = Array.FindIndex(sheet[row], IsDate);
        string Header(int column) => row == 0 ? "" : sheet[row - 1, column].Text;
        bool IsLoneDate(int column) => IsDate(sheet[row, column]) && !IsDate(sheet[row, column - 1]) && !IsDate(sheet[row, column + 1]);
        bool IsHeaded(int column) => Header(column) == Header(first) || Words.NamesDates(Header(column));
        bool HasOwnDates(int column) =>
            Enumerable
                .Range(row, sheet.Rows - row)
                .Any(other => sheet[other, column + 1].IsNumber && sheet[other, column] != sheet[other, first]);
        bool StartsTable(int column) => column > first + 1 && IsLoneDate(column) && IsHeaded(column) && HasOwnDates(column);
        int[] starts = [0, .. Enumerable.Range(0, sheet.Columns).Where(StartsTable), sheet.Columns];
        if (starts.Length == 2)
            return [sheet];
        bool firstHasValues = sheet[row].Take(first..starts[1]).Any(cell => cell.IsNumber);
        return firstHasValues ? [.. starts.Zip(starts.Skip(1), sheet.Between)] : [sheet];
    }

    private static bool IsDate(Cell cell) => WrittenDate.Parse(cell) is not null;
}
