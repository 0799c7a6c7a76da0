namespace RateHpc.Data;

internal static class Timestamps
{
    /// <summary>
    /// The days of timestamps. Midnight east of Greenwich is stored in UTC as the evening before. Such a column shows itself by
    /// whole hours from 21:00 on, or by afternoons that fall on Sundays and never on Fridays, and is moved to the next day.
    /// </summary>
    public static List<Cell> ToDates(List<DateTime?> moments, bool inUtc, string name, Sheet sheet)
    {
        DateTime[] known = [.. moments.OfType<DateTime>()];
        bool local =
            inUtc
            && known.Any(moment => moment.Hour >= 11)
            && known.All(moment => moment.Ticks % (15 * TimeSpan.TicksPerMinute) == 0)
            && (
                known.All(moment => moment.Hour is >= 21 or 0)
                || (
                    known.All(moment => moment.Hour >= 11 && moment.DayOfWeek != DayOfWeek.Friday)
                    && known.Any(moment => moment.DayOfWeek == DayOfWeek.Sunday)
                )
            );
        if (local)
            sheet.Assume($"The column {name} holds local midnights in UTC; each is read as the local day.");
        return moments.ConvertAll(moment =>
            moment is { } time ? Cell.Of(DateOnly.FromDateTime(local ? time.AddHours(13) : time)) : default
        );
    }
}
