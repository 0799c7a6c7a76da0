using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>What the words of headers and titles mean.</summary>
internal static partial class Words
{
    /// <summary>A longer text is prose, and is not searched for units, tenors or kinds.</summary>
    public const int LongestTitle = 400;

    /// <summary>A longer text is a title, and does not say what a column holds.</summary>
    private const int LongestHeader = 39;

    private const string Accented = "àáâãäåçčèéêëěìíîïñòóôõöøřšùúûüýžź";
    private const string Plain = "aaaaaacceeeeeiiiinoooooorsuuuuyzz";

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

    /// <summary>The same words one by one. A text that has none gives one empty word.</summary>
    public static string[] Of(string text) => Spaced(text).Split(' ');

    public static bool NamesDates(string header) => header.Length <= LongestHeader && DateHeader().IsMatch(Spaced(header));

    public static bool NamesSeries(string header) => header.Length <= LongestHeader && SeriesHeader().IsMatch(Spaced(header));

    public static bool NamesValues(string header) =>
        Spaced(header) is "value" or "obs value" or "rate" or "wert" or "valor" or "valeur" or "valore" or "yield" or "observation value";

    public static bool NamesRowCounter(string header) =>
        Spaced(header) is "" or "index" or "id" or "no" or "row" or "unnamed 0" or "index level 0";

    public static bool NamesMaturities(string header) => header.Length <= LongestHeader && MaturityHeader().IsMatch(Spaced(header));

    /// <summary>The power of ten that turns values into decimals, if the text states their unit. A unit after a number, as in "+ 50 bp", is that number's.</summary>
    public static int? UnitPlaces(string text)
    {
        text = text.Length > LongestTitle ? "" : Quantity().Replace(Fold(text), " ");
        if (PercentUnit().IsMatch(text))
            return PlacesOf.Percent;
        if (BasisPointUnit().IsMatch(Spaced(text)))
            return PlacesOf.BasisPoints;
        return DecimalUnit().IsMatch(text) ? PlacesOf.Decimals : null;
    }

    /// <summary>Whether the words stand in the text, whole and in order.</summary>
    public static bool Mentions(string text, string words) => $" {Spaced(text)} ".Contains($" {Spaced(words)} ", StringComparison.Ordinal);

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
        @"^(time to )?(maturity|maturities|tenor|term|years?|months|weeks|days|laufzeit|plazo|echeance|t|time|ttm)( in)?( (years?|yrs?|y|months|weeks|days|jahren?|monaten?))?$"
    )]
    private static partial Regex MaturityHeader();

    [GeneratedRegex(@"%|per ?cent(?!il)|prozent|porcent|por ciento|pour ?cent|procent|prosent|(?<![a-z])pct(?![a-z])|^(pc|pc_?pa)$")]
    private static partial Regex PercentUnit();

    [GeneratedRegex(@"\b(bps?|basis points?|basispunkte)\b")]
    private static partial Regex BasisPointUnit();

    [GeneratedRegex(@"^decimals?$|[(\[]decimals?[)\]]|\b(in|as|units?:) decimals?\b|_decimal$")]
    private static partial Regex DecimalUnit();
}
