namespace RateHpc.Data;

internal static class SheetCaptions
{
    /// <summary>What is said of the whole sheet: its name, and each lone text above its first row of numbers.</summary>
    public static IEnumerable<string> Captions(this Sheet sheet)
    {
        var top = Enumerable.Range(0, Math.Min(sheet.Rows, 100)).TakeWhile(row => !sheet.Has(row, cell => cell.IsNumber));
        var lone = top.Select(row => Array.FindAll(sheet[row], cell => !cell.IsBlank)).Where(cells => cells.Length == 1);
        return lone.Select(cells => cells[0].Text).Prepend(sheet.Name ?? "");
    }
}
