namespace RateHpc.Data;

/// <summary>What the rules for a layout ask of a sheet's rows.</summary>
internal static class SheetRows
{
    /// <summary>Titles and headers are looked for no further down than this.</summary>
    private const int MostTopRows = 100;

    public static IEnumerable<int> TopRows(this Sheet sheet) => Enumerable.Range(0, Math.Min(sheet.Rows, MostTopRows));

    /// <summary>The row that the caller has named, or else the top ones.</summary>
    public static IEnumerable<int> PossibleHeaders(this Sheet sheet) => sheet.GivenHeader is { } given ? [given] : sheet.TopRows();

    public static bool HasNumber(this Sheet sheet, int row) => sheet.Has(row, cell => cell.IsNumber);

    /// <summary>In any column but this one.</summary>
    public static bool HasNumberBeside(this Sheet sheet, int row, int column) =>
        sheet[row].Where((_, other) => other != column).Any(cell => cell.IsNumber);

    /// <summary>The cells that are neither empty nor marked as missing.</summary>
    public static int CountFilled(this Sheet sheet, int row) => sheet[row].Count(cell => !cell.IsBlank);

    /// <summary>The cells as one line, since a separator may have split a title.</summary>
    public static string TextOf(this Sheet sheet, int row) => string.Join(' ', sheet[row].Select(cell => cell.Text));

    /// <summary>What is said of the whole sheet: its name, and each lone text above its first row of numbers.</summary>
    public static IEnumerable<string> Captions(this Sheet sheet)
    {
        var top = sheet.TopRows().TakeWhile(row => !sheet.HasNumber(row));
        var lone = top.Select(row => Array.FindAll(sheet[row], cell => !cell.IsBlank)).Where(cells => cells.Length == 1);
        return lone.Select(cells => cells[0].Text).Prepend(sheet.Name ?? "");
    }
}
