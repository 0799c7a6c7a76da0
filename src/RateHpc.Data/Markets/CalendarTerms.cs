namespace RateHpc.Data;

/// <summary>A calendar as its tables have described it so far. A later table adds to the lists.</summary>
internal sealed record CalendarTerms(string Name, DayOfWeek[] Weekend, HolidayRule[] Rules, DateOnly[] Holidays, DateOnly[] Open)
{
    public static readonly string[] Keys = ["like", "weekend", "rules", "holidays", "open"];

    private static readonly string[] RuleKeys =
    [
        "month",
        "day",
        "weekday",
        "nth",
        "easter",
        "observed",
        "from",
        "until",
        "except",
        "from-day",
    ];

    public static CalendarTerms Weekends { get; } = new("", [DayOfWeek.Saturday, DayOfWeek.Sunday], [], [], []);

    public CalendarTerms With(string name, TomlSection section) =>
        new(
            name,
            section.List("weekend", TomlSection.WordOf<DayOfWeek>) ?? Weekend,
            [
                .. Rules,
                .. section.List("rules", (_, rule) => InvalidInputException.Within("a rule", () => RuleOf(new(rule, RuleKeys)))) ?? [],
            ],
            [.. Holidays, .. section.List("holidays", TomlSection.DateOf) ?? []],
            [.. Open, .. section.List("open", TomlSection.DateOf) ?? []]
        );

    public BusinessCalendar ToCalendar() => new(Name, Weekend, Rules, Holidays, Open);

    private static HolidayRule RuleOf(TomlSection rule) =>
        DayOf(rule) with
        {
            Observed = rule.Word<Observance>("observed") ?? Observance.None,
            FromYear = rule.Whole("from", 1, 9999) ?? 0,
            UntilYear = rule.Whole("until", 1, 9999) ?? int.MaxValue,
            ExceptYears = rule.List("except", (key, year) => TomlSection.WholeOf(key, year, 1, 9999)) ?? [],
            FromDay = rule.Whole("from-day", 1, 31) ?? 0,
        };

    private static HolidayRule DayOf(TomlSection rule)
    {
        int? month = rule.Whole("month", 1, 12);
        int? day = rule.Whole("day", 1, DateTime.DaysInMonth(2000, month ?? 1));
        return (month, day, rule.Word<DayOfWeek>("weekday"), rule.Whole("nth", -5, 5), rule.Whole("easter", -100, 100)) switch
        {
            (not null, not null, null, null, null) => HolidayRule.OnDay(month.Value, day.Value),
            (not null, null, { } weekday, { } nth and not 0, null) => HolidayRule.OnWeekday(month.Value, weekday, nth),
            (null, null, null, null, { } days) => HolidayRule.FromEaster(days),
            _ => throw new InvalidInputException("Give month and day; or month, weekday and nth (1 is the first, -1 the last); or easter."),
        };
    }
}
