using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>The order of the parts of a date written in numbers alone.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day.</summary>
    Ymd,
}

/// <summary>The numbers of a date. Order is null where only the rest of the column can tell it.</summary>
internal readonly partial record struct WrittenDate(
    int First,
    int Second,
    int Third,
    DateOrder? Order,
    bool IsPeriod = false,
    bool Dotted = false
)
{
    /// <summary>The starts of month names in English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages and Polish.</summary>
    private static readonly string[][] Months =
    [
        .. new[]
        {
            "january januar janvier enero gennaio janeiro januari janner tammikuuta styczen",
            "february februar fevrier febrero febbraio fevereiro februari helmikuuta luty",
            "march marz maerz mrz mars marzo marco maart mrt marts maaliskuuta marzec",
            "april avril abril aprile huhtikuuta kwiecien",
            "may mai mayo maggio maio mei maj toukokuuta",
            "june juni juin junio giugno junho kesakuuta czerwiec",
            "july juli juillet julio luglio julho heinakuuta lipiec",
            "august aout agosto augustus augusti elokuuta sierpien",
            "september septembre septiembre settembre setembro syyskuuta wrzesien",
            "october oktober octobre octubre ottobre outubro lokakuuta pazdziernik",
            "november novembre noviembre novembro marraskuuta listopad",
            "december dezember decembre diciembre dicembre dezembro desember joulukuuta grudzien",
        }.Select(names => names.Split(' ')),
    ];

    /// <summary>Null for a cell that is not shaped like a date. The shape may still name no day, as 31.2.2024 does.</summary>
    public static WrittenDate? Parse(Cell cell)
    {
        if (cell.Kind == CellKind.Date)
            return Of(DateOnly.FromDayNumber((int)cell.Value));
        if (cell is not { Kind: CellKind.Text, Text: { Length: >= 5 and <= 48 } text } || !text.AsSpan().ContainsAnyInRange('0', '9'))
            return null;
        if (EraDate.Parse(text) is { } inEra)
            return inEra;
        var numbers = new List<string>();
        int month = 0;
        char marker = ' ';
        text = TimeOfDay().Replace(text, "");
        foreach (string token in Tokens().Matches(Words.Fold(text)).Select(match => match.Value))
        {
            if (char.IsAsciiDigit(token[0]))
                numbers.Add(token);
            else if (token is "q" or "m")
                marker = token[0];
            else if (MonthOf(token) is > 0 and var named)
                month = named;
            else if (!Filler().IsMatch(token))
                return null;
        }
        if (numbers is [{ Length: 8 } packed] && month == 0)
            numbers = [packed[..4], packed[4..6], packed[6..]];
        if (numbers.Exists(number => number.Length is 3 or > 4))
            return null;
        int[] values = [.. numbers.Select(number => (int)NumberText.ToDouble(number))];
        int longAt = numbers.FindIndex(number => number.Length == 4);
        return (values, month) switch
        {
            ([var year], > 0) => new(year, month, 1, DateOrder.Ymd, IsPeriod: true),
            ([var a, var b], > 0) => longAt == 0 || a > 31 ? new(a, month, b, DateOrder.Ymd) : new(b, month, a, DateOrder.Ymd),
            ([_, _], 0) when longAt >= 0 && values[1 - longAt] <= 12 => new(
                values[longAt],
                marker == 'q' ? 3 * values[1 - longAt] - 2 : values[1 - longAt],
                1,
                DateOrder.Ymd,
                IsPeriod: true
            ),
            ([var a, var b, var c], 0) when longAt != 1 && marker == ' ' => new(
                a,
                b,
                c,
                longAt == 0 ? DateOrder.Ymd : null,
                Dotted: text.Contains('.', StringComparison.Ordinal)
            ),
            _ => null,
        };
    }

    /// <summary>Of text, a typed date or a number.</summary>
    public static WrittenDate? InAnyForm(Cell cell, bool headed) => Parse(cell) ?? FromNumber(cell, headed);

    /// <summary>An Excel serial, yyyymmdd, or where the header says that it is a date, yyyymm, a year, or Unix seconds or milliseconds.</summary>
    public static WrittenDate? FromNumber(Cell cell, bool headed) =>
        cell.Kind != CellKind.Number
            ? null
            : (int)Math.Clamp(cell.Value, 0, 1e9) switch
            {
                >= 10_000 and <= 73_050 and var serial => Of(new DateOnly(1899, 12, 30).AddDays(serial)),
                >= 18_000_101 and <= 21_991_231 and var packed => new(packed / 10_000, packed / 100 % 100, packed % 100, DateOrder.Ymd),
                >= 180_001 and <= 219_912 and var packed when headed => new(packed / 100, packed % 100, 1, DateOrder.Ymd, IsPeriod: true),
                >= 1800 and <= 2199 and var year when headed && year == cell.Value => new(year, 1, 1, DateOrder.Ymd, IsPeriod: true),
                >= 300_000_000 when headed && (cell.Value < 4e9 ? cell.Value : cell.Value / 1000) is >= 3e8 and < 4e9 and var seconds => Of(
                    DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(seconds))
                ),
                _ => null,
            };

    /// <summary>The day number, or null if there is no such day. Two-digit years run from 1950 to 2049.</summary>
    public int? Day(DateOrder columnOrder)
    {
        var (written, month, day, _, _, _) = YearFirst(columnOrder);
        int year = FullYear(written);
        return year is >= 1000 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : null;
    }

    public WrittenDate YearFirst(DateOrder columnOrder) =>
        (Order ?? columnOrder) switch
        {
            DateOrder.Dmy => new(Third, Second, First, DateOrder.Ymd),
            DateOrder.Mdy => new(Third, First, Second, DateOrder.Ymd),
            _ => this with { Order = DateOrder.Ymd },
        };

    /// <summary>Shaped like a date, but naming no day.</summary>
    public static WrittenDate NoDay => new(2000, 0, 0, DateOrder.Ymd);

    public static int FullYear(int year) =>
        year switch
        {
            < 50 => 2000 + year,
            < 100 => 1900 + year,
            _ => year,
        };

    public static WrittenDate Of(DateOnly date) => new(date.Year, date.Month, date.Day, DateOrder.Ymd);

    /// <summary>From 1, or 0 for a word that starts no month's name, or several.</summary>
    public static int MonthOf(string token)
    {
        bool Fits(string[] names) => token.Length >= 3 && Array.Exists(names, name => name.StartsWith(token, StringComparison.Ordinal));
        int first = Array.FindIndex(Months, Fits);
        return token == "mar" ? 3
            : first == Array.FindLastIndex(Months, Fits) ? first + 1
            : 0;
    }

    [GeneratedRegex(@"[T ,]+[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? ?([AaPp][Mm])? ?(Z|UTC|GMT|[-+][0-9]{2}(:?[0-9]{2})?)?$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Tokens();

    [GeneratedRegex(
        "^(st|nd|rd|th|er|de|del|of|年|月|日|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|mo|di|mi|do|fr|sa|so|(mon|diens|donners|frei|sams|sonn)tag|mittwoch|(lun|mar|mercre|jeu|vendre|same)di|dimanche)$"
    )]
    private static partial Regex Filler();
}
