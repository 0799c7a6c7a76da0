namespace RateHpc.Data;

/// <summary>Reads forward-rate volatilities by time to maturity, one column per factor, as decimals.</summary>
internal static class VolatilityFile
{
    public static Volatility Read(string path) => InputFile.FirstUsable(path, sheet =>
        {
            var table = HeadedTable.Find(sheet, Words.NamesMaturities)
                ?? throw new InvalidInputException(
                    $"{path} needs a column headed maturity, then one column of volatilities per factor. pca writes such a table."
                );
            int maturity = Array.FindIndex(table.Headers, Words.NamesMaturities);
            var rows = table.ByMaturity(maturity);
            double[][] factors =
            [
                .. Enumerable
                    .Range(0, sheet.Columns)
                    .Where(column =>
                        column != maturity && table.Headers[column].Length > 0 && rows.Exists(one => sheet[one.Row, column].IsNumber)
                    )
                    .Select(column =>
                        rows.Select(one =>
                                NumberText.Scale(
                                    table.Number(one.Row, column),
                                    sheet[one.Row, column].Kind == CellKind.Percent ? 0 : table.StatedPlaces(column) ?? 0
                                )
                            )
                            .ToArray()
                    ),
            ];
            if (factors.SelectMany(factor => factor).Any(value => Math.Abs(value) > SeriesUnits.LargestDecimal))
                throw new InvalidInputException(
                    Invariant($"{path} has a volatility above {SeriesUnits.LargestDecimal}. They are absolute and in decimals: 0.01 is 100 bp a year. Put % in the header if they are in percent.")
                );
            return Volatility.Table([.. rows.Select(one => one.Maturity)], factors);
        });
}
