namespace RateHpc.Data;

/// <summary>Cuts a sheet above the header that the caller has named.</summary>
internal static class GivenHeader
{
    /// <summary>Sheets that lack the row stay as they are, if another has it.</summary>
    public static List<Sheet> Apply(List<Sheet> sheets, string path, Reading reading)
    {
        if (reading.Layout.HeaderRow is not { } number)
            return sheets;
        var cut = sheets.ConvertAll(sheet => Cut(sheet, number));
        if (cut.TrueForAll(sheet => sheet.GivenHeader is null))
            throw new InvalidInputException(Invariant($"{path} has no header in row {number}. Correct options.Layout.HeaderRow, or leave it out."));
        return cut;
    }

    private static Sheet Cut(Sheet sheet, int number)
    {
        // The names of typed columns are no row of the file, and count as row 0.
        int header = Enumerable.Range(0, sheet.Rows).FirstOrDefault(row => sheet.Number(row) == number, -1);
        if (header < 0 || sheet.Number(0) == 0)
            return sheet;

        // The titles just above it may state the unit.
        int first = header;
        while (first > 0 && sheet[first - 1].Where(cell => !cell.IsBlank).ToArray() is [{ Kind: CellKind.Text }])
            first--;
        if (first > 0)
            sheet.Explain(sheet.Lines([.. Enumerable.Range(0, first)]), "not used", "above the given header");
        return sheet.From(first, header);
    }
}
