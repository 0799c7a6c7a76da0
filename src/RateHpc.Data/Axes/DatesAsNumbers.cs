namespace RateHpc.Data;

/// <summary>
/// A column of numbers that are dates. Serials and yyyymmdd show themselves in the first column. Years and yyyymm need a header that
/// says so, or must follow each other as dates do; that is tried before a column is dropped as a row index.
/// </summary>
internal static class DatesAsNumbers
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        var (column, evidence) = survey
            .Sheet.FilledColumns.Select(column => (Column: column, Evidence: EvidenceFor(survey, column)))
            .Where(one => one.Evidence is not null)
            .OrderByDescending(one => survey.IsHeaded(one.Column))
            .FirstOrDefault();
        if (evidence is null)
            return null;
        bool textDatesAreFew =
            survey.MostDates < Math.Max(1, survey.Sample.Length / 4) || (survey.MostDates < 3 && survey.IsHeaded(column));
        return textDatesAreFew
            ? DateColumn.Read(survey.Sheet, column, survey.Order, isSurelyDates: true) with
            {
                Evidence = evidence,
            }
            : null;
    }

    /// <summary>Whether nearly all of three or more numbers are a year, a quarter or a month on from the one before.</summary>
    public static bool FollowEachOther(IEnumerable<Cell> numbers)
    {
        int?[] months = [.. numbers.Select(MonthsOf)];
        int steps = months.Zip(months.Skip(1)).Count(pair => pair.Second - pair.First is 1 or 3 or 12 or -1 or -3 or -12);
        return steps >= 2 && steps >= 0.7 * (months.Length - 1);
    }

    private static int? MonthsOf(Cell cell) =>
        WrittenDate.FromNumber(cell, headed: true) is { IsPeriod: true, Second: >= 1 and <= 12 } date
            ? 12 * date.First + date.Second
            : null;

    private static string? EvidenceFor(DateSurvey survey, int column)
    {
        Cell[] numbers = [.. survey.Cells(column).Where(cell => cell.IsNumber)];

        // One mistyped date must be refused with its row, and not turn the rest into a count of days.
        int mostAmiss = numbers.Length < 4 ? 0 : Math.Max(1, numbers.Length / 50);
        bool AreDates(bool headed) =>
            numbers.Length > 0 && numbers.Count(cell => WrittenDate.FromNumber(cell, headed) is null) <= mostAmiss;
        if (!AreDates(headed: true))
            return null;
        if (survey.IsHeaded(column))
            return "headed as dates";
        if (column == survey.FirstColumn && AreDates(headed: false))
            return "the first column, whose numbers are all dates";
        return FollowEachOther(Distinct(survey.Cells(column).Take(DateSurvey.Unbroken))) ? "its numbers run as years or months do" : null;
    }

    /// <summary>In long form a date repeats.</summary>
    private static IEnumerable<Cell> Distinct(IEnumerable<Cell> cells) => cells.Where(cell => cell.IsNumber).DistinctBy(cell => cell.Value);
}
