namespace RateHpc.Data;

internal enum CellKind : byte
{
    Empty,

    /// <summary>A mark for a missing value, such as ND or #N/A.</summary>
    Missing,
    Text,
    Number,

    /// <summary>A number written with a percent sign; the value is what stands before it.</summary>
    Percent,

    /// <summary>A typed date; the value is its day number.</summary>
    Date,

    /// <summary>A cell of a column that could not be decoded; the text says why.</summary>
    Unreadable,
}

/// <summary>Text is what the file wrote, and is empty for a typed number or date.</summary>
internal readonly record struct Cell(CellKind Kind, double Value, string? Written)
{
    public string Text =>
        Written
        ?? Kind switch
        {
            CellKind.Number => Invariant($"{Value}"),
            CellKind.Percent => Invariant($"{Value}%"),
            CellKind.Date => $"{DateOnly.FromDayNumber((int)Value):O}",
            _ => "",
        };

    public bool IsNumber => Kind is CellKind.Number or CellKind.Percent;

    public bool IsBlank => Kind is CellKind.Empty or CellKind.Missing;

    /// <summary>The text, shortened for a message.</summary>
    public string Quoted => $"'{Names.Shortened(Text, 60).ReplaceLineEndings(" ")}'";

    public static Cell Of(double number) =>
        double.IsNaN(number) ? new(CellKind.Missing, 0, null)
        : double.IsFinite(number) ? new(CellKind.Number, number, null)
        : new(CellKind.Text, 0, Invariant($"{number}"));

    /// <summary>A float stands for its shortest decimal: 3.607f is 3.607, not 3.6070001.</summary>
    public static Cell Of(float number) => float.IsFinite(number) ? Of(NumberText.ToDouble(Invariant($"{number}"))) : Of((double)number);

    public static Cell Of(DateOnly date) => new(CellKind.Date, date.DayNumber, null);
}

/// <summary>The rows of a file that are not empty, whatever its format.</summary>
internal sealed class Sheet(string source, string rowWord)
{
    private readonly List<Cell[]> _rows = [];
    private readonly List<int> _numbers = [];

    /// <summary>The file, and the worksheet if it has several.</summary>
    public string Source => source;

    public int Rows => _rows.Count;

    public int Columns { get; private set; }

    /// <summary>Whether the file is a result of ours, whose rates are decimals.</summary>
    public bool IsResult { get; init; }

    /// <summary>Whether the text stops without a line end, as a file that was cut off does.</summary>
    public bool EndsAbruptly { get; init; }

    /// <summary>Whether it is one of several tables that stand side by side.</summary>
    public bool IsPart { get; private init; }

    public List<Notice> Notices { get; } = [];

    public Cell this[int row, int column] => column >= 0 && column < _rows[row].Length ? _rows[row][column] : default;

    public Cell[] this[int row] => _rows[row];

    public string Place(int row) => Invariant($"{source}, {rowWord} {_numbers[row]}");

    public InvalidInputException WiderThanHeader(int row) =>
        new($"{Place(row)} has more cells than the header. If its numbers have decimal commas, quote them or separate with semicolons.");

    public void Assume(string assumption) => Notices.Add(Notice.Note(NoticeKind.Assumption, assumption));

    public void Add(int number, Cell[] cells)
    {
        if (Array.TrueForAll(cells, cell => cell.Kind == CellKind.Empty))
            return;
        Columns = Math.Max(Columns, cells.Length);
        InputFile.CheckSize(source, Rows + 1, Columns);
        _rows.Add(cells);
        _numbers.Add(number);
    }

    /// <summary>Adds a header and the rows of whole columns.</summary>
    public Sheet WithColumns(List<(string Name, List<Cell> Cells)> columns)
    {
        Notices.AddRange(
            columns
                .Where(column => column.Cells is [{ Kind: CellKind.Unreadable }, ..])
                .Select(column => Notice.Note(NoticeKind.LeftOut, $"The column {column.Name} cannot be decoded, and is left out."))
        );
        Add(0, [.. columns.Select(column => new Cell(CellKind.Text, 0, column.Name))]);
        for (int row = 0, count = columns.Count == 0 ? 0 : columns.Max(column => column.Cells.Count); row < count; row++)
        {
            var cells = new Cell[columns.Count];
            for (int k = 0; k < cells.Length; k++)
                cells[k] = row < columns[k].Cells.Count ? columns[k].Cells[row] : default;
            Add(row + 1, cells);
        }
        return this;
    }

    /// <summary>The columns from the first up to the end, as a sheet of their own.</summary>
    public Sheet Between(int first, int end)
    {
        var part = new Sheet(source, rowWord) { IsResult = IsResult, IsPart = true };
        part.Notices.AddRange(Notices);
        for (int row = 0; row < Rows; row++)
            part.Add(_numbers[row], _rows[row][Math.Min(first, _rows[row].Length)..Math.Min(end, _rows[row].Length)]);
        return part;
    }

    /// <summary>R writes no header above its row names, which leaves the header one cell short. Decimal points rule out a split decimal comma.</summary>
    public void HeadRowNames()
    {
        if (
            Rows > 1
            && _rows[0].All(cell => cell.Kind == CellKind.Text)
            && !Words.NamesDates(this[0, 0].Text)
            && !Words.NamesMaturities(this[0, 0].Text)
            && _rows.Skip(1).All(cells => cells.Length == _rows[0].Length + 1 && cells[^1].Kind != CellKind.Empty)
            && _rows[1].Any(cell => cell.IsNumber && cell.Text.Contains('.', StringComparison.Ordinal))
        )
            _rows[0] = [default, .. _rows[0]];
    }

    /// <summary>The rows from this one on, turned into columns. Earlier rows stay above as titles.</summary>
    public Sheet Transposed(int firstRow)
    {
        var turned = new Sheet(source, "column") { IsResult = IsResult };
        turned.Notices.AddRange(Notices);
        for (int row = 0; row < firstRow; row++)
            turned.Add(1, [new(CellKind.Text, 0, string.Join(' ', _rows[row].Select(cell => cell.Text)).Trim())]);
        for (int column = 0; column < Columns; column++)
            turned.Add(column + 1, [.. Enumerable.Range(firstRow, Rows - firstRow).Select(row => this[row, column])]);
        return turned;
    }
}
