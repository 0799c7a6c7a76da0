using System.Globalization;

namespace RateHpc.Data;

/// <summary>How a plain number was written, in one byte, so that millions of cells need keep no text.</summary>
internal readonly record struct Spelling
{
    private const int Comma = 32;
    private const int Fewest = 31;

    /// <summary>The decimals plus one, or <see cref="Fewest"/>, and the bit for a comma. Zero for a typed value.</summary>
    private readonly byte _code;

    private Spelling(int code) => _code = (byte)code;

    /// <summary>With a point, and the fewest digits that give the same double.</summary>
    public static Spelling Shortest => new(Fewest);

    /// <summary>The decimal mark; a space if there is none, or the value is typed.</summary>
    public char Mark =>
        _code > Comma ? ','
        : _code > 1 ? '.'
        : ' ';

    public static Spelling Fixed(int decimals, bool comma) => new(decimals + 1 + (comma ? Comma : 0));

    public string Write(double value)
    {
        if (_code is 0 or Fewest)
            return value.ToString(CultureInfo.InvariantCulture);
        string text = value.ToString(Invariant($"F{_code % Comma - 1}"), CultureInfo.InvariantCulture);
        return Mark == ',' ? text.Replace('.', ',') : text;
    }
}
