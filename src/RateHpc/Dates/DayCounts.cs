namespace RateHpc;

/// <summary>How the days between two dates become years of interest.</summary>
public enum DayCountBasis
{
    /// <summary>act/act-icma: days over those of each regular period, and over the periods in a year.</summary>
    ActActIcma,

    /// <summary>act/360.</summary>
    Act360,

    /// <summary>act/365f.</summary>
    Act365Fixed,

    /// <summary>30/360, the bond basis: the 31st counts as the 30th, at the end only if the start is then the 30th.</summary>
    Thirty360,

    /// <summary>30e/360: the 31st always counts as the 30th.</summary>
    ThirtyE360,
}

internal static class DayCounts
{
    public static DayCountBasis Parse(string name) =>
        name.Trim().ToLowerInvariant().Replace("actual", "act", StringComparison.Ordinal) switch
        {
            "act/act-icma" or "icma" => DayCountBasis.ActActIcma,
            "act/360" or "act360" => DayCountBasis.Act360,
            "act/365f" or "act365f" or "act/365" or "act365" => DayCountBasis.Act365Fixed,
            "30/360" => DayCountBasis.Thirty360,
            "30e/360" => DayCountBasis.ThirtyE360,
            _ => throw new InvalidInputException(
                $"There is no day count '{name}'.{Names.Suggest(name, ["act/360", "act/365f", "30/360", "30e/360", "act/act-icma", "icma"])} "
                    + "Choose from act/360, act/365f, 30/360, 30e/360 and act/act-icma."
            ),
        };

    /// <summary>For every basis that needs no schedule.</summary>
    public static double Fraction(DayCountBasis basis, DateOnly start, DateOnly end) =>
        basis switch
        {
            DayCountBasis.Act360 => (end.DayNumber - start.DayNumber) / 360.0,
            DayCountBasis.Act365Fixed => Days.YearsBetween(start, end),
            DayCountBasis.Thirty360 => Thirty(start, end, capsEnd: start.Day >= 30),
            DayCountBasis.ThirtyE360 => Thirty(start, end, capsEnd: true),
            _ => throw new ArgumentOutOfRangeException(nameof(basis)),
        };

    /// <summary>Over regular periods of so many months, rolled from the anchor.</summary>
    public static double Icma(DateOnly start, DateOnly end, DateOnly anchor, int months, bool endOfMonth)
    {
        (int Whole, double Part) PeriodsTo(DateOnly date)
        {
            DateOnly Bound(int k) => Days.Rolled(anchor, k * months, endOfMonth);
            int whole = (12 * (date.Year - anchor.Year) + date.Month - anchor.Month) / months;
            while (Bound(whole) > date)
                whole--;
            int from = Bound(whole).DayNumber;
            return (whole, (double)(date.DayNumber - from) / (Bound(whole + 1).DayNumber - from));
        }
        var first = PeriodsTo(start);
        var last = PeriodsTo(end);
        return (last.Whole - first.Whole + (last.Part - first.Part)) * months / 12;
    }

    private static double Thirty(DateOnly start, DateOnly end, bool capsEnd)
    {
        int days = (capsEnd ? Math.Min(end.Day, 30) : end.Day) - Math.Min(start.Day, 30);
        return (360 * (end.Year - start.Year) + 30 * (end.Month - start.Month) + days) / 360.0;
    }
}
