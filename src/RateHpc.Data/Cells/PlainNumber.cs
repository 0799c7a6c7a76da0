using System.Globalization;
using System.Runtime.CompilerServices;

namespace RateHpc.Data;

/// <summary>The short way through the numbers that fill most files, such as -3.607, 3,6 and 12%.</summary>
internal static class PlainNumber
{
    /// <summary>So many digits are an exact double, and so is the power of ten. Their quotient is then rounded correctly.</summary>
    private const int MostDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>False unless the cell can write the same text again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, out Cell cell)
    {
        cell = default;
        bool isPercent = text is [.., '%'];
        var signed = isPercent ? text[..^1] : text;
        bool isNegative = signed is ['-', ..];
        var body = isNegative ? signed[1..] : signed;
        if (body is [] or ['0', >= '0' and <= '9', ..])
            return false;
        if (body.Length > MostDigits)
            return !isPercent && TryShortest(signed, out cell);

        long digits = 0;
        int markAt = -1;
        for (int at = 0; at < body.Length; at++)
        {
            if (char.IsAsciiDigit(body[at]))
                digits = 10 * digits + (body[at] - '0');
            else if (body[at] is '.' or ',' && markAt < 0 && at > 0 && at < body.Length - 1)
                markAt = at;
            else
                return false;
        }
        int decimals = markAt < 0 ? 0 : body.Length - 1 - markAt;
        double size = digits / PowersOfTen[decimals];
        var spelling = Spelling.Fixed(decimals, comma: markAt >= 0 && body[markAt] == ',');
        cell = new(isPercent ? CellKind.Percent : CellKind.Number, isNegative ? -size : size, null, spelling);
        return true;
    }

    /// <summary>Moves the decimal point of a number of up to nine decimals, by up to four places, without writing its digits.</summary>
    public static bool TryScale(double value, int places, out double scaled)
    {
        const int Decimals = 9;
        double digits = Math.Round(value * PowersOfTen[Decimals]);
        bool isExact = Math.Abs(digits) < 1e15 && digits / PowersOfTen[Decimals] == value && Math.Abs(places) <= 4;
        scaled = isExact ? digits / PowersOfTen[Decimals - places] : 0;
        return isExact;
    }

    private static bool TryShortest(ReadOnlySpan<char> text, out Cell cell)
    {
        Span<char> again = stackalloc char[32];
        bool isShortest =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value.TryFormat(again, out int length, default, CultureInfo.InvariantCulture)
            && text.SequenceEqual(again[..length])
            && text.Contains('.');
        cell = isShortest ? new(CellKind.Number, value, null, Spelling.Shortest) : default;
        return isShortest;
    }
}
