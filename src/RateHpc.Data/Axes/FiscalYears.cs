using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>Years written 2009/10 or 2009-10, which would pass for months if each did not name the year after its own.</summary>
internal static partial class FiscalYears
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        var sheet = survey.Sheet;
        int column = sheet.FilledColumns.FirstOrDefault(column => Fits(survey, column), -1);
        if (column < 0)
            return null;
        sheet.Assume($"The dates of {sheet.Source} are years such as 2009/10. Each stands for 1 January of its first year.");
        return DateColumn.Read(sheet, column, survey.Order, Parse) with { Evidence = "each names two years that follow each other" };
    }

    private static bool Fits(DateSurvey survey, int column)
    {
        Cell[] cells = [.. survey.Cells(column).Where(cell => cell.Kind == CellKind.Text && Shape().IsMatch(cell.Text))];
        return cells.Distinct().Count() >= 2
            && cells.Length >= survey.MostDates
            && Array.TrueForAll(cells, cell => Parse(cell) is not null);
    }

    private static WrittenDate? Parse(Cell cell)
    {
        if (cell.Kind != CellKind.Text || Shape().Match(cell.Text) is not { Success: true } match)
            return null;
        int year = (int)NumberText.ToDouble(match.Groups[1].Value);
        return (year + 1) % 100 == NumberText.ToDouble(match.Groups[2].Value) ? new(year, 1, 1, DateOrder.Ymd, IsPeriod: true) : null;
    }

    [GeneratedRegex("^([12][0-9]{3})[-/](?:[12][0-9])?([0-9]{2})$")]
    private static partial Regex Shape();
}
