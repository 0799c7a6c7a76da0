using System.Text.RegularExpressions;

namespace RateHpc.Cli;

/// <summary>
/// The libraries' messages name options, as in <c>options.Units = Percent</c>. The tool's name flags: <c>--units percent</c>.
/// </summary>
internal static partial class OptionNames
{
    /// <summary>The prefix is that of a curve's or a portfolio's flags.</summary>
    public static string AsFlags(string message, string prefix = "") =>
        message.Contains("options.", StringComparison.Ordinal) ? Option().Replace(message, option => Flag(option, prefix)) : message;

    private static string Flag(Match option, string prefix)
    {
        string flag = option.Groups["name"].Value switch
        {
            nameof(RateFileOptions.DateOrder) => "--date-order",
            nameof(BacktestOptions.Horizons) => "--horizon",
            var name => $"--{prefix}{InnerCapital().Replace(name, "-$0").ToLowerInvariant()}",
        };
        return option.Groups["value"].Value switch
        {
            "" => flag,
            nameof(RateUnits.Decimals) => $"{flag} decimal",
            nameof(RateUnits.BasisPoints) => $"{flag} bp",
            var value => $"{flag} {value.ToLowerInvariant()}",
        };
    }

    [GeneratedRegex(@"(?<= )options\.(Simulation\.|Fitting\.|Layout\.)?(?<name>[A-Z][A-Za-z]+)( = (?<value>[A-Z][A-Za-z]+))?")]
    private static partial Regex Option();

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex InnerCapital();
}
