using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>What a file may say that a curve holds. Par rates are no <see cref="CurveKind"/>, since no curve is made from them.</summary>
internal enum QuotedKind
{
    Zero = CurveKind.Zero,
    Discount = CurveKind.Discount,
    Forward = CurveKind.Forward,
    Par,
}

/// <summary>What headers and titles say of a curve.</summary>
internal static partial class CurveWords
{
    /// <summary>By the first word of a column's header.</summary>
    public static CurveKind? KindOfHeader(string header) =>
        Words.Of(header)[0] switch
        {
            "zero" or "spot" or "zerorate" => CurveKind.Zero,
            "discount" or "price" or "df" or "discountfactor" => CurveKind.Discount,
            "forward" or "fwd" or "forwardrate" => CurveKind.Forward,
            _ => null,
        };

    /// <summary>The one kind that titles speak of. A discount rate is no discount factor, nor an ultimate forward rate the curve.</summary>
    public static QuotedKind? KindOf(IEnumerable<string> titles)
    {
        var mentions = titles
            .Where(title => title.Length <= Words.LongestTitle)
            .SelectMany(title => Kinds().Matches(Words.Spaced(title)))
            .ToList();
        if (mentions.Count == 0)
            return null;
        var kinds = mentions.Select(match => Enum.GetValues<QuotedKind>().First(kind => match.Groups[kind.ToString()].Success));
        return kinds.Distinct().ToArray() is [var only] ? only : null;
    }

    public static Compounding? CompoundingOf(string header)
    {
        string[] words = Words.Of(header);
        if (words.Any(word => word.StartsWith("semi", StringComparison.Ordinal)) || Words.Mentions(header, "s a"))
            return Compounding.Semiannual;
        if (words.Any(word => word.StartsWith("cont", StringComparison.Ordinal)))
            return Compounding.Continuous;
        if (words.Any(word => word is "annual" or "annually"))
            return Compounding.Annual;
        return words.Contains("simple") ? Compounding.Simple : null;
    }

    /// <summary>What the texts that speak of compounding agree on. A rule that cannot be converted is refused.</summary>
    public static Compounding? StatedCompounding(IEnumerable<string> texts, string source)
    {
        static bool Speaks(string text) =>
            text.Length <= Words.LongestTitle && text.Contains("compound", StringComparison.OrdinalIgnoreCase);
        string[] stating = [.. texts.Where(Speaks).Distinct()];
        if (Array.Find(stating, text => OtherCompounding().IsMatch(Words.Spaced(text))) is { } other)
            throw new InvalidInputException(
                $"{source} says {Cell.Quote(other)}, which cannot be converted. Convert the rates, or take them as another rule's with options.Compounding."
            );
        return stating.Select(CompoundingOf).Where(rule => rule is not null).Distinct().ToArray() is [var only] ? only : null;
    }

    [GeneratedRegex(@"\b(quarterly|monthly) compound|compound\w* (quarterly|monthly)\b")]
    private static partial Regex OtherCompounding();

    [GeneratedRegex(
        @"\b((?<Zero>zero|spot)|(?<Discount>discount factors?)|(?<Forward>fwds?|forwards|instantaneous forward|(?<!ultimate )forward(?= (curve|rate|yield)s?\b| [0-9]|$))|(?<Par>par))\b"
    )]
    private static partial Regex Kinds();
}
