namespace RateHpc.Data;

/// <summary>Cuts a sheet down to the table whose header the caller has named.</summary>
internal static class GivenHeader
{
    /// <summary>Sheets that lack the row stay as they are, if another has it.</summary>
    public static List<Sheet> Apply(List<Sheet> sheets, string path, Reading reading)
    {
        if (reading.Layout.HeaderRow is not { } number)
            return sheets;
        var cut = sheets.ConvertAll(sheet => Cut(sheet, number));
        if (cut.TrueForAll(sheet => sheet.GivenHeader is null))
            throw new InvalidInputException(
                Invariant($"{path} has no header in row {number}. Correct options.Layout.HeaderRow, or leave it out.")
            );
        return cut;
    }

    private static Sheet Cut(Sheet sheet, int number)
    {
        // The names of typed columns are no row of the file, and count as row 0.
        int header = Enumerable.Range(0, sheet.Rows).FirstOrDefault(row => sheet.Number(row) == number, -1);
        if (header < 0 || sheet.Number(0) == 0)
            return sheet;

        // The titles just above it may state the unit.
        int first = TitlesAbove(sheet, header);
        int end = NextHeader(sheet, header) is { } next ? TitlesAbove(sheet, next) : sheet.Rows;
        int[] outside = [.. Enumerable.Range(0, first), .. Enumerable.Range(end, sheet.Rows - end)];
        if (outside.Length > 0)
            sheet.LeaveOut(sheet.Lines(outside), "outside the table of the given header");
        return sheet.Around(header, first, end);
    }

    private static int TitlesAbove(Sheet sheet, int header)
    {
        int first = header;
        while (first > 0 && sheet[first - 1].Where(cell => !cell.IsBlank).ToArray() is [{ Kind: CellKind.Text }])
            first--;
        return first;
    }

    /// <summary>A row without numbers, which has words where the rows before it have numbers. The header may merely be repeated.</summary>
    private static int? NextHeader(Sheet sheet, int header)
    {
        int numeric = -1;
        for (int row = header + 1; row < sheet.Rows; row++)
        {
            if (sheet.Has(row, cell => cell.IsNumber || cell.Kind == CellKind.Date))
            {
                numeric = row;
                continue;
            }
            bool isRepeat = row == numeric + 1 && sheet[row].SequenceEqual(sheet[header]);
            if (numeric >= 0 && !isRepeat && Heads(sheet[row], sheet[numeric]))
                return row;
        }
        return null;
    }

    private static bool Heads(Cell[] row, Cell[] numeric) =>
        !row[0].HasDigit && row.Zip(numeric).Skip(1).Any(pair => pair is ({ Kind: CellKind.Text }, { IsNumber: true }));
}
