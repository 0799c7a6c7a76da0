using System.Globalization;
using System.Text.RegularExpressions;

namespace RateHpc;

internal enum TenorUnit
{
    BusinessDays,
    Weeks,
    Months,
}

/// <summary>A length of time as markets quote it: 2D in business days, 1W, 6M, 10Y or 1Y6M. The default is 0D.</summary>
public readonly partial record struct MarketTenor
{
    internal MarketTenor(int count, TenorUnit unit)
    {
        Count = count;
        Unit = unit;
    }

    internal int Count { get; }

    internal TenorUnit Unit { get; }

    /// <summary>In the units in which it was given, so that 12M stays 12M.</summary>
    internal string AsGiven => Spelling ?? ToString();

    private string? Spelling { get; init; }

    /// <summary>With twelve equal months in a year, and every day a business day.</summary>
    internal double RoughYears =>
        Unit switch
        {
            TenorUnit.Months => Count / 12.0,
            TenorUnit.Weeks => Count * 7 / 365.0,
            _ => Count / 365.0,
        };

    /// <summary>Reads a tenor, in capitals or not.</summary>
    /// <exception cref="InvalidInputException">The text is no tenor, or one of over 1,000 years.</exception>
    /// <exception cref="ArgumentNullException">The text is null.</exception>
    public static MarketTenor Parse(string text) =>
        From(Require.NotNull(text))
        ?? throw new InvalidInputException($"'{Names.Shortened(text, 60)}' is not a tenor. Write it as 2D, 1W, 6M or 10Y.");

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() =>
        Unit switch
        {
            TenorUnit.Months when Count > 0 && Count % 12 == 0 => Invariant($"{Count / 12}Y"),
            TenorUnit.Months => Invariant($"{Count}M"),
            TenorUnit.Weeks => Invariant($"{Count}W"),
            _ => Invariant($"{Count}D"),
        };

    /// <summary>Whether the two are equally long, as 12M and 1Y are.</summary>
    public bool Equals(MarketTenor other) => Count == other.Count && Unit == other.Unit;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Count, Unit);

    internal static MarketTenor OfMonths(int months) => new(months, TenorUnit.Months);

    /// <summary>Null if the text is no tenor.</summary>
    internal static MarketTenor? From(string text)
    {
        if (Pattern().Match(text.Trim()) is not { Success: true, Length: > 0 } match)
            return null;
        int Number(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        string Part(string name, char unit) => match.Groups[name].Success ? Invariant($"{Number(name)}{unit}") : "";
        var tenor =
            match.Groups["days"].Success ? new(Number("days"), TenorUnit.BusinessDays)
            : match.Groups["weeks"].Success ? new(Number("weeks"), TenorUnit.Weeks)
            : OfMonths(12 * Number("years") + Number("months")) with { Spelling = Part("years", 'Y') + Part("months", 'M') };
        return tenor.RoughYears <= Limits.Years ? tenor : null;
    }

    [GeneratedRegex(
        "^((?<days>[0-9]{1,5}) ?(d|days?)|(?<weeks>[0-9]{1,5}) ?(w|wks?|weeks?)"
            + "|((?<years>[0-9]{1,5}) ?(y|yrs?|years?) ?)?((?<months>[0-9]{1,5}) ?(m|mos?|months?))?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
