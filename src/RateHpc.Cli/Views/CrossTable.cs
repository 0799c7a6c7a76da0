namespace RateHpc.Cli;

/// <summary>One figure of each item, laid out by two of its settings.</summary>
internal static class CrossTable
{
    /// <summary>Rows come in the order of their first items, and so do columns unless they are given.</summary>
    public static TextTable Of<T>(
        IEnumerable<T> items,
        string corner,
        Func<T, string> rowOf,
        Func<T, string> columnOf,
        Func<T, string> cell,
        IEnumerable<string>? columns = null
    )
    {
        T[] all = [.. items];
        string[] rows = [.. all.Select(rowOf).Distinct()];
        var cells = all.ToLookup(item => (rowOf(item), columnOf(item)), cell);
        TextTable.Column Column(string name) => new(name, IsText: false, Array.ConvertAll(rows, row => cells[(row, name)].FirstOrDefault("")));
        return new([new(corner, IsText: true, rows), .. (columns ?? all.Select(columnOf)).Distinct().Select(Column)]);
    }
}
