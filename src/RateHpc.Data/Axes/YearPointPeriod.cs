namespace RateHpc.Data;

/// <summary>
/// Months written 1950.09, 1950.1, 1950.11, or quarters written 1950.4, 1951.1. The step into a new year tells them from a time in years.
/// </summary>
internal static class YearPointPeriod
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        if (survey.MostDates >= 3)
            return null;
        var found =
            from column in survey.Sheet.FilledColumns
            where column == survey.FirstColumn || survey.IsHeaded(column)
            from perYear in (int[])[12, 4]
            where Fits(survey, column, perYear)
            select DateColumn.Read(survey.Sheet, column, survey.Order, cell => Parse(cell, perYear)) with
            {
                Evidence = Invariant($"after the point its numbers count from 1 to {perYear}"),
            };
        return found.FirstOrDefault();
    }

    private static bool Fits(DateSurvey survey, int column, int perYear)
    {
        WrittenDate?[] dates = [.. survey.Cells(column).Where(cell => cell.IsNumber).Select(cell => Parse(cell, perYear))];
        WrittenDate[] periods = [.. dates.OfType<WrittenDate>().Distinct()];
        if (periods.Length < 2 || dates.Count(date => date is null) > dates.Length / 10)
            return false;
        bool IsNewYear(WrittenDate before, WrittenDate after) =>
            after.First == before.First + 1 && before.Second > 12 - 12 / perYear && after.Second == 1;
        bool turnsAYear = periods
            .Zip(periods.Skip(1))
            .Any(pair => IsNewYear(pair.First, pair.Second) || IsNewYear(pair.Second, pair.First));
        bool isHeadedAsDates = survey.Top(column).Any(header => Words.NamesDates(header) && Words.Spaced(header) is not ("time" or "t"));
        return turnsAYear || (isHeadedAsDates && perYear == 12 && periods.Any(period => period.Second < 10));
    }

    private static WrittenDate? Parse(Cell cell, int perYear)
    {
        if (cell is not { Kind: CellKind.Number, Value: >= 1600 and < 2200 })
            return null;
        double fraction = (cell.Value - Math.Floor(cell.Value)) * (perYear == 12 ? 100 : 10);
        int period = (int)Math.Round(fraction);
        bool isPeriod = Math.Abs(fraction - period) < 1e-6 && period >= 1 && period <= perYear;
        return isPeriod ? new((int)cell.Value, (period - 1) * (12 / perYear) + 1, 1, DateOrder.Ymd, IsPeriod: true) : null;
    }
}
