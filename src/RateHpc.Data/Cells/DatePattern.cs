using System.Globalization;
using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>A format of dates that the caller gives: with the codes of strftime, or with letters as in dd.MM.yyyy.</summary>
internal sealed partial class DatePattern
{
    private readonly Regex _shape;

    public DatePattern(string format)
    {
        string codes = format.Contains('%', StringComparison.Ordinal) ? format : InCodes(format);
        string shape = Code().Replace(codes.Trim(), match => Shape(match.Value, format));
        _shape = new($"^{shape}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);
        if (!_shape.GetGroupNames().Contains("year"))
            throw new InvalidInputException($"The date format {format} has no year. Give options.Layout.DateFormat such as dd.MM.yyyy.");
    }

    /// <summary>Null for a cell of another shape. A typed date needs no format.</summary>
    public WrittenDate? Parse(Cell cell)
    {
        if (cell is { Kind: CellKind.Date, IsTyped: true })
            return WrittenDate.Parse(cell);
        if (cell.Text.Length > 80 || _shape.Match(cell.Text) is not { Success: true } match)
            return null;
        int? Part(string name) => match.Groups[name] is { Success: true } group ? (int)NumberText.ToDouble(group.Value) : null;
        int year = Part("year")!.Value;
        if (Part("ordinal") is { } ordinal)
            return OnOrdinal(year, ordinal);
        if (Part("week") is { } week)
            return OnWeek(year, week);
        int? named = match.Groups["name"] is { Success: true } name ? MonthNames.NumberOf(Words.Fold(name.Value)) : null;
        int month = Part("month") ?? named ?? 3 * Part("quarter") - 2 ?? 1;
        return new(year, month, Part("day") ?? 1, DateOrder.Ymd, IsPeriod: Part("day") is null);
    }

    private static WrittenDate OnOrdinal(int year, int ordinal) =>
        WrittenDate.FullYear(year) is >= 1000 and var full && ordinal >= 1 && ordinal <= new DateOnly(full, 12, 31).DayOfYear
            ? WrittenDate.Of(new DateOnly(full, 1, 1).AddDays(ordinal - 1))
            : WrittenDate.NoDay;

    /// <summary>An ISO week stands for its Monday.</summary>
    private static WrittenDate OnWeek(int year, int week) =>
        WrittenDate.FullYear(year) is >= 1000 and var full && week >= 1 && week <= ISOWeek.GetWeeksInYear(full)
            ? WrittenDate.Of(ISOWeek.ToDateOnly(full, week, DayOfWeek.Monday))
            : WrittenDate.NoDay;

    /// <summary>mm is the minutes after an hour, and else the month, as in Excel.</summary>
    private static string InCodes(string format) =>
        Letters().Replace(format, match => match.Value.ToLowerInvariant() switch
        {
            ['\'' or '"', .., _] => match.Value[1..^1],
            "yyyy" => "%Y",
            "yy" => "%y",
            "mmm" or "mmmm" => "%b",
            "mm" when format.AsSpan(0, match.Index).ContainsAny('H', 'h') && match.Value == "mm" => "%M",
            "m" or "mm" => "%m",
            "d" or "dd" => "%d",
            "ddd" or "dddd" or "tt" => "%a",
            "q" => "%q",
            _ => "%H",
        });

    private static string Shape(string code, string format) =>
        code switch
        {
            "%Y" or "%G" => "(?<year>[0-9]{4})",
            "%y" => "(?<year>[0-9]{2})",
            "%m" or "%-m" => "(?<month>[0-9]{1,2})",
            "%b" or "%B" => @"(?<name>\p{L}+)\.?",
            "%d" or "%-d" or "%e" => "(?<day>[0-9]{1,2})",
            "%q" => "(?<quarter>[0-9])",
            "%j" => "(?<ordinal>[0-9]{1,3})",
            "%V" => "(?<week>[0-9]{1,2})",
            "%H" or "%I" or "%M" or "%S" => "[0-9]{1,2}",
            "%f" => "[0-9]+",
            "%a" or "%A" or "%p" or "%Z" => @"\p{L}+\.?",
            "%z" => "(Z|[-+][0-9:]+)",
            ['%', ..] => throw new InvalidInputException($"The date format {format} has the unknown code {code}."),
            " " => " +",
            _ => Regex.Escape(code),
        };

    [GeneratedRegex("%-?.?|.", RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex("'[^']*'|\"[^\"]*\"|yyyy|yy|YYYY|YY|M{1,4}|m{1,4}|d{1,4}|D{1,4}|q|[Hh]{1,2}|ss|tt")]
    private static partial Regex Letters();
}
