namespace RateHpc.Data;

/// <summary>When each observation of a series was made: day numbers, the file's own times, or the rows counted from 1.</summary>
internal sealed record RowTimes(double[] Values, bool Dated)
{
    private double _spacing = double.NaN;

    public static RowTimes Unknown => new([], Dated: true);

    /// <summary>The median distance between observations.</summary>
    public double Spacing => double.IsNaN(_spacing) ? _spacing = MedianDistance() : _spacing;

    public static RowTimes Of(IReadOnlyList<DateOnly>? dates, int count) =>
        new([.. Enumerable.Range(0, count).Select(row => (double)(dates?[row].DayNumber ?? row + 1))], dates is not null);

    public double? At(int row) => row < Values.Length ? Values[row] : null;

    /// <summary>When so many further observations are likely to be made.</summary>
    public RowTimes Next(int count)
    {
        if (Dated)
        {
            var dates = FutureDates.After(Array.ConvertAll(Values, day => DateOnly.FromDayNumber((int)day)));
            return new([.. dates.Take(count).Select(date => (double)date.DayNumber)], Dated: true);
        }
        double spacing = Spacing;
        return new([.. Enumerable.Range(1, count).Select(step => Values[^1] + step * spacing)], Dated: false);
    }

    private double MedianDistance() =>
        Values.Length < 2 ? 1 : Values.Skip(1).Zip(Values, (later, earlier) => later - earlier).Order().ElementAt((Values.Length - 2) / 2);
}
