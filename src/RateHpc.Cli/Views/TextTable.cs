namespace RateHpc.Cli;

/// <summary>A table for people: numbers rounded to what their error bar supports, empty columns left out, and a long middle skipped.</summary>
internal sealed class TextTable
{
    private const int MostRows = 80,
        EndRows = 15,
        WidestText = 72,
        NarrowestFold = 20;

    /// <summary>Columns whose digits follow the std_error of their row. Any column x follows x_se.</summary>
    private static readonly string[] Estimates = ["price", "lower", "upper", "exact", "mean", "forecast", "error", "simulated", "expected"];

    /// <summary>Sums of money, unless they have an error bar.</summary>
    private static readonly string[] Amounts = ["value", "annuity", "dirty", "clean", "accrued", "amount", "present_value"];

    public TextTable(IEnumerable<RecordBatch> batches, string[]? shown, int mostRows = MostRows)
    {
        RecordBatch[] all = [.. batches];
        List<ResultRow> rows = [.. ResultRow.All(all)];
        Omitted = rows.Count > mostRows ? rows.Count - 2 * EndRows : 0;
        if (Omitted > 0)
            rows.RemoveRange(EndRows, Omitted);
        foreach (string name in shown ?? [.. all[0].Schema.FieldsList.Select(field => field.Name)])
        {
            if (rows.Exists(row => row[name] is not null))
                Columns.Add(new(name, rows.Exists(row => row[name] is string), Cells(rows, name)));
        }
        if (Omitted > 0)
            Columns = Columns.ConvertAll(column => column with { Cells = [.. column.Cells[..EndRows], "...", .. column.Cells[EndRows..]] });
    }

    /// <summary>Of cells that are text already.</summary>
    public TextTable(List<Column> columns) => Columns = columns;

    public List<Column> Columns { get; } = [];

    public int Omitted { get; }

    /// <summary>A long first column is folded. Columns that still do not fit continue in a further block, under the first again.</summary>
    public void Print(TextWriter writer, bool afterText)
    {
        int left = Prose.Width - Columns.Skip(1).Sum(column => column.Width + 2);
        int room = left >= NarrowestFold ? left : Prose.Width / 2;
        if (Columns is [{ IsText: true }, ..] && room < Columns[0].Width)
            Fold(room);
        for (int next = 1; next < Math.Max(2, Columns.Count) && Columns.Count > 0;)
        {
            List<Column> block = [Columns[0]];
            for (
                int used = Columns[0].Width;
                next < Columns.Count && ((used += 2 + Columns[next].Width) <= Prose.Width || block.Count == 1);
                next++
            )
                block.Add(Columns[next]);
            if (afterText)
                writer.WriteLine();
            if (block.Sum(column => column.Width + 2) - 2 > Prose.Width)
                block.RemoveAt(0);
            for (int row = -1; row < Columns[0].Cells.Length; row++)
                writer.WriteLine(
                    string.Join("  ", block.Select(column => column.Padded(row < 0 ? column.Name : column.Cells[row]))).TrimEnd()
                );
            afterText = true;
            next = Math.Max(2, next);
        }
        if (Omitted > 0)
            writer.WriteLine($"{Omitted:N0} rows are not shown. Use -o FILE or --json for all of them.");
    }

    private void Fold(int room)
    {
        IEnumerable<string> Pieces(string text)
        {
            int at =
                text.Length <= room ? text.Length
                : text.LastIndexOfAny([',', ':'], room - 1) is > 2 and var mark ? mark + 1
                : room;
            return at == text.Length ? [text] : Pieces("  " + text[at..]).Prepend(text[..at]);
        }
        string[][] pieces = Array.ConvertAll(Columns[0].Cells, cell => Pieces(cell).ToArray());
        for (int k = 0; k < Columns.Count; k++)
            Columns[k] = Columns[k] with
            {
                Cells =
                [
                    .. Columns[k]
                        .Cells.SelectMany(
                            (cell, row) =>
                                pieces[row]
                                    .Select(
                                        (piece, line) =>
                                            k == 0 ? piece
                                            : line == 0 ? cell
                                            : ""
                                    )
                        ),
                ],
            };
    }

    private static string[] Cells(List<ResultRow> rows, string name)
    {
        bool isMoney = Amounts.Contains(name) && rows.TrueForAll(row => row[name] is not string && row[name + "_se"] is null);
        if (!isMoney)
            return [.. rows.Select(row => Format(row, name))];
        double largest = rows.Max(row => Math.Abs(row.Real(name) ?? 0));
        return [.. rows.Select(row => row.Real(name) is { } amount ? Digits.Amount(amount, largest) : "")];
    }

    private static string Format(ResultRow row, string name) =>
        row[name] switch
        {
            double value when name.EndsWith("_se", StringComparison.Ordinal) || name is "std_error" or "std_error_bp" or "bias_bound" =>
                Digits.OfError(value),
            double value when (row.Real(name + "_se") ?? (Estimates.Contains(name) ? row.Real("std_error") : null)) is { } error =>
                Digits.WithError(value, error),
            double value when name.EndsWith("_pct", StringComparison.Ordinal) => $"{Math.Round(value, 4) + 0:F4}",
            double value when name == "discount" => $"{value:F8}",
            double value when name == "date" => Digits.Significant(value, 8),
            double value => Digits.Significant(value, name is "time" or "start" or "end" or "first" or "last" ? 7 : 4),
            DateOnly date => $"{date:O}",
            string text => Prose.Printable(name == "instrument" ? text : Names.Shortened(text, WidestText)),
            var other => $"{other}",
        };

    internal sealed record Column(string Name, bool IsText, string[] Cells)
    {
        public int Width => Math.Max(Name.Length, Cells.Max(cell => cell.Length));

        public string Padded(string cell) => IsText ? cell.PadRight(Width) : cell.PadLeft(Width);
    }
}
