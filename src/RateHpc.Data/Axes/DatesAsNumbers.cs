namespace RateHpc.Data;

/// <summary>A column of numbers that are all dates: the first column, or one headed as dates.</summary>
internal static class DatesAsNumbers
{
    public static TimeAxis? Find(DateSurvey survey)
    {
        int column = survey.Sheet.FilledColumns.Where(column => Fits(survey, column)).OrderByDescending(survey.IsHeaded).FirstOrDefault(-1);
        if (column < 0)
            return null;
        bool isHeaded = survey.IsHeaded(column);
        bool textDatesAreFew = survey.MostDates < survey.Sample.Length / 4 || (survey.MostDates < 3 && isHeaded);
        return textDatesAreFew ? DateColumn.Read(survey.Sheet, column, survey.Order, isHeaded) : null;
    }

    private static bool Fits(DateSurvey survey, int column)
    {
        bool isHeaded = survey.IsHeaded(column);
        if (!isHeaded && column > 0)
            return false;
        Cell[] numbers = [.. survey.Cells(column).Where(cell => cell.IsNumber)];
        return numbers.Length > 0 && Array.TrueForAll(numbers, cell => WrittenDate.FromNumber(cell, isHeaded) is not null);
    }
}
