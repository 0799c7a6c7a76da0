using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>Takes apart a date that is written in numbers and words, in no given format.</summary>
internal static partial class DateText
{
    /// <summary>Null for a text of another shape.</summary>
    public static WrittenDate? Parse(string written)
    {
        var numbers = new List<string>();
        int month = 0;
        char marker = ' ';
        string text = TimeOfDay().Replace(written, "");
        foreach (string token in Tokens().Matches(Words.Fold(text)).Select(match => match.Value))
        {
            if (char.IsAsciiDigit(token[0]))
                numbers.Add(token);
            else if (token is "q" or "m")
                marker = token[0];
            else if (MonthNames.NumberOf(token) is > 0 and var named)
                month = named;
            else if (!Filler().IsMatch(token))
                return null;
        }
        if (numbers is [{ Length: 8 } packed] && month == 0)
            numbers = [packed[..4], packed[4..6], packed[6..]];
        if (numbers.Exists(number => number.Length is 3 or > 4))
            return null;
        int[] values = [.. numbers.Select(number => (int)NumberText.ToDouble(number))];
        int yearAt = numbers.FindIndex(number => number.Length == 4);
        if (month > 0)
            return InNamedMonth(values, month, yearAt);
        if (values.Length == 2 && yearAt >= 0)
            return Period(values[yearAt], values[1 - yearAt], isQuarter: marker == 'q');
        if (values is not [var first, var second, var third] || yearAt == 1 || marker != ' ')
            return null;
        return new(first, second, third, yearAt == 0 ? DateOrder.Ymd : null, Dotted: text.Contains('.', StringComparison.Ordinal));
    }

    /// <summary>Of two numbers the first is the day, unless it has four digits or is too large for one.</summary>
    private static WrittenDate? InNamedMonth(int[] values, int month, int yearAt) =>
        values switch
        {
            [var year] => new(year, month, 1, DateOrder.Ymd, IsPeriod: true),
            [var year, var day] when yearAt == 0 || year > 31 => new(year, month, day, DateOrder.Ymd),
            [var day, var year] => new(year, month, day, DateOrder.Ymd),
            _ => null,
        };

    /// <summary>Such as 2024-03, 2024M03 or Q1 2024.</summary>
    private static WrittenDate? Period(int year, int number, bool isQuarter) =>
        number <= 12 ? new(year, isQuarter ? 3 * number - 2 : number, 1, DateOrder.Ymd, IsPeriod: true) : null;

    [GeneratedRegex(@"[T ,]+[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? ?([AaPp][Mm])? ?(Z|UTC|GMT|[-+][0-9]{2}(:?[0-9]{2})?)?$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Tokens();

    [GeneratedRegex(
        "^(st|nd|rd|th|er|de|del|of|年|月|日|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|mo|di|mi|do|fr|sa|so|(mon|diens|donners|frei|sams|sonn)tag|mittwoch|(lun|mar|mercre|jeu|vendre|same)di|dimanche)$"
    )]
    private static partial Regex Filler();
}
