namespace RateHpc.Data;

/// <summary>Several curves in one table by maturity, told apart by a column such as currency.</summary>
internal sealed record CurveLabels(HeadedTable Table, int Column, string[] Labels)
{
    /// <summary>Null if the table holds one curve.</summary>
    public static CurveLabels? Find(HeadedTable table)
    {
        var found =
            from column in table.Sheet.FilledColumns
            where Words.Key(table.Headers[column]) is "curve" or "curvename" or "curveid" or "currency" or "ccy" or "country" or "scenario"
            let cells = Points(table).Select(row => table.Sheet[row, column]).Where(cell => cell.Kind == CellKind.Text)
            select new CurveLabels(table, column, [.. cells.Select(cell => cell.Text).DistinctBy(Words.Key)]);
        return found.FirstOrDefault(one => one.Labels.Length > 1);
    }

    /// <summary>The table without the rows of the other curves. Null if none has this label.</summary>
    public HeadedTable? Only(string label)
    {
        var isOther = Points(Table).ToLookup(row => Words.Key(Table.Sheet[row, Column].Text) != Words.Key(label));
        return isOther[false].Any() ? new(Table.Sheet.Without([.. isOther[true]]), Table.HeaderRow) : null;
    }

    private static IEnumerable<int> Points(HeadedTable table) => table.Rows.Where(row => table.Sheet.HasNumber(row));
}
