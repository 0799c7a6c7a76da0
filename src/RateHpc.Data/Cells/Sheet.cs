using System.Runtime.CompilerServices;

namespace RateHpc.Data;

/// <summary>The rows of a file that are not empty, whatever its format.</summary>
internal sealed class Sheet(string source, string rowWord, Reading reading)
{
    private readonly List<CellColumn> _columns = [];
    private readonly List<(int Number, int Width)> _rows = [];
    private int _filledColumns;
    private Func<int, string> _nameOf = column => Invariant($"column {column + 1}");

    /// <summary>The file, and the worksheet if it has several.</summary>
    public string Source { get; } = source;

    /// <summary>The file alone.</summary>
    public string Path { get; init; } = source;

    /// <summary>Its name in a file that has several.</summary>
    public string? Name { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>What the file calls a row: a line, a record, or a column if the sheet was transposed.</summary>
    public string RowWord => rowWord;

    public Reading Reading => reading;

    /// <summary>The row that the caller has named as the header.</summary>
    public int? GivenHeader { get; private set; }

    public int Rows => _rows.Count;

    /// <summary>Its rows times the columns that hold anything.</summary>
    public long Cells => (long)Rows * _filledColumns;

    public int Columns => _columns.Count;

    /// <summary>Whether the file is a result of ours, whose rates are decimals.</summary>
    public bool IsResult { get; init; }

    /// <summary>Whether the text stops without a line end, as a file that was cut off does.</summary>
    public bool EndsAbruptly { get; set; }

    /// <summary>Whether a row's cells were split from text, so that one too many shows a stray separator.</summary>
    public bool IsText => rowWord == "line";

    public bool IsTransposed => rowWord == "column";

    /// <summary>Whether it is one of several tables that stand side by side.</summary>
    public bool IsPart { get; private set; }

    public List<Notice> Notices { get; } = [];

    /// <summary>The columns that hold anything.</summary>
    public IEnumerable<int> FilledColumns => Enumerable.Range(0, Columns).Where(column => _columns[column].Filled > 0);

    public Cell this[int row, int column] => column >= 0 && column < Columns ? _columns[column][row] : default;

    /// <summary>A copy of the row.</summary>
    public Cell[] this[int row]
    {
        get
        {
            var cells = new Cell[Width(row)];
            for (int column = 0; column < cells.Length; column++)
                cells[column] = _columns[column][row];
            return cells;
        }
    }

    public bool Has(int row, Func<Cell, bool> wanted)
    {
        for (int column = 0; column < Width(row); column++)
        {
            if (wanted(this[row, column]))
                return true;
        }
        return false;
    }

    public CellColumn Column(int column) => _columns[column];

    /// <summary>The cells that the file gives the row, empty ones included.</summary>
    public int Width(int row) => _rows[row].Width;

    /// <summary>The row as the file counts it.</summary>
    public int Number(int row) => _rows[row].Number;

    public string Place(int row) => Invariant($"{Source}, {rowWord} {Number(row)}");

    /// <summary>Where a column stands in the file, such as "column 3", or "line 3" if the sheet was transposed.</summary>
    public string NameOf(int column) => _nameOf(column);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int number, ReadOnlySpan<Cell> cells)
    {
        if (IsEmpty(cells))
            return;
        while (Columns < cells.Length)
            _columns.Add(new());
        int row = Rows;
        for (int column = 0; column < cells.Length; column++)
        {
            if (cells[column].Kind == CellKind.Empty)
                continue;
            var target = _columns[column];
            _filledColumns += target.Filled == 0 ? 1 : 0;
            bool isMarked = cells[column].Kind == CellKind.Text && reading.IsMissing(cells[column].Text);
            if (isMarked)
                target.Set(row, cells[column] with { Kind = CellKind.Missing });
            else
                target.Set(row, cells[column]);
        }
        _rows.Add((number, cells.Length));
        InputFile.CheckSize(Source, Rows, _filledColumns);
    }

    /// <summary>The columns from the first up to the end, as a sheet of their own.</summary>
    public Sheet Between(int first, int end)
    {
        var part = Blank(rowWord);
        part.IsPart = true;
        part._nameOf = column => Invariant($"column {first + column + 1}");
        for (int row = 0; row < Rows; row++)
        {
            int count = Math.Max(0, Math.Min(end, Width(row)) - first);
            if (row == GivenHeader)
                part.GivenHeader = part.Rows;
            part.Add(Number(row), [.. Enumerable.Range(first, count).Select(column => this[row, column])]);
        }
        return part;
    }

    /// <summary>The rows from the first up to the end, as a sheet of their own with this header.</summary>
    public Sheet Around(int header, int first, int end)
    {
        var part = Blank(rowWord);
        part.EndsAbruptly = EndsAbruptly && end == Rows;
        part.GivenHeader = header - first;
        for (int row = first; row < end; row++)
            part.Add(Number(row), this[row]);
        return part;
    }

    public Sheet Without(int[] rows)
    {
        var rest = Blank(rowWord);
        foreach (int row in Enumerable.Range(0, Rows).Except(rows))
            rest.Add(Number(row), this[row]);
        return rest;
    }

    /// <summary>A copy with the first row moved one cell to the right.</summary>
    public Sheet WithHeaderShifted()
    {
        var shifted = Blank(rowWord);
        shifted.EndsAbruptly = EndsAbruptly;
        for (int row = 0; row < Rows; row++)
            shifted.Add(Number(row), row == 0 ? [default, .. this[row]] : this[row]);
        return shifted;
    }

    /// <summary>The rows from this one on, turned into columns. Earlier rows stay above as titles.</summary>
    public Sheet Transposed(int firstRow)
    {
        var turned = Blank("column");
        string[] lines = [.. Enumerable.Range(firstRow, Rows - firstRow).Select(row => this.Lines([row]))];
        turned._nameOf = column => lines[column];
        for (int row = 0; row < firstRow; row++)
            turned.Add(1, [Cell.OfText(this.TextOf(row).Trim())]);
        var cells = new Cell[Rows - firstRow];
        foreach (int column in FilledColumns)
        {
            for (int k = 0; k < cells.Length; k++)
                cells[k] = this[firstRow + k, column];
            turned.Add(column + 1, cells);
        }
        return turned;
    }

    private static bool IsEmpty(ReadOnlySpan<Cell> cells)
    {
        foreach (var cell in cells)
        {
            if (cell.Kind != CellKind.Empty)
                return false;
        }
        return true;
    }

    private Sheet Blank(string word)
    {
        var blank = new Sheet(Source, word, reading) { Path = Path, Name = Name, IsHidden = IsHidden, IsResult = IsResult };
        blank.Notices.AddRange(Notices);
        return blank;
    }
}
