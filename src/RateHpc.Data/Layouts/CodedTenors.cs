using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>The tenor of a series in years, and how it is known. Without years, the evidence says why the name leaves it in doubt.</summary>
internal sealed record Tenor(double? Years, string Evidence);

/// <summary>A number in a code is a tenor only if it agrees with the table's titles and with the codes beside it.</summary>
internal sealed partial class CodedTenors
{
    /// <summary>No published curve runs further.</summary>
    private const int LongestYears = 150;

    private readonly Dictionary<string, Family> _families;
    private readonly HashSet<string> _sharedTitles;

    public CodedTenors(IReadOnlyList<SeriesSource> series)
    {
        var codes = series.Select(source => Code.Of(source.Name)).OfType<Code>();
        _families = codes.GroupBy(code => code.Prefix).ToDictionary(group => group.Key, group => Family.Of([.. group]));
        var titles = series.SelectMany(source => TitlesOf(source).Distinct());
        _sharedTitles = [.. titles.CountBy(title => title).Where(pair => pair.Value > 1).Select(pair => pair.Key)];
    }

    /// <summary>90 days and 3 months are one tenor.</summary>
    public static bool Agree(double? first, double? second) => Math.Abs(first - second ?? double.NaN) <= 0.1 * first;

    /// <summary>The number that ends a code such as DGS10, if no unit follows it.</summary>
    public static int? BareNumber(string name) => Code.Of(name) is { Unit: "", Count: > 0 } code ? code.Count : null;

    public static string? PrefixOf(string name) => Code.Of(name)?.Prefix;

    /// <summary>Null if nothing speaks of one.</summary>
    public Tenor? Of(SeriesSource source)
    {
        var code = Code.Of(source.Name);
        Tenor[] titled = [.. TitlesOf(source).Where(title => !_sharedTitles.Contains(title)).Select(FromTitle).OfType<Tenor>()];
        if (Tenors.Of(source.Name) is { } named)
            return code is { IsGlued: true } ? Checked(code, named, titled) : new(named, "in its name");
        return titled.FirstOrDefault()
            ?? FromNeighbours(source)
            ?? source.Aliases.Select(FromTitle).FirstOrDefault(tenor => tenor is not null);
    }

    private static IEnumerable<string> TitlesOf(SeriesSource source) =>
        source.Aliases.Concat(source.Translations).Where(title => title != source.Name);

    private static Tenor? FromTitle(string title) => Tenors.Of(title) is { } years ? new(years, $"in its title {Cell.Quote(title)}") : null;

    private Tenor Checked(Code code, double named, Tenor[] titled)
    {
        if (titled.Any(title => Agree(named, title.Years)))
            return new(named, "in its code and its title");

        // The code's letter may stand for something else, as D does for daily.
        bool CountsAlike(Tenor title) => ((int[])[1, 12, 100]).Any(perYear => Math.Abs(title.Years!.Value * perYear - code.Count) < 1e-9);
        if (titled.Length > 0)
            return titled.FirstOrDefault(CountsAlike) ?? new(null, $"its code disagrees with the tenor {titled[0].Evidence}");
        var family = _families[code.Prefix];
        if (family.MayBeHundredths)
            return family.Longest > LongestYears
                ? new(code.Count / 100.0, "its code and those beside it count hundredths of a year")
                : new(null, "its code may count years or hundredths of a year");
        return family.MayBeDaily ? new(null, "the D of its code may stand for days or for daily") : new(named, "in its code");
    }

    private Tenor? FromNeighbours(SeriesSource source)
    {
        if (Code.Of(source.Name) is not { Unit: "", Count: > 0 and <= LongestYears } code)
            return null;
        if (_families[code.Prefix].SpellsMonthsAlone)
            return new(code.Count, "a bare number, beside codes that spell out months");
        bool isOfCurve =
            source.Aliases.Contains($"{code.Prefix}XX", StringComparer.OrdinalIgnoreCase) && CurveWords.KindOf(source.Aliases) is not null;
        return isOfCurve ? new(code.Count, "two digits of years, in a family that the legend calls a curve") : null;
    }

    [GeneratedRegex(@"^(?<prefix>\S*[a-z]_?)(?<digits>[0-9]{1,4})(?<unit>[a-z]{0,6})$")]
    private static partial Regex Shape();

    /// <summary>A name such as DGS3MO: a prefix, digits, and perhaps a unit.</summary>
    private sealed record Code(string Prefix, string Digits, string Unit)
    {
        public int Count { get; } = (int)NumberText.ToDouble(Digits);

        public bool IsGlued => Prefix[^1] != '_';

        public static Code? Of(string name) =>
            name.Length <= 60 && Shape().Match(name.ToLowerInvariant()) is { Success: true } match
                ? new(match.Groups["prefix"].Value, match.Groups["digits"].Value, match.Groups["unit"].Value)
                : null;
    }

    /// <summary>What the codes of one prefix show when seen together.</summary>
    private sealed record Family(int Longest, bool MayBeHundredths, bool MayBeDaily, bool SpellsMonthsAlone)
    {
        public static Family Of(Code[] codes)
        {
            double?[] units = [.. codes.Select(code => Tenors.Of("1" + code.Unit))];
            bool areYears = units.All(unit => unit == 1);
            bool areUsualYears =
                codes.All(code => code.Count is <= 5 or 7 or 10 or 15 or 20 or 30) && codes.Any(code => code.Count is 5 or 10 or 20);
            return new(
                codes.Max(code => code.Count),
                MayBeHundredths: areYears && codes.All(code => code.Count % 25 == 0) && codes.Any(code => code.Digits is ['0', _, _, ..]),
                MayBeDaily: codes.Length > 1 && codes.All(code => code.Unit == "d") && areUsualYears,
                SpellsMonthsAlone: units.Contains(1.0 / 12) && !units.Contains(1)
            );
        }
    }
}
