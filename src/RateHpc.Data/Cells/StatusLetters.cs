using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>The letters with which statistical offices flag a value, as in "2.91 p" for provisional, or a gap, as in ": c".</summary>
internal static partial class StatusLetters
{
    /// <summary>The text before them. "30 d" is a tenor and "3.5 bp" has a unit, so those have none.</summary>
    public static string? Strip(string text) => Flagged().Match(text) is { Success: true } match ? match.Groups["value"].Value : null;

    public static bool AreOn(in Cell cell) => cell.Written is [.., >= 'a' and <= 'z'];

    [GeneratedRegex(@"^(?<value>:|-?[0-9]+[.,][0-9]+|-?[0-9]+(?! +d$)) +(?!bps?$)[bcdefnprsuz]{1,3}$")]
    private static partial Regex Flagged();
}
