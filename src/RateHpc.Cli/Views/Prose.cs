namespace RateHpc.Cli;

/// <summary>Sentences as a terminal shows them.</summary>
internal static class Prose
{
    public const int Width = 100;

    /// <summary>Text from a user's file must not steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    /// <summary>Breaks a sentence at spaces. A line that starts with a space is a command or a listing, and stays whole.</summary>
    public static string Wrapped(string text, int width = Width)
    {
        text = Printable(text);
        if (text.Length <= width || text[0] == ' ')
            return text;
        int at = text.LastIndexOf(' ', width);
        while (at > 0 && IsInsideFigure(text, at))
            at = text.LastIndexOf(' ', at - 1);
        return at <= 0 ? text : $"{text[..at]}\n{Wrapped(text[at..].TrimStart(), width)}";
    }

    /// <summary>The text after a lead, with its later lines indented as far.</summary>
    public static string Hanging(string lead, string text) =>
        lead + Wrapped(text, Width - lead.Length).Replace("\n", "\n" + new string(' ', lead.Length), StringComparison.Ordinal);

    /// <summary>A number stays with its error and its unit.</summary>
    private static bool IsInsideFigure(string text, int space) =>
        text[space - 1] == '±' || (char.IsAsciiDigit(text[space - 1]) && text.AsSpan(space + 1) is ['±', ..] or ['b', 'p', ..]);
}
