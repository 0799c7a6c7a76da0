namespace RateHpc.Data;

/// <summary>A transposed table: one row has more dates than any column, and no other numbers.</summary>
internal static class DatesAlongARow
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        var sheet = survey.Sheet;
        var (row, count) = survey
            .Sample.SkipLast(1)
            .Select(row => (row, Count: DatesIn(sheet, row)))
            .DefaultIfEmpty()
            .MaxBy(one => one.Count);
        if (count <= Math.Max(1, survey.MostDates))
            return null;
        return DateColumn.Read(sheet.Transposed(row), 0, survey.Order, isSurelyDates: false) with
        {
            Evidence = "it has more dates than any column",
        };
    }

    /// <summary>Each counts once, since a row such as "Publication date" repeats one above every series.</summary>
    private static int DatesIn(Sheet sheet, int row)
    {
        var dates = new HashSet<WrittenDate>();
        int filled = 0;
        bool hasPeriods = sheet.Has(row, cell => WrittenDate.Parse(cell) is { IsPeriod: true });
        for (int column = 0; column < sheet.Width(row); column++)
        {
            var cell = sheet[row, column];
            if (WrittenDate.InAnyForm(cell, headed: hasPeriods) is { } date)
            {
                dates.Add(date);
                filled++;
            }
            else if (cell.IsNumber && !IsCorner(sheet, row, column))
            {
                return 0;
            }
        }
        return filled > sheet.Width(row) / 3 ? dates.Count : 0;
    }

    /// <summary>A matrix that can hold only numbers has a filler where its headers meet.</summary>
    private static bool IsCorner(Sheet sheet, int row, int column)
    {
        double[] serials = row == 0 && column == 0 ? [.. sheet[0].Skip(1).Where(cell => cell.IsNumber).Select(cell => cell.Value)] : [];
        return serials.Length > 1 && (serials.SequenceEqual(serials.Order()) || serials.SequenceEqual(serials.OrderDescending()));
    }
}
