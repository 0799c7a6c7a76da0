namespace RateHpc.Data;

/// <summary>Fills a sheet from the whole columns of a Parquet or Arrow file.</summary>
internal static class TypedColumns
{
    /// <summary>Names the columns whose type can hold no rate.</summary>
    public static void LeaveOutTyped(this Sheet sheet, IEnumerable<string> names)
    {
        if (Listing.Quoted(names) is { Length: > 0 } listed)
            sheet.LeaveOut(listed, "true or false, or nested");
    }

    /// <summary>Adds the names as a header, and then the rows.</summary>
    public static Sheet WithColumns(this Sheet sheet, List<(string Name, List<Cell> Cells)> columns)
    {
        foreach (var (name, _) in columns.Where(column => column.Cells is [{ Kind: CellKind.Unreadable }, ..]))
            sheet.Notices.Add(Notice.Note(NoticeKind.LeftOut, $"The column {name} cannot be decoded, and is left out."));
        Cell[] cells = [.. columns.Select(column => Cell.OfText(column.Name))];
        sheet.Add(0, cells);
        int count = columns.Count == 0 ? 0 : columns.Max(column => column.Cells.Count);
        for (int row = 0; row < count; row++)
        {
            for (int k = 0; k < cells.Length; k++)
                cells[k] = row < columns[k].Cells.Count ? columns[k].Cells[row] : default;
            sheet.Add(row + 1, cells);
        }
        return sheet;
    }
}
