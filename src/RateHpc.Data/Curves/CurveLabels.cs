namespace RateHpc.Data;

/// <summary>Several curves in one table by maturity, told apart by a column such as currency.</summary>
internal static class CurveLabels
{
    /// <summary>The rows of the curve that the options name, with options that no longer need to. Null if the table holds one curve.</summary>
    public static (HeadedTable Table, CurveFileOptions Options)? Choose(HeadedTable table, CurveFileOptions options)
    {
        var sheet = table.Sheet;
        int[] rows = [.. table.Rows.Where(row => sheet.Has(row, cell => cell.IsNumber))];
        string[] LabelsOf(int column) =>
            [.. rows.Select(row => sheet[row, column]).Where(cell => !cell.IsBlank).Select(cell => cell.Text).DistinctBy(Words.Key)];
        int labelled = sheet.FilledColumns.FirstOrDefault(
            column =>
                NamesCurves(table.Headers[column])
                && rows.Any(row => sheet[row, column].Kind == CellKind.Text)
                && LabelsOf(column).Length > 1,
            -1
        );
        if (labelled < 0)
            return null;
        string wanted = Words.Key(options.Column ?? "");
        int[] others = Array.FindAll(rows, row => Words.Key(sheet[row, labelled].Text) != wanted);
        if (options.Column is null || others.Length == rows.Length)
            throw new InvalidInputException(
                $"{sheet.Source} holds several curves. Choose one with options.Column: {Listing.Of(LabelsOf(labelled))}."
            );
        return (new(sheet.Without(others), table.HeaderRow), options with { Column = null });
    }

    private static bool NamesCurves(string header) =>
        Words.Key(header) is "curve" or "curvename" or "curveid" or "currency" or "ccy" or "country" or "scenario";
}
