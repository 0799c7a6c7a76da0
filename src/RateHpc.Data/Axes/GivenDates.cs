namespace RateHpc.Data;

/// <summary>The column or the format that the caller has given for the dates.</summary>
internal static class GivenDates
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        var reading = survey.Sheet.Reading;
        if (reading.Layout.DateColumn is { } wanted)
            return InColumn(survey, ColumnChoice.One(survey.Sheet, wanted, "options.Layout.DateColumn"));
        return reading.DatePattern is { } pattern ? ByPattern(survey, pattern) : null;
    }

    private static TimeAxis InColumn(DateSurvey survey, int column)
    {
        var sheet = survey.Sheet;
        bool hasFormat = sheet.Reading.DatePattern is not null;
        Cell[] numbers = [.. survey.Cells(column).Where(cell => cell.IsNumber)];
        int numericDates = numbers.Count(cell => WrittenDate.FromNumber(cell, headed: true) is not null);
        bool holdsTimes = !hasFormat && survey.Dates[column] == 0 && numericDates < 0.9 * numbers.Length;
        if (holdsTimes)
            return NoDates.InYears(sheet, column);
        var axis = DateColumn.Read(sheet, column, survey.Order, isSurelyDates: true);
        if (axis.Times.Any(time => time is not null))
            return axis with { Evidence = Decision.Given };
        string example = survey.Cells(column).Where(cell => !cell.IsBlank).LastOrDefault().Quoted;
        throw new InvalidInputException(
            $"{sheet.Source} has no dates in {sheet.NameOf(column)}, which holds {example}. Say how they are written with options.Layout.DateFormat."
        );
    }

    /// <summary>The column that has most cells of the format, or a row that has more.</summary>
    private static TimeAxis ByPattern(DateSurvey survey, DatePattern pattern)
    {
        var sheet = survey.Sheet;
        int Fitting(IEnumerable<Cell> cells) => cells.Count(cell => pattern.Parse(cell) is not null);
        var down = sheet.FilledColumns.Select(column => (Column: column, Count: Fitting(survey.Cells(column)))).MaxBy(one => one.Count);
        var across = survey.Sample.Select(row => (Row: row, Count: Fitting(sheet[row]))).MaxBy(one => one.Count);
        if (down.Count == 0)
            throw new InvalidInputException(
                $"{sheet.Source} has no dates of the format {sheet.Reading.Layout.DateFormat}. Correct options.Layout.DateFormat."
            );
        var axis =
            across.Count > down.Count
                ? DateColumn.Read(sheet.Transposed(across.Row), 0, survey.Order, isSurelyDates: true)
                : DateColumn.Read(sheet, down.Column, survey.Order, isSurelyDates: true);
        return axis with { Evidence = "it has the given format" };
    }
}
