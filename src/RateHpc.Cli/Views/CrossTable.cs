namespace RateHpc.Cli;

/// <summary>One figure of each item, laid out by two of its settings. Rows and columns come in the order of their first items.</summary>
internal static class CrossTable
{
    public static TextTable Of<T>(IEnumerable<T> items, string corner, Func<T, string> rowOf, Func<T, string> columnOf, Func<T, string> cell)
    {
        T[] all = [.. items];
        string[] rows = [.. all.Select(rowOf).Distinct()];
        TextTable.Column Column(IGrouping<string, T> column)
        {
            var cells = column.ToLookup(rowOf, cell);
            return new(column.Key, IsText: false, Array.ConvertAll(rows, row => cells[row].FirstOrDefault("")));
        }
        return new([new(corner, IsText: true, rows), .. all.GroupBy(columnOf).Select(Column)]);
    }
}
