using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>Lengths of time in names and cells, as years.</summary>
internal static partial class Tenors
{
    private const string Years = "y|yrs?|years?|j|jahre?|ans?|anos?|anni|v";
    private const string Months = "m|mos?|mths?|months?|monate?|mois|mes|meses|mesi|kk|[かヶカ个]月";
    private static readonly string[] Counts = "one two three four five six seven eight nine ten eleven twelve".Split(' ');

    /// <summary>The one tenor that a name mentions: 3M, 3 Month, ecb_3m and "3 kk" all give 0.25, and 1Y6M gives 1.5.</summary>
    public static double? Of(string name)
    {
        if (name.Length > Words.LongestTitle)
            return null;
        string text = Compound().Replace(InDigits(Words.Fold(name)), InMonths);
        return Simple().Matches(text).Select(YearsOf).Distinct().ToArray() is [var only] ? only : null;
    }

    /// <summary>A tenor and no more, such as 3M, "3 Month" or "1 year 6 months".</summary>
    public static bool IsBare(string name) =>
        name is [>= '0' and <= '9', ..]
        && Of(name) is not null
        && Words.Spaced(Compound().Replace(Words.Fold(name), InMonths)).Split(' ').Length <= 2;

    /// <summary>Null if the text has anything besides the tenor.</summary>
    public static double? Exactly(string text)
    {
        string tenor = Compound().Replace(Words.Fold(text.Trim()), InMonths);
        return Simple().Match(tenor) is { Success: true } match && match.Length == tenor.Length ? YearsOf(match) : null;
    }

    /// <summary>Years from a number, a fraction such as 1/12, or a tenor.</summary>
    public static double? Maturity(Cell cell)
    {
        if (cell.Kind == CellKind.Number)
            return cell.Value;
        return
            Array.ConvertAll(cell.Text.Split('/', 3), NumberText.Parse)
                is [{ Kind: CellKind.Number } count, { Kind: CellKind.Number, Value: > 0 } parts]
            ? count.Value / parts.Value
            : Of(cell.Text);
    }

    private static double YearsOf(Match match)
    {
        double count = NumberText.ToDouble(match.Groups["count"].Value.Replace(',', '.'));
        if (match.Groups["years"].Success)
            return count;
        if (match.Groups["months"].Success)
            return count / 12;
        return match.Groups["weeks"].Success ? count / 52 : count / 365;
    }

    private static string InMonths(Match match) =>
        Invariant($"{12 * NumberText.ToDouble(match.Groups["years"].Value) + NumberText.ToDouble(match.Groups["months"].Value)}m");

    /// <summary>"six-month" and the code M06 both become 6 months.</summary>
    private static string InDigits(string name) =>
        TenorCode().Replace(CountWord().Replace(name, word => Invariant($"{Array.IndexOf(Counts, word.Value) + 1}")), "$2$1");

    [GeneratedRegex(@"\b(one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)\b")]
    private static partial Regex CountWord();

    [GeneratedRegex(@"(?<=\.)([wmy])([0-9]{2})(?=\.)")]
    private static partial Regex TenorCode();

    /// <summary>In T10Y3M the two are a spread, and in "swap 10Y 6M" the second is the index, so those are no sums.</summary>
    [GeneratedRegex(
        $"((?<![a-z0-9.,])(?<years>[0-9]{{1,3}})(({Years}|年)| ?(years?|jahre?|ans?),? (and |und |et )?)|^(?<years>[0-9]{{1,3}}) ?({Years}) )"
            + $"(?<months>1[01]|0?[0-9])[ -]?({Months})(?![a-z0-9])"
    )]
    private static partial Regex Compound();

    /// <summary>The second half of 5Y5Y or T10Y3M is no tenor by itself. 2024年 is a date.</summary>
    [GeneratedRegex(
        "(?<![0-9]|[0-9][ymw])(?<count>[0-9]{1,4}([.,][0-9]{1,4})?)[ _-]*"
            + $"((?<years>{Years}|(?<![0-9]{{3}})年)|(?<months>{Months})|(?<weeks>w|wks?|weeks?|wochen?|semanas?|semaines?|vko)|d|days?|tage?|dias?|jours?)"
            + "(?![a-z0-9])"
    )]
    private static partial Regex Simple();
}
