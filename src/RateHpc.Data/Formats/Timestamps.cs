using NodaTime;
using NodaTime.Text;

namespace RateHpc.Data;

/// <summary>The days on which timestamps fall.</summary>
internal static class Timestamps
{
    /// <summary>Instants are in UTC, and the zone is the one that the file states for them. Other timestamps are local already.</summary>
    public static List<Cell> ToDates(List<DateTime?> moments, bool areInstants, string? zone, string name, Sheet sheet)
    {
        var toLocal = areInstants ? ToLocal([.. moments.OfType<DateTime>()], zone, name, sheet) : time => time;
        return moments.ConvertAll(moment => moment is { } time ? Cell.Of(DateOnly.FromDateTime(toLocal(time))) : default);
    }

    private static Func<DateTime, DateTime> ToLocal(DateTime[] instants, string? stated, string name, Sheet sheet)
    {
        string subject = $"zone of {Cell.Quote(name)}";
        string? given = sheet.Reading.Layout.TimeZone;

        // Many writers state UTC for every instant, so it says less than another zone does.
        if ((given ?? (IsUtc(stated) ? null : stated)) is { } id)
        {
            sheet.Explain(subject, id, given is null ? "the file states it" : Decision.Given);
            return InZone(id, sheet);
        }
        string remedy = sheet.Reading.Remedy("For another zone, give options.Layout.TimeZone.");
        if (AreLocalMidnights(instants, needsCalendar: stated is not null))
        {
            sheet.Explain(subject, "east of Greenwich", "its times are local midnights");
            sheet.Assume($"The column {name} holds local midnights in UTC; each is read as the local day.{remedy}");
            return time => time.AddHours(13);
        }
        sheet.Explain(subject, "UTC", stated is null ? "the file states none" : "the file states it");
        return time => time;
    }

    private static bool IsUtc(string? zone) => zone?.ToUpperInvariant() is "UTC" or "ETC/UTC" or "GMT" or "Z" or "+00:00";

    /// <summary>The rules come with the library, so every machine gives the same days.</summary>
    private static Func<DateTime, DateTime> InZone(string id, Sheet sheet)
    {
        var offset = OffsetPattern.GeneralInvariantWithZ.Parse(id);
        var zone = offset.Success ? DateTimeZone.ForOffset(offset.Value) : DateTimeZoneProviders.Tzdb.GetZoneOrNull(id);
        if (zone is null)
            throw new InvalidInputException(
                $"The time zone {Cell.Quote(id)} for {sheet.Source} is unknown. Give options.Layout.TimeZone a name such as Europe/Berlin, or an offset such as +01:00."
            );
        return time => Instant.FromDateTimeUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc)).InZone(zone).ToDateTimeUnspecified();
    }

    /// <summary>
    /// Midnight east of Greenwich is stored in UTC as the day before. The calendar shows it: such times fall on Sundays and never on
    /// Fridays, or late on the last days of months. Failing that, whole hours from 21:00 on do, unless they keep to the working week.
    /// </summary>
    private static bool AreLocalMidnights(DateTime[] times, bool needsCalendar)
    {
        if (!times.Any(time => time.Hour >= 11) || times.Any(time => time.Ticks % (15 * TimeSpan.TicksPerMinute) != 0))
            return false;
        bool areLate = times.All(time => time.Hour is >= 21 or 0);
        bool FallOn(DayOfWeek day) => times.Any(time => time.Hour >= 11 && time.DayOfWeek == day);
        bool weeksStartEarly = FallOn(DayOfWeek.Sunday) && !FallOn(DayOfWeek.Friday) && (areLate || times.All(time => time.Hour >= 11));
        bool monthsStartEarly = areLate && times.Length > 2 && times.All(time => time.AddHours(3).Day == 1);
        bool keepToTheWeek = FallOn(DayOfWeek.Friday) && !FallOn(DayOfWeek.Saturday) && !FallOn(DayOfWeek.Sunday);
        return weeksStartEarly || monthsStartEarly || (areLate && !needsCalendar && !keepToTheWeek);
    }
}
