namespace RateHpc.Data;

/// <summary>When each observation of a series was made: day numbers, the file's own times, or the rows counted from 1.</summary>
internal sealed record RowTimes(double[] Values, bool Dated)
{
    public static RowTimes Of(RateSeries series) => new(series.Times, series.Dated);

    public static RowTimes Of(IReadOnlyList<DateOnly>? dates, int count) =>
        new([.. Enumerable.Range(0, count).Select(row => (double)(dates?[row].DayNumber ?? row + 1))], dates is not null);
}
