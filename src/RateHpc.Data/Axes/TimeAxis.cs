namespace RateHpc.Data;

/// <summary>
/// The column that says when. Times holds a day number or a time for each row, and null for rows that are not observations.
/// </summary>
internal sealed record TimeAxis(Sheet Sheet, int Column, double?[] Times, bool Dated)
{
    /// <summary>Each rule knows one way of writing dates, and gives null for any other. The first that answers holds.</summary>
    private static readonly Func<DateSurvey, TimeAxis?>[] Rules =
    [
        DatesAlongARow.Find,
        DatesInParts.Find,
        DatesAsNumbers.Find,
        DatesDownAColumn.Find,
    ];

    /// <summary>Further columns that belong to the date: its month and day.</summary>
    public int[] Parts { get; init; } = [];

    public static TimeAxis Find(Sheet sheet, DateOrder? order)
    {
        var survey = new DateSurvey(sheet, order);
        return Rules.Select(rule => rule(survey)).FirstOrDefault(axis => axis is not null) ?? NoDates.Of(survey);
    }
}
