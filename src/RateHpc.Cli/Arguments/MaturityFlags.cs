using System.Text.RegularExpressions;

namespace RateHpc.Cli;

/// <summary>The flags that pick the columns of a curve and give their maturities: for --curve with its prefix, and for pca without.</summary>
internal static partial class MaturityFlags
{
    public static Flag[] Of(string prefix) =>
        FlagTopic.Reading.Of([
            new(prefix + "column", "NAME", "One of several curves: its column, or in a history a word or a pattern such as 'SVENY*'."),
            new(prefix + "maturities", "LIST", "Columns or rows with their tenors, such as short=3M,long=10."),
            new(prefix + "maturity-unit", "UNIT", "Of bare numbers: years, months, weeks or days."),
        ]);

    public static CurveFileOptions Read(CommandFlags flags, string prefix) =>
        new()
        {
            Column = flags.Text(prefix + "column"),
            Maturities = flags.Given(prefix + "maturities") is { } list ? Maturities(flags, prefix + "maturities", list) : null,
            MaturityUnit = flags.Choice<MaturityUnit>(prefix + "maturity-unit"),
        };

    private static Dictionary<string, double> Maturities(CommandFlags flags, string flag, string list)
    {
        var refusal = flags.Refusal(flag, "a comma list of NAME=TENOR, each name once, such as short=3M,long=10");
        if (Pairs().Match(list) is not { Success: true } match)
            throw refusal;
        var maturities = new Dictionary<string, double>();
        foreach (var (name, tenor) in match.Groups["name"].Captures.Zip(match.Groups["tenor"].Captures))
        {
            if (CommandFlags.ParseYears(tenor.Value) is not { } years || !maturities.TryAdd(name.Value.Trim(), years))
                throw refusal;
        }
        return maturities;
    }

    /// <summary>A name may hold commas, since a tenor does not.</summary>
    [GeneratedRegex("^((?<name>[^=]+)=(?<tenor>[^=,]+)(,|$))+$")]
    private static partial Regex Pairs();
}
