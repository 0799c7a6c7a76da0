using System.Globalization;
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

    /// <summary>The encoding of a sheet's text. A guess is noted.</summary>
    public static Encoding Choose(Stream stream, Sheet sheet)
    {
        var (encoding, evidence) = sheet.Reading.Layout.Encoding is { } name
            ? (Named(name), Decision.Given)
            : (Unicode(stream), "every byte fits");
        if (encoding is null)
        {
            bool isJapanese = IsShiftJis(stream);
            encoding = Encoding.GetEncoding(isJapanese ? ShiftJis.CodePage : 1252);
            evidence = isJapanese ? "it has runs of Japanese characters" : "it is not UTF-8";
            string remedy = sheet.Reading.Remedy("If names look garbled, give options.Layout.Encoding.");
            sheet.Assume($"{sheet.Source} is not UTF-8; read as {(isJapanese ? "Shift-JIS" : "Windows-1252")}.{remedy}");
        }
        sheet.Explain("encoding", encoding.WebName, evidence);
        return encoding;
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

    private static Encoding Named(string name)
    {
        try
        {
            // Python calls code page 1250 cp1250.
            bool isNumber = int.TryParse(name.TrimStart('c', 'p', 'C', 'P'), NumberStyles.None, CultureInfo.InvariantCulture, out int page);
            return isNumber ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                $"No encoding is called '{name}'. Give options.Layout.Encoding a name such as windows-1250.",
                error
            );
        }
    }

    private static bool IsShiftJis(Stream stream)
    {
        stream.Position = 0;
        byte[] head = new byte[Math.Min(stream.Length, 1 << 16)];
        stream.ReadExactly(head);
        var strict = Encoding.GetEncoding(ShiftJis.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        return ShiftJis.IsLikely(head) && Decodes(stream, strict);
    }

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
