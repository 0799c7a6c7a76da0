namespace RateHpc.Cli;

/// <summary>Numbers for people, with no more digits than they deserve.</summary>
internal static class Digits
{
    public const double BasisPoints = 1e4;

    /// <summary>An error below this share of its value is rounding.</summary>
    private const double Rounding = 1e-13;

    /// <summary>To the second digit of its error.</summary>
    public static string WithError(double value, double error) =>
        error > Rounding * Math.Abs(value) ? Rounded(value, DecimalsFor(error)) : Significant(value, 12);

    /// <summary>An error, to its own second digit.</summary>
    public static string OfError(double error) => WithError(error, error);

    /// <summary>An amount as "1,234.5 ± 3.1", or alone if it has no error.</summary>
    public static string PlusMinus(double value, double? error) =>
        error > Rounding * Math.Abs(value) ? $"{WithError(value, error.Value)} ± {OfError(error.Value)}" : Amount(value, Math.Abs(value));

    /// <summary>In cents beside amounts that reach the thousands, and otherwise to a ten-thousandth of a basis point.</summary>
    public static string Amount(double value, double largest) => Fixed(value, largest >= 1000 ? 2 : 8);

    /// <summary>A rate, to a hundredth of a basis point at most.</summary>
    public static string Percent(double rate) => $"{Math.Round(100 * rate, 4) + 0:0.####}%";

    /// <summary>Without a mark between thousands, since a time may be a year of the calendar.</summary>
    public static string Years(double time) => Significant(time, 8).Replace(",", "", StringComparison.Ordinal);

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    public static string Fixed(double value, int decimals) => (Math.Round(value, decimals) + 0).ToString($"N{decimals}", null);

    public static string Significant(double value, int digits)
    {
        string[] parts = Rounded(value, digits - 1 - Magnitude(value)).Split('e');
        if (parts[0].Contains('.', StringComparison.Ordinal))
            parts[0] = parts[0].TrimEnd('0').TrimEnd('.');
        return string.Join('e', parts);
    }

    /// <summary>The decimals that show two digits of an error. They are negative from 100 on.</summary>
    public static int DecimalsFor(double error) => 1 - Magnitude(error);

    private static int Magnitude(double value) => value == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(value)));

    private static string Rounded(double value, int decimals) =>
        Math.Abs(value) is > 0 and < 1e-4 or >= 1e15
            ? value.ToString($"0.{new string('0', Math.Clamp(Magnitude(value) + decimals, 0, 15))}e0", null)
            : value.ToString($"N{Math.Clamp(decimals, 0, 17)}", null);
}
