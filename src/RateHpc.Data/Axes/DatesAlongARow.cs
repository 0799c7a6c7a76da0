namespace RateHpc.Data;

/// <summary>A transposed table: one row has more dates than any column, and no other numbers.</summary>
internal static class DatesAlongARow
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        var sheet = survey.Sheet;
        var (row, count) = survey.Sample.SkipLast(1).Select(row => (row, Count: DatesIn(sheet, row))).DefaultIfEmpty().MaxBy(one => one.Count);
        if (count <= Math.Max(1, survey.MostDates))
            return null;
        return DateColumn.Read(sheet.Transposed(row), 0, survey.Order, isSurelyDates: false) with { Evidence = "it has more dates than any column" };
    }

    private static int DatesIn(Sheet sheet, int row)
    {
        int dates = 0;
        for (int column = 0; column < sheet.Width(row); column++)
        {
            var cell = sheet[row, column];
            if ((WrittenDate.Parse(cell) ?? WrittenDate.FromNumber(cell, headed: false)) is not null)
                dates++;
            else if (cell.IsNumber)
                return 0;
        }
        return dates > sheet.Width(row) / 3 ? dates : 0;
    }
}
