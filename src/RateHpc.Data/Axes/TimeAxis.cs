namespace RateHpc.Data;

/// <summary>
/// The column that says when. Times holds a day number or a time for each row, and null for rows that are not observations.
/// </summary>
internal sealed record TimeAxis(Sheet Sheet, int Column, double?[] Times, bool Dated)
{
    /// <summary>Each rule knows one way of writing dates, and gives null for any other. The first that answers holds.</summary>
    private static readonly Func<DateSurvey, TimeAxis?>[] Rules =
    [
        GivenDates.Find,
        DatesAlongARow.Find,
        YearsAlongARow.Find,
        DatesInParts.Find,
        FiscalYears.Find,
        YearPointPeriod.Find,
        DatesAsNumbers.Find,
        DatesDownAColumn.Find,
    ];

    /// <summary>Further columns that belong to the date: its month and day.</summary>
    public int[] Parts { get; init; } = [];

    /// <summary>Rows that have a date, but are no observations and have been named as such.</summary>
    public HashSet<int> LeftOut { get; init; } = [];

    /// <summary>Why this column was taken.</summary>
    public string Evidence { get; init; } = "";

    public static TimeAxis Find(Sheet sheet, DateOrder? order)
    {
        var survey = new DateSurvey(sheet, order);
        var axis = Rules.Select(rule => rule(survey)).FirstOrDefault(axis => axis is not null) ?? NoDates.Of(survey);
        axis.Explain();
        return MixedPeriods.LeaveOut(axis);
    }

    private void Explain()
    {
        Sheet.Explain(Dated ? "dates" : "times", Column < 0 ? "the order of the rows" : Sheet.NameOf(Column), Evidence);
        int last = Array.FindLastIndex(Times, time => time is not null);
        if (!Dated || last < 0 || Parts.Length > 0)
            return;
        string format = Sheet.Reading.DatePattern is null ? "" : Decision.Given;
        Sheet.Explain("date format", $"{Sheet[last, Column].Quoted} is {RateSeries.Describe(Times[last]!.Value, dated: true)}", format);
    }
}
