namespace RateHpc.Data;

/// <summary>Tells Japanese text from Windows-1252, most of which is valid Shift-JIS too.</summary>
internal static class ShiftJis
{
    public const int CodePage = 932;

    /// <summary>
    /// Kana and the common kanji start with a byte from 0x81 to 0x9F, which in Windows-1252 is a lone quote or dash. Two of them in a
    /// row are Japanese, as is the character for a year after a digit.
    /// </summary>
    public static bool IsLikely(ReadOnlySpan<byte> head)
    {
        int run = 0;
        for (int at = 0; at < head.Length - 1; at++)
        {
            run = head[at] is >= 0x81 and <= 0x9F && head[at + 1] >= 0x40 ? run + 1 : 0;
            if (run == 2 || head[at..] is [>= (byte)'0' and <= (byte)'9', 0x94, 0x4E, ..])
                return true;
            if (run > 0 || head[at] >= 0xE0)
                at++;
        }
        return false;
    }
}
