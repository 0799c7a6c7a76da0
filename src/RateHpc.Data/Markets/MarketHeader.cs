namespace RateHpc.Data;

/// <summary>Finds the row that heads a market's table, and each column in it.</summary>
internal static class MarketHeader
{
    /// <summary>Unless its row is given, the header is looked for in so many.</summary>
    private const int RowsSearched = 100;

    /// <summary>The table under the first row that names every required column. Null if none does.</summary>
    public static HeadedTable? Find(Sheet sheet, MarketColumn[] columns) =>
        Candidates(sheet)
            .Where(row => Missing(sheet, row, columns).Length == 0)
            .Select(row => new HeadedTable(sheet, row))
            .FirstOrDefault();

    /// <summary>Names the columns that the likeliest row lacks.</summary>
    public static InvalidInputException Lacking(Sheet sheet, string kind, MarketColumn[] columns)
    {
        var missing = Candidates(sheet).Select(row => Missing(sheet, row, columns)).MinBy(list => list.Length) ?? columns;
        string Listed(bool required) =>
            string.Join(", ", columns.Where(column => column.IsRequired == required).Select(column => column.Name).Except(["shift"]));
        string optional = Listed(required: false) is { Length: > 0 } names ? $" It may also have {names}." : "";
        return new(
            $"{sheet.Source} has no column {string.Join(" or ", missing.Select(column => column.Name))}. "
                + $"A table of {kind} has one of them in each row, under the headers {Listed(required: true)}.{optional}"
        );
    }

    /// <summary>A column's own name comes before a synonym. −1 if the table has neither.</summary>
    public static int Place(HeadedTable table, MarketColumn column)
    {
        var sheet = table.Sheet;
        int[] Headed(MarketColumn wanted) => [.. Enumerable.Range(0, sheet.Columns).Where(one => wanted.IsHeaded(table.Headers[one]))];
        int[] found = Headed(column with { Synonyms = [] }) is { Length: > 0 } own ? own : Headed(column);
        if (found.Length <= 1)
            return found.FirstOrDefault(-1);
        string headers = Listing.Quoted(found.Select(one => table.Headers[one]));
        throw new InvalidInputException($"{sheet.Source} has several columns for {column.Name}: {headers}. Keep one.");
    }

    private static IEnumerable<int> Candidates(Sheet sheet) =>
        sheet.GivenHeader is { } given ? [given] : Enumerable.Range(0, Math.Min(RowsSearched, sheet.Rows));

    private static MarketColumn[] Missing(Sheet sheet, int row, MarketColumn[] columns) =>
        Array.FindAll(
            columns,
            column => column.IsRequired && !sheet.Has(row, cell => cell.Kind == CellKind.Text && column.IsHeaded(cell.Text))
        );
}
