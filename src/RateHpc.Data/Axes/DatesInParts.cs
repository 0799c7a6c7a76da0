namespace RateHpc.Data;

/// <summary>Dates from columns headed year, month and perhaps day.</summary>
internal static class DatesInParts
{
    private static readonly string[] Years = ["year", "jahr", "annee", "ano", "anno", "ar", "jaar", "vuosi"];

    public static TimeAxis? Find(DateSurvey survey)
    {
        var sheet = survey.Sheet;
        if (survey.MostDates > 0 || HeadedTable.Find(sheet, header => Years.Contains(Words.Spaced(header))) is not { } table)
            return null;
        int Headed(params string[] names) => Array.FindIndex(table.Headers, header => names.Contains(Words.Spaced(header)));
        int year = Headed(Years);
        int month = Headed("month", "monat", "mois", "mes");
        int day = Headed("day", "tag", "jour", "dia");
        if (table.Headers.Count(header => MonthNames.NumberOf(Words.Spaced(header)) > 0) >= 6)
            throw new InvalidInputException($"{sheet.Source} has a row per year and a column per month. Give it one row per date.");
        if (month < 0)
            return null;
        double? Time(int row)
        {
            if (row <= table.HeaderRow || !sheet[row, year].IsNumber)
                return null;
            var date = new WrittenDate(Part(sheet[row, year]), Part(sheet[row, month]), day < 0 ? 1 : Part(sheet[row, day]), DateOrder.Ymd);
            return date.Day(DateOrder.Ymd)
                ?? throw new InvalidInputException($"{sheet.Place(row)}: the year, month and day make no date. Correct them.");
        }
        return new(sheet, year, [.. Enumerable.Range(0, sheet.Rows).Select(Time)], Dated: true)
        {
            Parts = [month, day],
            Evidence = "headed as years, beside a column of months",
        };
    }

    private static int Part(Cell cell) =>
        cell.IsNumber ? (int)Math.Clamp(cell.Value, 0, 1e5) : MonthNames.NumberOf(Words.Spaced(cell.Text));
}
