namespace RateHpc.Cli;

/// <summary>The overrides for one input file. All but a series' have their file's flag as a prefix.</summary>
internal sealed record LayoutFlags(string Prefix, bool HasDates)
{
    public static LayoutFlags Series => new("", HasDates: true);

    public static LayoutFlags Curve => new("curve-", HasDates: true);

    public static LayoutFlags Portfolio => new("portfolio-", HasDates: false);

    public static LayoutFlags Quotes => new("quotes-", HasDates: false);

    public static LayoutFlags Fixings => new("fixings-", HasDates: true);

    public static LayoutFlags Vols => new("vols-", HasDates: false);

    public Flag[] Flags =>
        FlagTopic.Reading.Of([
            new(Prefix + "sheet", "NAME", "One sheet, file of a zip or JSON array, by name or number."),
            new(Prefix + "header-row", "N", "The line or row that names the columns."),
            .. HasDates ? DateFlags : [],
            new(Prefix + "missing", "MARK", "A further mark for a missing value. Repeat it for more.", FlagKind.Repeated),
            new(Prefix + "encoding", "NAME", "Of text, such as windows-1250."),
            new(Prefix + "separator", "MARK", "Between cells: one character, tab or space."),
        ]);

    private Flag[] DateFlags =>
        [
            new(Prefix + "date-column", "NAME", "The column of dates: its header, number or letter."),
            new(Prefix + "date-format", "FORMAT", "Such as dd.MM.yyyy or %d.%m.%Y."),
            new(Prefix + "time-zone", "ZONE", "Of Parquet and Arrow timestamps, such as Asia/Tokyo."),
        ];

    public FileLayout Read(CommandFlags flags) =>
        new()
        {
            Sheet = flags.Given(Prefix + "sheet"),
            HeaderRow = flags.Int(Prefix + "header-row", most: int.MaxValue),
            DateColumn = flags.Given(Prefix + "date-column"),
            DateFormat = flags.Given(Prefix + "date-format"),
            TimeZone = flags.Given(Prefix + "time-zone"),
            Missing = flags.All(Prefix + "missing"),
            Encoding = flags.Given(Prefix + "encoding"),
            Separator = flags.Given(Prefix + "separator") switch
            {
                null => null,
                "tab" or "\\t" => '\t',
                "space" => ' ',
                [var mark] => mark,
                _ => throw flags.Refusal(Prefix + "separator", "one character, tab or space"),
            },
        };

    /// <summary>Does the work, with the options in its refusal named as this file's flags.</summary>
    public T Reading<T>(Func<T> read) => InvalidInputException.Reworded(message => OptionNames.AsFlags(message, Prefix), read);

    public Notice Reworded(Notice notice) => notice with { Message = OptionNames.AsFlags(notice.Message, Prefix) };
}
