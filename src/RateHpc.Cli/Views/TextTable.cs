namespace RateHpc.Cli;

/// <summary>A table for people: numbers rounded to what their error bar supports, empty columns left out, and a long middle skipped.</summary>
internal sealed class TextTable
{
    public const int Width = 100;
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

    /// <summary>Text from a user's file must not steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    /// <summary>Breaks a sentence at spaces. A line that starts with a space is a command or a listing, and stays whole.</summary>
    public static string Wrapped(string text, int width = Width)
    {
        text = Printable(text);
        int at = text.Length <= width || text[0] == ' ' ? -1 : text.LastIndexOf(' ', width);
        return at <= 0 ? text : $"{text[..at]}\n{Wrapped(text[at..].TrimStart(), width)}";
    }

    /// <summary>To the second digit of its error.</summary>
    public static string WithError(double value, double error) =>
        error > 1e-13 * Math.Abs(value) ? Rounded(value, Magnitude(error) - 1) : Significant(value, 12);

    /// <summary>In cents beside amounts that reach the thousands, and otherwise to a ten-thousandth of a basis point.</summary>
    public static string Amount(double value, double largest) =>
        largest >= 1000 ? $"{Math.Round(value, 2) + 0:N2}" : $"{Math.Round(value, 8) + 0:F8}";

    public static string Bullet(string text) => "- " + Wrapped(text, Width - 2).Replace("\n", "\n  ", StringComparison.Ordinal);

    /// <summary>A long first column is folded. Columns that still do not fit continue in a further block, under the first again.</summary>
    public void Print(TextWriter writer, bool afterText)
    {
        int left = Width - Columns.Skip(1).Sum(column => column.Width + 2);
        int room = left >= NarrowestFold ? left : Width / 2;
        if (Columns is [{ IsText: true }, ..] && room < Columns[0].Width)
            Fold(room);
        for (int next = 1; next < Math.Max(2, Columns.Count) && Columns.Count > 0;)
        {
            List<Column> block = [Columns[0]];
            for (
                int used = Columns[0].Width;
                next < Columns.Count && ((used += 2 + Columns[next].Width) <= Width || block.Count == 1);
                next++
            )
                block.Add(Columns[next]);
            if (afterText)
                writer.WriteLine();
            if (block.Sum(column => column.Width + 2) - 2 > Width)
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
        return [.. rows.Select(row => row.Real(name) is { } amount ? Amount(amount, largest) : "")];
    }

    private static string Format(ResultRow row, string name) =>
        row[name] switch
        {
            double value when name.EndsWith("_se", StringComparison.Ordinal) || name is "std_error" or "std_error_bp" or "bias_bound" => Rounded(
                value,
                Magnitude(value) - 1
            ),
            double value when (row.Real(name + "_se") ?? (Estimates.Contains(name) ? row.Real("std_error") : null)) is { } error =>
                WithError(value, error),
            double value when name.EndsWith("_pct", StringComparison.Ordinal) => $"{Math.Round(value, 4) + 0:F4}",
            double value when name == "discount" => $"{value:F8}",
            double value when name == "date" => Significant(value, 8),
            double value => Significant(value, name is "time" or "start" or "end" or "first" or "last" ? 7 : 4),
            DateOnly date => $"{date:O}",
            string text => Printable(name == "instrument" ? text : Names.Shortened(text, WidestText)),
            var other => $"{other}",
        };

    private static int Magnitude(double value) => value == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(value)));

    /// <summary>The last digit shown is that of this power of ten.</summary>
    private static string Rounded(double value, int lastDigit) =>
        Math.Abs(value) is > 0 and < 1e-4 or >= 1e9
            ? value.ToString($"0.{new string('0', Math.Clamp(Magnitude(value) - lastDigit, 0, 15))}e0", null)
            : value.ToString($"F{Math.Clamp(-lastDigit, 0, 17)}", null);

    private static string Significant(double value, int digits) =>
        Rounded(value, Magnitude(value) + 1 - digits) is var text
        && text.Contains('.', StringComparison.Ordinal)
        && !text.Contains('e', StringComparison.Ordinal)
            ? text.TrimEnd('0').TrimEnd('.')
            : text;

    internal sealed record Column(string Name, bool IsText, string[] Cells)
    {
        public int Width => Math.Max(Name.Length, Cells.Max(cell => cell.Length));

        public string Padded(string cell) => IsText ? cell.PadRight(Width) : cell.PadLeft(Width);
    }
}
