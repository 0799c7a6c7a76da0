namespace RateHpc.Data;

/// <summary>Numbers that mark a missing value: those that the caller names, and the rows of nines that old data sets use. Our own results have none.</summary>
internal static class MissingNumbers
{
    public static bool Has(Sheet sheet, in Cell cell, int places) =>
        cell.IsNumber && (sheet.Reading.IsMissing(cell.Value) || (IsNines(cell.Value, places) && !sheet.IsResult));

    /// <summary>Such as -99.99 and 9999, where as a rate it would be -99% or less, or 999% or more.</summary>
    private static bool IsNines(double value, int places)
    {
        if (value is > -99 and < 999)
            return false;
        bool isNoRate = NumberText.Scale(value, places) is <= -0.99 or >= 9.99;
        return isNoRate && !Invariant($"{value}").AsSpan().ContainsAnyExcept("-.9");
    }
}
