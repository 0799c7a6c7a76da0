namespace RateHpc.Data;

/// <summary>Reads forward-rate volatilities by time to maturity, one column per factor, as decimals.</summary>
internal static class VolatilityFile
{
    public static Volatility Read(string path, Action<Notice>? tell = null)
    {
        var reading = new Reading();
        static bool HoldsTable(Sheet sheet) => HeadedTable.Find(sheet, Words.NamesMaturities) is not null;
        var (used, volatility) = TableChoice.First(
            InputFile.Read(path, reading),
            HoldsTable,
            "table by maturity",
            sheet => (sheet, Read(sheet))
        );
        foreach (var notice in reading.Notices.Concat(used.Notices))
            tell?.Invoke(notice);
        return volatility;
    }

    private static Volatility Read(Sheet sheet)
    {
        var table =
            HeadedTable.Find(sheet, Words.NamesMaturities)
            ?? throw new InvalidInputException(
                $"{sheet.Source} needs a column headed maturity, then one column of volatilities per factor. pca writes such a table."
            );
        int maturity = Array.FindIndex(table.Headers, Words.NamesMaturities);
        var rows = new MaturityRows(table, maturity, new()).InYears();
        bool IsFactor(int column) =>
            column != maturity
            && table.Headers[column].Length > 0
            && rows.Exists(one => sheet[one.Row, column].IsNumber || NumberText.Resembles(sheet[one.Row, column]));
        int[] columns = [.. sheet.FilledColumns.Where(IsFactor)];
        table.LeaveOutColumns(except: [maturity, .. columns], "no volatilities");
        double[] Factor(int column)
        {
            int places = table.PlacesOrDecimals(column, [.. rows.Select(one => one.Row).Order()]);
            return table.Decimals(column, [.. rows.Select(one => one.Row)], places);
        }
        double[][] factors = Array.ConvertAll(columns, Factor);
        if (factors.SelectMany(factor => factor).Any(value => Math.Abs(value) > SeriesUnits.LargestDecimal))
            throw new InvalidInputException(
                Invariant(
                    $"{sheet.Source} has a volatility above {SeriesUnits.LargestDecimal}. They are absolute and in decimals: 0.01 is 100 bp a year. Put % in the header if they are in percent."
                )
            );
        return Volatility.Table([.. rows.Select(one => one.Maturity)], factors);
    }
}
