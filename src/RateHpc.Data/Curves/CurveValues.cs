namespace RateHpc.Data;

/// <summary>The column of a table that holds a curve: which rows have a value, in what unit, and how it is compounded.</summary>
internal sealed class CurveValues(HeadedTable table, int column, CurveFileOptions options)
{
    /// <summary>Rates above this are more often small percentages than decimals.</summary>
    private const double LargestUsualDecimal = 0.15;

    private Sheet Sheet => table.Sheet;

    private string Header => table.Headers[column];

    /// <summary>Names the rows without a value, and refuses any value that is no number.</summary>
    public List<MaturityRow> Present(List<MaturityRow> rows)
    {
        var isMissing = rows.ToLookup(one => IsMissing(Sheet[one.Row, column]));
        int[] missing = [.. isMissing[true].Select(one => one.Row).Order()];
        if (missing.Length == rows.Count)
            throw new InvalidInputException($"{Sheet.Source} has no values under '{Header}'.");
        if (missing.Length > 0)
            Sheet.LeaveOut(Sheet.Lines(missing), "no value", isWarning: missing.Any(row => Sheet[row, column].IsError));
        DecimalMarks.Check(Sheet, isMissing[false].Select(one => one.Row), column);
        foreach (var (_, row) in isMissing[false])
            table.Number(row, column);
        return [.. isMissing[false]];
    }

    public void RefuseParRates()
    {
        if (Words.Of(Header).Any(word => word is "par" or "swap"))
            throw new InvalidInputException(
                $"The column '{Header}' holds par rates, which are bootstrapped only as a market's quotes. "
                    + "Give zero rates, or options.Kind = Zero to take these as such."
            );
    }

    /// <summary>Actuaries call zero rates discount rates, and others call discount factors so. The first factor is near 1.</summary>
    public void CheckFactors(int firstRow)
    {
        bool saysRate = Words.Of(Header).Any(word => word is "rate" or "rates");
        if (saysRate && table.Number(firstRow, column) is < 0.9 or > 1.02)
            throw new InvalidInputException(
                $"The column '{Header}' of {Sheet.Source} may hold rates or factors. Give options.Kind = Zero or options.Kind = Discount."
            );
    }

    /// <summary>Those of the plain cells. Small numbers under a header that names their kind are decimals.</summary>
    public int Places(int[] rows, CurveKind kind, bool isNamed)
    {
        if (options.Units is { } units)
            return units.Places();
        if (kind == CurveKind.Discount)
            return PlacesOf.Decimals;
        if (table.PlainPlaces(column, rows, PercentMixture.GiveUnits) is { } stated)
            return stated;
        double largest = rows.Max(row => Math.Abs(Sheet[row, column].Value));
        if (largest > SeriesUnits.LargestDecimal)
        {
            Sheet.Assume(Invariant($"The curve is read as percent, since some rates are above {SeriesUnits.LargestDecimal} in size."));
            return PlacesOf.Percent;
        }
        if (!isNamed)
            throw new InvalidInputException(
                Invariant(
                    $"The units of '{Header}' in {Sheet.Source} are unclear: no rate is above {SeriesUnits.LargestDecimal} in size. Give options.Units = Percent or options.Units = Decimals."
                )
            );
        if (largest > LargestUsualDecimal)
        {
            string doubt = "the curve is read as decimals and passes 15%. If it is in percent, give options.Units = Percent.";
            Sheet.Notices.Add(Notice.Warning(NoticeKind.DoubtfulData, doubt));
        }
        return PlacesOf.Decimals;
    }

    /// <summary>By the column's header, or else by the lines above it or a column that is headed so.</summary>
    public Compounding? StatedCompounding()
    {
        var above = Enumerable.Range(0, table.HeaderRow).Select(row => Sheet.TextOf(row).Trim());
        var beside =
            from other in Sheet.FilledColumns
            where Words.Key(table.Headers[other]) == "compounding"
            from row in table.Rows
            select $"compounding {Sheet[row, other].Text}";
        return CurveWords.StatedCompounding([Header], Sheet.Source)
            ?? CurveWords.CompoundingOf(Header)
            ?? CurveWords.StatedCompounding(above.Concat(beside), Sheet.Source);
    }

    /// <summary>The unit may still be open here, so nines are judged as percent, unless they are stated to be basis points.</summary>
    private bool IsMissing(Cell cell)
    {
        if (!MissingNumbers.Has(Sheet, cell, PlacesOf.Percent))
            return cell.IsBlank;
        int? stated = options.Units?.Places() ?? table.StatedPlaces(column);
        bool isInBasisPoints = stated == PlacesOf.BasisPoints && cell.Kind != CellKind.Percent;
        return !isInBasisPoints || MissingNumbers.Has(Sheet, cell, PlacesOf.BasisPoints);
    }
}
