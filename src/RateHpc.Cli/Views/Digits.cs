namespace RateHpc.Cli;

/// <summary>Numbers for people, with no more digits than they deserve.</summary>
internal static class Digits
{
    /// <summary>To the second digit of its error.</summary>
    public static string WithError(double value, double error) =>
        error > 1e-13 * Math.Abs(value) ? Rounded(value, Magnitude(error) - 1) : Significant(value, 12);

    /// <summary>An error, to its own second digit.</summary>
    public static string OfError(double error) => WithError(error, error);

    /// <summary>In cents beside amounts that reach the thousands, and otherwise to a ten-thousandth of a basis point.</summary>
    public static string Amount(double value, double largest) =>
        largest >= 1000 ? $"{Math.Round(value, 2) + 0:N2}" : $"{Math.Round(value, 8) + 0:F8}";

    public static string Significant(double value, int digits)
    {
        string text = Rounded(value, Magnitude(value) + 1 - digits);
        bool mayEndInZeros = text.Contains('.', StringComparison.Ordinal) && !text.Contains('e', StringComparison.Ordinal);
        return mayEndInZeros ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    private static int Magnitude(double value) => value == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(value)));

    /// <summary>The last digit shown is that of this power of ten.</summary>
    private static string Rounded(double value, int lastDigit) =>
        Math.Abs(value) is > 0 and < 1e-4 or >= 1e9
            ? value.ToString($"0.{new string('0', Math.Clamp(Magnitude(value) - lastDigit, 0, 15))}e0", null)
            : value.ToString($"F{Math.Clamp(-lastDigit, 0, 17)}", null);
}
