namespace RateHpc.Data;

/// <summary>
/// A small table above the headers, with a row for each series or family of series. Its rows describe the columns that they name, and
/// are no headers of the columns that they happen to stand above.
/// </summary>
internal sealed class SeriesLegend
{
    private readonly Dictionary<int, List<string>> _descriptions = [];

    /// <summary>The rows of the legend, its own header among them. Empty if there is none.</summary>
    public int[] Rows { get; private set; } = [];

    /// <summary>The names are in one of the last few rows above the observations.</summary>
    public static SeriesLegend Find(TableBody body, int[] above) =>
        above.Reverse().Take(3).Select(names => Naming(body, above, names)).FirstOrDefault(legend => legend.Rows.Length > 0) ?? new();

    public IReadOnlyList<string> Of(int column) => _descriptions.GetValueOrDefault(column) ?? [];

    private static SeriesLegend Naming(TableBody body, int[] above, int names)
    {
        var sheet = body.Sheet;
        var legend = new SeriesLegend();
        int[] earlier = [.. above.TakeWhile(row => row < names)];
        if (earlier.Length == 0)
            return legend;
        int[] named = Array.FindAll(body.Values, column => sheet[names, column].Kind == CellKind.Text);
        var byName = named.ToLookup(column => sheet[names, column].Text);
        var byFamily = named.ToLookup(column => FamilyOf(sheet[names, column].Text));
        int last = -1;
        foreach (int row in earlier)
        {
            Cell[] cells = sheet[row];
            var families = cells.Where(cell => cell.Text.EndsWith("XX", StringComparison.Ordinal)).SelectMany(cell => byFamily[cell.Text]);
            int[] columns = [.. byName[cells[0].Text].Where(column => column > 0).Concat(families).Distinct()];
            if (columns.Length == 0 || cells.Count(cell => !cell.IsBlank) < 2)
                continue;
            last = row;
            foreach (int column in columns)
                legend.Describe(column, cells);
        }

        // The legend may go on to series that the table lacks.
        while (
            last >= 0 && last + 1 < names && sheet.Number(last + 1) == sheet.Number(last) + 1 && sheet[last + 1, 0].Kind == CellKind.Text
        )
            last++;
        legend.Rows = Array.FindAll(earlier, row => row <= last);
        return legend;
    }

    /// <summary>SVENY05 is of the family SVENYXX.</summary>
    private static string FamilyOf(string name) => name is [.. var prefix, >= '0' and <= '9', >= '0' and <= '9'] ? prefix + "XX" : "";

    private void Describe(int column, Cell[] cells)
    {
        _descriptions.TryAdd(column, []);
        _descriptions[column].AddRange(cells.Where(cell => cell.Kind == CellKind.Text).Take(10).Select(cell => cell.Text));
    }
}
