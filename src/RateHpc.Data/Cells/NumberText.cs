using System.Globalization;
using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>Turns the text of a cell into a number, a mark for a missing value, or plain text.</summary>
internal static partial class NumberText
{
    private static readonly HashSet<string> MissingMarks = new(StringComparer.OrdinalIgnoreCase)
    {
        ".",
        "..",
        "...",
        "…",
        "-",
        "--",
        "---",
        "–",
        "—",
        "_",
        ":",
        "?",
        "*",
        "x",
        "NA",
        "N/A",
        "N.A.",
        "n.a",
        "ND",
        "N/D",
        "N/E",
        "n.d.",
        "NC",
        "NaN",
        "NaT",
        "<NA>",
        "null",
        "none",
        "nil",
        "missing",
        "k.A.",
        "#N/A",
        "#NA",
        "#N/A N/A",
        "#NV",
        "#N/D",
        "\\N",
        "holiday",
        "bank holiday",
        "no data",
        "not available",
    };

    public static double ToDouble(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>Moves the decimal point in the digits, so that 3.607% is the same double as 0.03607.</summary>
    public static double Scale(double value, int places)
    {
        if (places == 0)
            return value;
        if (PlainNumber.TryScale(value, places, out double scaled))
            return scaled;
        string[] parts = Invariant($"{value}").Split('E');
        double exponent = parts.Length == 2 ? ToDouble(parts[1]) : 0;
        return ToDouble(Invariant($"{parts[0]}E{exponent + places}"));
    }

    public static Cell Parse(string? written)
    {
        string text = Clean(written ?? "");
        if (text.Length == 0)
            return default;
        if (TryParsePlain(text, out var simple))
            return simple;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain) && double.IsFinite(plain))
            return new(CellKind.Number, plain, text);
        if (MissingMarks.Contains(text))
            return new(CellKind.Missing, 0, text);
        if (text.Length <= 40 && StatusLetters.Strip(text) is { } flagged)
            return Parse(flagged) with { Written = text, Spelling = default };
        if (text.Length > 40 || Decorated().Match(text) is not { Success: true } match)
            return new(CellKind.Text, 0, text);

        // No percentage reaches a thousand, so a lone comma is a decimal mark. Larger units have checks of their own.
        string digits = match.Groups["digits"].Value;
        if (Grouped().Match(digits) is { Success: true } grouped)
            digits = digits.Replace(grouped.Groups["mark"].Value, "", StringComparison.Ordinal);
        if (
            !double.TryParse(digits.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value)
            || match.Groups["minus"].Captures.Count > 1
            || match.Groups["open"].Success != match.Groups["close"].Success
        )
            return new(CellKind.Text, 0, text);
        return new(
            match.Groups["percent"].Success ? CellKind.Percent : CellKind.Number,
            match.Groups["minus"].Success || match.Groups["open"].Success ? -value : value,
            text
        );
    }

    /// <summary>Reads a plain number or an ISO date into a cell that keeps no text.</summary>
    public static bool TryParsePlain(ReadOnlySpan<char> text, out Cell cell)
    {
        if (PlainNumber.TryParse(text, out cell))
            return true;
        if (text is not [_, _, _, _, '-', _, _, '-', _, _])
            return false;
        if (!DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
            return false;
        cell = Cell.Of(date) with { Spelling = Spelling.Shortest };
        return true;
    }

    /// <summary>Text that was surely meant as a number, such as €3.90, 3.5 bp or 3.9O. A tenor such as 1.5Y was not.</summary>
    public static bool Resembles(Cell cell) =>
        cell is { Kind: CellKind.Text, Text: { Length: <= 24 } text }
        && NearNumber().IsMatch(text)
        && Tenors.Of(text) is null
        && WrittenDate.Parse(cell) is null;

    /// <summary>A joiner is part of the word where it stands between two letters of Persian, say, or of an emoji.</summary>
    private static bool IsInvisible(string text, int at)
    {
        bool joins =
            text[at] is '\u200C' or '\u200D'
            && at > 0
            && at < text.Length - 1
            && !char.IsAscii(text[at - 1])
            && !char.IsAscii(text[at + 1]);
        return text[at] is '\uFEFF' or (>= '\u200B' and <= '\u200F') && !joins;
    }

    private static string Clean(string written)
    {
        string text = written;
        if (!System.Text.Ascii.IsValid(text))
        {
            text = string.Concat(
                text.Where((_, at) => !IsInvisible(written, at))
                    .Select(letter =>
                        letter switch
                        {
                            >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
                            '\u2212' or '\u2010' or '\u2011' or '\u2012' or '\u2013' => '-',
                            _ => char.IsWhiteSpace(letter) ? ' ' : letter,
                        }
                    )
            );
        }
        text = text.Trim();
        return text is ['=', '"', .. var inner, '"'] ? inner
            : text is ['\'', .. var quoted, '\''] ? quoted
            : text is ['\'', .. var rest] ? rest
            : text;
    }

    [GeneratedRegex(
        @"^(?<open>\()?(\+|(?<minus>-))? ?(?<digits>[0-9.,]*[0-9]([eE][-+]?[0-9]+)?)(?<minus>-)? ?(?<percent>%)?(?<close>\))?(?<percent>%)?$"
    )]
    private static partial Regex Decorated();

    [GeneratedRegex(
        @"^([^\p{L}0-9]{0,3}|[A-Z]{3} -?)[0-9OolI]*[0-9][OolI]?[.,]+[0-9OolI]+[^0-9]{0,4}$|^-?\p{Sc} ?-?[0-9]+$|^-?[0-9]+ ?(\p{Sc}|bps?)$"
    )]
    private static partial Regex NearNumber();

    [GeneratedRegex(@"^[0-9]{1,3}(?<mark>[.,])[0-9]{3}((\k<mark>[0-9]{3})+|(\k<mark>[0-9]{3})*(?!\k<mark>)[.,][0-9]+)$")]
    private static partial Regex Grouped();
}
