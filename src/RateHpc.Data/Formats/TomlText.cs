using System.Text;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;
using Tomlyn.Serialization;
using Tomlyn.Syntax;

namespace RateHpc.Data;

/// <summary>Parses a TOML file, and names the slips that editors and Windows paths bring in.</summary>
internal static class TomlText
{
    public static DocumentSyntax Parse(string path) => Checked(Text(path), path);

    /// <summary>The values alone, without their lines.</summary>
    public static TomlTable Table(string path)
    {
        string text = Text(path);
        Checked(text, path);
        return InputFile.Guard(path, () => TableOf(text));
    }

    public static TomlTable TableOf(string text) => TomlSerializer.Deserialize<TomlTable>(text, TomlTables.Default)!;

    private static string Text(string path) => InputFile.Guard(path, () => Decode(path));

    private static DocumentSyntax Checked(string text, string path)
    {
        var document = SyntaxParser.Parse(text, path, true);
        if (document.Diagnostics.FirstOrDefault(one => one.Kind == DiagnosticMessageKind.Error) is not { } fault)
            return document;
        int line = fault.Span.Start.Line;
        string hint = Hint(text.Split('\n').ElementAtOrDefault(line) ?? "");
        throw new InvalidInputException(Invariant($"{path}, line {line + 1}: {fault.Message}{hint}"));
    }

    private static string Decode(string path)
    {
        using var stream = InputFile.Open(path, limited: true);
        var encoding = TextEncodings.Unicode(stream);
        using var reader = TextEncodings.Open(stream, encoding ?? Encoding.UTF8);
        string text = reader.ReadToEnd().TrimEnd('\x1A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (encoding is not null)
            return text;
        int line = 1 + text.TakeWhile(letter => letter != '\uFFFD').Count(letter => letter == '\n');
        throw new InvalidInputException(Invariant($"{path}, line {line} is not UTF-8, which TOML must be. Save the file as UTF-8."));
    }

    private static string Hint(string line)
    {
        if (line.AsSpan().ContainsAny("“”„‘’"))
            return " Use straight quotation marks.";
        if (line.Contains('\u00A0', StringComparison.Ordinal))
            return " The line has a no-break space: type a plain one.";
        return line.Contains('\\', StringComparison.Ordinal) ? " Write a Windows path in single quotes, or with / for \\." : "";
    }
}

/// <summary>A generated reader, since the native build of the tool cannot make one as it runs.</summary>
[TomlSerializable(typeof(TomlTable))]
internal sealed partial class TomlTables : TomlSerializerContext;
