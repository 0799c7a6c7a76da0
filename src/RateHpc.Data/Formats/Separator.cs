namespace RateHpc.Data;

/// <summary>Tells what separates the cells of a text.</summary>
internal static class Separator
{
    private const string Marks = "\t;|,";

    /// <summary>From the start of the sheet's text. A space means runs of spaces.</summary>
    public static char Choose(string text, Sheet sheet)
    {
        var (mark, evidence) = (sheet.Reading.Layout.Separator, text.TrimStart('"')) switch
        {
            ({ } given, _) => (given, Decision.Given),
            (_, ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, ..]) => (declared, "the first line says so"),
            _ => (Commonest(text), "the mark that most lines hold"),
        };
        sheet.Explain("separator", mark switch { '\t' => "tab", ' ' => "spaces", _ => $"'{mark}'" }, evidence);
        return mark;
    }

    /// <summary>The mark that most lines hold outside quotes; of several, the one that frees most values.</summary>
    private static char Commonest(string text)
    {
        var (lines, total) = LinesWithEachMark(text);

        // Max would compile its vector code at every start.
        int most = lines.Aggregate(Math.Max);
        if (most == 0 || (most < total / 10 && most < 3))
            return ' ';
        bool IsCommon(char mark) => lines[Marks.IndexOf(mark, StringComparison.Ordinal)] >= 0.6 * most;
        char[] common = Array.FindAll(Marks.ToCharArray(), IsCommon);
        if (common is [var only])
            return only;

        // A comma may be a decimal mark, so it counts half.
        string[] sample = text.Substring(text.Length / 2, Math.Min(text.Length - text.Length / 2, 4000)).Split('\n');
        return common.MaxBy(mark => sample.SelectMany(line => line.Split(mark)).Sum(Worth) * (mark == ',' ? 0.5 : 1));
    }

    private static int Worth(string text)
    {
        var cell = NumberText.Parse(text.Trim(' ', '"'));
        if (cell.IsNumber)
            return 1;
        return WrittenDate.Parse(cell) is null ? 0 : 2;
    }

    private static (int[] Lines, int Total) LinesWithEachMark(string text)
    {
        int[] lines = new int[Marks.Length];
        int seen = 0;
        bool quoted = false;
        bool filled = false;
        int total = 0;
        foreach (char letter in text + "\n")
        {
            quoted ^= letter == '"';
            if (!quoted && Marks.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var mark)
                seen |= 1 << mark;
            filled |= !char.IsWhiteSpace(letter);
            if (letter != '\n')
                continue;
            for (int k = 0; k < lines.Length; k++)
                lines[k] += seen >> k & 1;
            total += filled ? 1 : 0;
            seen = 0;
            quoted = false;
            filled = false;
        }
        return (lines, total);
    }
}
