namespace RateHpc.Data;

/// <summary>A history of one rate, oldest first, as decimals.</summary>
public sealed class RateSeries
{
    internal RateSeries(string name, RowTimes when, double[] values)
    {
        Name = name;
        When = when;
        Values = values;
    }

    /// <summary>The name that the file gives it.</summary>
    public string Name { get; }

    /// <summary>The rates.</summary>
    public ReadOnlySpan<double> Rates => Values;

    /// <summary>The date of each rate; null for a series without dates.</summary>
    public IReadOnlyList<DateOnly>? Dates => field ??= Dated ? Array.ConvertAll(Times, day => DateOnly.FromDayNumber((int)day)) : null;

    /// <summary>
    /// Years between observations: 1/250 for business days, 1/365 for calendar days, 1/52, 1/12, ¼ or 1. Rows that are only numbered
    /// count as business days.
    /// </summary>
    public double Dt
    {
        get
        {
            if (!Dated)
                return Times.All(double.IsInteger) ? 1.0 / 250 : Math.Round(Spacing, 12);
            return Spacing switch
            {
                < 4 => HasWeekends ? 1.0 / 365 : 1.0 / 250,
                >= 6 and <= 8 => 1.0 / 52,
                >= 13 and <= 16 => 1.0 / 26,
                >= 27 and var days => Math.Round(days / 30.4375) / 12,
                var days => days / 365.25,
            };
        }
    }

    /// <summary>What the reader assumed, and what looked wrong: guessed units, long gaps, slipped decimal points.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>The <see cref="Notices"/> as text.</summary>
    public IReadOnlyList<string> Notes => field ??= [.. Notices.Select(notice => notice.ToString())];

    /// <summary>Day numbers, or the file's own times.</summary>
    internal double[] Times => When.Values;

    internal RowTimes When { get; }

    internal double[] Values { get; }

    internal bool Dated => When.Dated;

    internal string Units { get; init; } = "decimal";

    internal string UnitEvidence { get; init; } = "";

    /// <summary>Those of its notices that doubt how its numbers were read, and so concern a single date too.</summary>
    internal IReadOnlyList<Notice> Doubts { get; init; } = [];

    /// <summary>Rows that were left out because they had no value, or repeated another.</summary>
    internal (int Missing, int Repeated) Skipped { get; init; }

    /// <summary>The median distance between observations.</summary>
    internal double Spacing => When.Spacing;

    private bool HasWeekends => Dates!.Count(date => date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday) > 0.2 * Times.Length;

    internal string Describe(double time) => Describe(time, Dated);

    internal static string Describe(double time, bool dated) => dated ? $"{DateOnly.FromDayNumber((int)time):O}" : Invariant($"{time:G8}");
}
