namespace RateHpc.Data;

/// <summary>
/// A column in which only some cells have a percent sign or format. Those are percent; this settles the others, by how each compares
/// with the percent cell before it.
/// </summary>
internal static class PercentMixture
{
    public const string GiveUnits = " Or give the unit of its plain numbers as options.Units.";

    /// <summary>The places of the plain cells, given those that the headers state. The remedy ends a refusal.</summary>
    public static int PlainPlaces(Sheet sheet, int column, IReadOnlyList<int> rows, int? stated, string remedy = "")
    {
        int Percent(bool nonZero) =>
            rows.FirstOrDefault(row => sheet[row, column] is { Kind: CellKind.Percent } cell && (cell.Value != 0 || !nonZero), -1);
        int beside = Percent(nonZero: true) is >= 0 and var first ? first : Percent(nonZero: false);
        int? settled = null;
        foreach (int row in rows)
        {
            var cell = sheet[row, column];
            if (!cell.IsNumber || cell.Value == 0 || MissingNumbers.Has(sheet, cell, PlacesOf.Decimals))
                continue;
            if (cell.Kind == CellKind.Percent)
            {
                beside = row;
                continue;
            }
            var percent = sheet[beside, column];
            int? places =
                cell.IsTyped && percent.IsTyped ? Stored(cell.Value, percent.Value, stated) : Written(cell.Value, percent.Value, stated);
            if (places is null || places != (settled ?? places))
                throw new InvalidInputException(
                    $"{sheet.Place(row)} has {cell.Quoted} but {sheet.Place(beside)} has {percent.Quoted}, so its unit is unclear. Write the whole column alike.{remedy}"
                );
            settled = places;
        }
        return settled ?? PlacesOf.Percent;
    }

    /// <summary>In a workbook the format only displays, so the stored values are all decimals, unless one plainly is not.</summary>
    private static int? Stored(double plain, double percent, int? stated)
    {
        bool looksLikePercent = AreNear(plain, percent) || (Math.Abs(plain) > SeriesUnits.LargestDecimal && !AreNear(100 * plain, percent));
        if (!looksLikePercent)
            return PlacesOf.Decimals;
        return stated == PlacesOf.Percent ? PlacesOf.Percent : null;
    }

    /// <summary>In text a sign may have been left off, or a spreadsheet may have saved a decimal.</summary>
    private static int? Written(double plain, double percent, int? stated)
    {
        if (stated is PlacesOf.Decimals or PlacesOf.BasisPoints)
            return stated;
        bool fitsAsPercent =
            stated == PlacesOf.Percent
            || Math.Abs(plain) > SeriesUnits.LargestDecimal
            || Math.Abs(plain - percent) <= SeriesUnits.LargestDecimal;
        return fitsAsPercent && !AreNear(100 * plain, percent) ? PlacesOf.Percent : null;
    }

    private static bool AreNear(double first, double second) =>
        Math.Abs(first) <= 3 * Math.Abs(second) && Math.Abs(second) <= 3 * Math.Abs(first);
}
