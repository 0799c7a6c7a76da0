using System.Text;

namespace RateHpc.Data;

/// <summary>Tells how the bytes of a text are encoded.</summary>
internal static class TextEncodings
{
    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>A byte-order mark, where there is one, wins over the encoding.</summary>
    public static StreamReader Open(Stream stream, Encoding encoding)
    {
        stream.Position = 0;
        return new(stream, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);
    }

    /// <summary>UTF-16 or UTF-8. Null if the bytes are neither.</summary>
    public static Encoding? Unicode(Stream stream)
    {
        stream.Position = 0;
        Span<byte> head = stackalloc byte[400];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (head.Count((byte)0) > head.Length / 3)
            return head.IndexOf((byte)0) % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            return Encoding.Unicode;
        return Decodes(stream, new UTF8Encoding(false, throwOnInvalidBytes: true)) ? Encoding.UTF8 : null;
    }

    public static Encoding Windows1252 => Encoding.GetEncoding(1252);

    private static bool Decodes(Stream stream, Encoding strict)
    {
        stream.Position = 0;
        using var reader = new StreamReader(stream, strict, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
        char[] letters = new char[1 << 15];
        try
        {
            while (reader.Read(letters) > 0) { }
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
