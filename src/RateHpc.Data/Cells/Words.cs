using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>What the words of headers and titles mean.</summary>
internal static partial class Words
{
    private const string Accented = "àáâãäåçčèéêëěìíîïñòóôõöøřšùúûüýžź",
        Plain = "aaaaaacceeeeeiiiinoooooorsuuuuyzz";

    private static readonly string[] Counts = "one two three four five six seven eight nine ten eleven twelve".Split(' ');

    /// <summary>Lower case without accents.</summary>
    public static string Fold(string text) =>
        string.Concat(
            text.ToLowerInvariant()
                .Select(letter => Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : letter)
        );

    /// <summary>A name as it is compared: without case, accents or spacing.</summary>
    public static string Key(string text) => string.Concat(Fold(text).Where(letter => !char.IsWhiteSpace(letter) && letter != '_'));

    /// <summary>The lower-case words of a header, one space apart.</summary>
    public static string Spaced(string text) => NotWord().Replace(Fold(text), " ").Trim();

    public static bool NamesDates(string header) => header.Length < 40 && DateHeader().IsMatch(Spaced(header));

    public static bool NamesSeries(string header) => header.Length < 40 && SeriesHeader().IsMatch(Spaced(header));

    public static bool NamesValues(string header) =>
        Spaced(header) is "value" or "obs value" or "rate" or "wert" or "valor" or "valeur" or "valore" or "yield" or "observation value";

    public static bool NamesRowCounter(string header) =>
        Spaced(header) is "" or "index" or "id" or "no" or "row" or "unnamed 0" or "index level 0";

    public static bool NamesMaturities(string header) => header.Length < 40 && MaturityHeader().IsMatch(Spaced(header));

    /// <summary>The power of ten that turns values into decimals, if the text states their unit. A unit after a number, as in "+ 50 bp", is that number's.</summary>
    public static int? UnitPlaces(string text)
    {
        text = text.Length > 400 ? "" : Quantity().Replace(Fold(text), " ");
        return PercentUnit().IsMatch(text) ? -2
            : BasisPointUnit().IsMatch(Spaced(text)) ? -4
            : DecimalUnit().IsMatch(text) ? 0
            : null;
    }

    /// <summary>The years of the one tenor that a name mentions: 3M, 3 Month, ecb_3m and "3 kk" all give 0.25.</summary>
    public static double? Tenor(string name)
    {
        double[] years =
        [
            .. TenorWords()
                .Matches(InDigits(Fold(name.Length > 400 ? "" : name)))
                .Select(match =>
                    NumberText.ToDouble(match.Groups["count"].Value.Replace(',', '.'))
                    / (
                        match.Groups["years"].Success ? 1
                        : match.Groups["months"].Success ? 12
                        : match.Groups["weeks"].Success ? 52
                        : 365
                    )
                )
                .Distinct(),
        ];
        return years is [var only] ? only : null;
    }

    /// <summary>A tenor and no more, such as 3M or "3 Month".</summary>
    public static bool IsBareTenor(string name) => name is [>= '0' and <= '9', ..] && Tenor(name) is not null && Spaced(name).Split(' ').Length <= 2;

    /// <summary>Whether the words stand in the text, whole and in order.</summary>
    public static bool Mentions(string text, string words) => $" {Spaced(text)} ".Contains($" {Spaced(words)} ", StringComparison.Ordinal);

    /// <summary>Years from a number, a fraction such as 1/12, or a tenor.</summary>
    public static double? Maturity(Cell cell) =>
        cell.Kind == CellKind.Number ? cell.Value
        : cell.Text.Split('/') is [var top, var bottom]
        && NumberText.Parse(top) is { Kind: CellKind.Number } count
        && NumberText.Parse(bottom) is { Kind: CellKind.Number, Value: > 0 } parts
            ? count.Value / parts.Value
        : Tenor(cell.Text);

    /// <summary>"six-month" and the code M06 both become 6 months.</summary>
    private static string InDigits(string name) =>
        TenorCode().Replace(CountWord().Replace(name, word => Invariant($"{Array.IndexOf(Counts, word.Value) + 1}")), "$2$1");

    [GeneratedRegex(@"\b(one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)\b")]
    private static partial Regex CountWord();

    [GeneratedRegex(@"(?<=\.)([wmy])([0-9]{2})(?=\.)")]
    private static partial Regex TenorCode();

    [GeneratedRegex(@"[0-9] ?(%|per ?cent|bps?\b|basis points?)")]
    private static partial Regex Quantity();

    [GeneratedRegex(@"[^\p{L}0-9]+")]
    private static partial Regex NotWord();

    [GeneratedRegex(
        @"^(\w+ ){0,2}(dates?|datum|fecha|dato|paivamaara|day|period[eo]?|timestamp|datetime)( \w+){0,3}(?<!format|code)$|^(data|tag|jour|dia|month|monat|mois|mes|year|jahr|zeit|zeitraum|time|t|asof|as of|index level 0)$"
    )]
    private static partial Regex DateHeader();

    [GeneratedRegex(
        @"^(series?|serie[sn]? (name|key|id|code)|key|name|code|codigo.*|ticker|symbol|id|variable|reihe|zeitreihe|index name)$"
    )]
    private static partial Regex SeriesHeader();

    [GeneratedRegex(
        @"^(time to )?(maturity|maturities|tenor|term|years?|months|days|laufzeit|plazo|echeance|t|time)( in)?( (years?|yrs?|y|months|days))?$"
    )]
    private static partial Regex MaturityHeader();

    [GeneratedRegex(@"%|per ?cent(?!il)|prozent|porcent|por ciento|pour ?cent|procent|prosent|(?<![a-z])pct(?![a-z])|^(pc|pc_?pa)$")]
    private static partial Regex PercentUnit();

    [GeneratedRegex(@"\b(bps?|basis points?|basispunkte)\b")]
    private static partial Regex BasisPointUnit();

    [GeneratedRegex(@"^decimals?$|[(\[]decimals?[)\]]|\b(in|as|units?:) decimals?\b|_decimal$")]
    private static partial Regex DecimalUnit();

    [GeneratedRegex(
        @"(?<![0-9])(?<count>[0-9]{1,4}([.,][0-9]{1,4})?)[ _-]*((?<years>y|yrs?|years?|j|jahre?|ans?|anos?|anni|v)|(?<months>m|mos?|mths?|months?|monate?|mois|mes|meses|mesi|kk)|(?<weeks>w|wks?|weeks?|wochen?|semanas?|semaines?|vko)|d|days?|tage?|dias?|jours?)(?![a-z0-9])"
    )]
    private static partial Regex TenorWords();
}
