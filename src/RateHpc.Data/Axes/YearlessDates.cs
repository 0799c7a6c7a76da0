using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>A spreadsheet saves dates as 11-Mar unless told otherwise, which would pass for March 2011.</summary>
internal static partial class YearlessDates
{
    /// <summary>Months follow each other under one number; these have numbers that follow each other within one month.</summary>
    public static void Refuse(Sheet sheet, int column)
    {
        var top = Enumerable.Range(0, Math.Min(sheet.Rows, DateSurvey.Unbroken));
        int[] rows = [.. top.Where(row => sheet[row, column].Kind == CellKind.Text && NumberThenMonth().IsMatch(sheet[row, column].Text))];
        WrittenDate[] dates = [.. rows.Select(row => WrittenDate.Parse(sheet[row, column])).OfType<WrittenDate>().Distinct()];
        int steps = dates
            .Zip(dates.Skip(1))
            .Count(pair => pair.First.Second == pair.Second.Second && Math.Abs(pair.First.First - pair.Second.First) <= 7);
        if (steps > 0 && 2 * steps >= dates.Length - 1 && Array.TrueForAll(dates, date => date.First <= 31))
            throw new InvalidInputException(
                $"{sheet.Place(rows[0])}: {sheet[rows[0], column].Quoted} seems to be a day without a year. Save the dates in full, or if the number is the year, give options.Layout.DateFormat as yy-MMM."
            );
    }

    [GeneratedRegex(@"^[0-9]{1,2}[-. ]+\p{L}+\.?$")]
    private static partial Regex NumberThenMonth();
}
