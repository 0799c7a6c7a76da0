namespace RateHpc.Cli;

/// <summary>A result as it is printed: the answer, the tables, how to read them and how they were made. Blank lines part these.</summary>
internal sealed class TextView(TextWriter writer)
{
    private bool _hasPrinted;

    public void Print(Result result, bool withRows)
    {
        Print(result.Verdicts);
        Paragraph(result.Headlines);
        var table = result.Digest ?? (withRows || result.RowsAreTheAnswer ? result.Readable ?? result.Batches : null);
        bool showsTable = table is not null && result.Verbatim is null;
        if (showsTable)
            Tables(new(table!, result.Shown), result.SideTables());
        if (result.Verbatim is { } text)
            writer.WriteLine(text);
        Paragraph([.. showsTable ? result.Legend : [], .. result.Method is { } method ? [method] : Array.Empty<string>()]);
        foreach (var caution in result.Cautions)
            Paragraph([OptionNames.AsFlags(caution.ToString())]);
    }

    public void Print(Verdict[] verdicts)
    {
        foreach (var (lead, grounds) in verdicts)
        {
            Paragraph([lead]);
            foreach (string ground in grounds)
                writer.WriteLine(Prose.Hanging("- ", ground));
        }
    }

    private void Tables(TextTable first, IEnumerable<SideTable> others)
    {
        if (first.Rows > 0)
            StartPart();
        first.Print(writer);
        foreach (var (title, table) in others)
        {
            Paragraph([title]);
            table.Print(writer);
        }
    }

    private void Paragraph(string[] sentences)
    {
        if (sentences.Length > 0)
            StartPart();
        foreach (string sentence in sentences)
            writer.WriteLine(Prose.Wrapped(sentence));
    }

    private void StartPart()
    {
        if (_hasPrinted)
            writer.WriteLine();
        _hasPrinted = true;
    }
}
