namespace RateHpc.Data;

/// <summary>The usual table: a column of dates, typed or in text.</summary>
internal static class DatesDownAColumn
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        var sheet = survey.Sheet;
        int[] dated = [.. sheet.FilledColumns.Where(column => survey.Dates[column] >= Math.Max(1, survey.MostDates / 2))];
        if (dated.Length == 0)
            return null;
        bool IsBesideNumbers(int column) =>
            survey.Sample.Any(row => WrittenDate.Parse(sheet[row, column]) is not null && sheet.HasNumber(row));
        if (dated.Length > 1 && Array.FindAll(dated, IsBesideNumbers) is [_, ..] observed)
            dated = observed;
        int best = dated.MaxBy(column => Rank(survey, column));
        var last = sheet[survey.Sample.Last(row => WrittenDate.Parse(sheet[row, best]) is not null)];
        WrittenDate? LastOf(int column) => WrittenDate.Parse(last.ElementAtOrDefault(column));
        if (dated.Any(column => LastOf(column) is { IsPeriod: false } other && other != LastOf(best)))
            sheet.Assume(
                $"{sheet.Source} has several columns of dates, and {sheet.NameOf(best)} is used. For another, give options.Layout.DateColumn."
            );
        string evidence =
            dated.Length == 1 ? "the only column of dates" : "of several, the one whose headers and values fit observations best";
        return DateColumn.Read(sheet, best, survey.Order, isSurelyDates: false) with { Evidence = evidence };
    }

    /// <summary>Of several, the one that is no maturity, varies, is typed, names days and not periods, and is headed as a date.</summary>
    private static (bool, int, bool, bool, bool) Rank(DateSurvey survey, int column)
    {
        WrittenDate[] dates = [.. survey.Cells(column).Select(WrittenDate.Parse).OfType<WrittenDate>()];
        bool isOther = survey
            .Top(column)
            .Any(header => Words.Of(header)[0] is "maturity" or "expiry" or "publication" or "published" or "updated");
        bool isTyped = survey.Sheet[survey.Sheet.Rows - 1, column] is { Kind: CellKind.Date, IsTyped: true };
        return (!isOther, dates.Distinct().Count(), isTyped, !dates[^1].IsPeriod, survey.IsHeaded(column));
    }
}
