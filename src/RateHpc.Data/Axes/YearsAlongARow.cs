namespace RateHpc.Data;

/// <summary>A header of years or yyyymm that follow each other, above rows that have no dates.</summary>
internal static class YearsAlongARow
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        var sheet = survey.Sheet;
        int header = survey.Sample.Take(50).SkipLast(1).FirstOrDefault(row => IsPeriods(sheet[row]), -1);
        if (header < 0)
            return null;
        Cell[][] below =
        [
            .. survey.Sample.Where(row => row > header).Select(row => sheet[row]).Where(row => row.Any(cell => cell.IsNumber)),
        ];

        // Beside dates, the years name series: futures by their expiry, say.
        int dated = below.Count(row =>
            row.Any(cell => WrittenDate.Parse(cell) is not null) || WrittenDate.FromNumber(row[0], headed: true) is not null
        );
        if (2 * dated >= below.Length)
            return null;
        if (below.Count(row => MonthNames.NumberOf(Words.Spaced(row[0].Text)) > 0) >= 6)
            throw new InvalidInputException($"{sheet.Source} has a row per month and a column per year. Give it one row per date.");
        return DateColumn.Read(sheet.Transposed(header), 0, survey.Order, isSurelyDates: true) with
        {
            Evidence = "its numbers run as years or months do",
        };
    }

    private static bool IsPeriods(Cell[] row)
    {
        Cell[] numbers = Array.FindAll(row, cell => cell.IsNumber);
        return Array.TrueForAll(numbers, cell => WrittenDate.FromNumber(cell, headed: true) is { IsPeriod: true })
            && DatesAsNumbers.FollowEachOther(numbers);
    }
}
