namespace RateHpc.Cli;

/// <summary>A table for people: empty columns are left out, a long middle is skipped, and each row of a block is one line.</summary>
internal sealed class TextTable
{
    private const int MostRows = 80;
    private const int EndRows = 15;
    private const string Gap = "  ";

    public TextTable(IEnumerable<RecordBatch> batches, string[]? shown, int mostRows = MostRows)
    {
        RecordBatch[] all = [.. batches];
        List<ResultRow> rows = [.. ResultRow.All(all)];
        Omitted = rows.Count > mostRows ? rows.Count - 2 * EndRows : 0;
        if (Omitted > 0)
            rows.RemoveRange(EndRows, Omitted);
        var names = shown ?? all[0].Schema.FieldsList.Select(field => field.Name);
        Columns = [.. names.Select(name => ColumnText.Of(rows, name)).OfType<Column>()];
        if (Omitted > 0)
            Columns = Columns.ConvertAll(column => column with { Cells = [.. column.Cells[..EndRows], "...", .. column.Cells[EndRows..]] });
    }

    /// <summary>Of cells that are text already.</summary>
    public TextTable(List<Column> columns) => Columns = columns;

    public List<Column> Columns { get; }

    public int Omitted { get; }

    public int Rows => Columns.FirstOrDefault()?.Cells.Length ?? 0;

    public void Print(TextWriter writer)
    {
        foreach (var (index, block) in Blocks().Index())
        {
            string[][] padded = [.. block.Select(column => column.Padded())];
            if (index > 0)
                writer.WriteLine();
            for (int line = 0; line <= Rows; line++)
                writer.WriteLine(string.Join(Gap, padded.Select(column => column[line])).TrimEnd());
        }
        if (Omitted > 0)
            writer.WriteLine($"{Omitted:N0} rows are not shown. Use -o FILE or --json for all of them.");
    }

    private static bool Fit(List<Column> block) => block.Sum(column => column.Width + Gap.Length) - Gap.Length <= Prose.Width;

    /// <summary>Columns that do not fit continue in a further block, under the first again if there is room for it.</summary>
    private IEnumerable<List<Column>> Blocks()
    {
        if (Columns.Count == 0)
            yield break;
        List<Column> block = [Columns[0]];
        foreach (var column in Columns.Skip(1))
        {
            if (!Fit([.. block, column]))
            {
                yield return block;
                block = Fit([Columns[0], column]) ? [Columns[0]] : [];
            }
            block.Add(column);
        }
        yield return block;
    }

    internal sealed record Column(string Name, bool IsText, string[] Cells)
    {
        public int Width => Math.Max(Name.Length, Cells.Max(cell => cell.Length));

        /// <summary>The name and then the cells, all of one width.</summary>
        public string[] Padded()
        {
            int width = Width;
            return [.. Cells.Prepend(Name).Select(cell => IsText ? cell.PadRight(width) : cell.PadLeft(width))];
        }
    }
}
