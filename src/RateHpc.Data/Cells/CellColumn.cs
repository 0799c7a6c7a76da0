namespace RateHpc.Data;

/// <summary>A column of cells: ten bytes for a number, and no memory for a long run of empty rows.</summary>
internal sealed class CellColumn
{
    private readonly Pages<(CellKind Kind, Spelling Spelling)> _forms = new();
    private readonly Pages<double> _values = new();
    private readonly Pages<string?> _texts = new();

    /// <summary>The cells that are not empty.</summary>
    public int Filled { get; private set; }

    public Cell this[int row]
    {
        get
        {
            var (kind, spelling) = _forms[row];
            return new(kind, _values[row], _texts[row], spelling);
        }
    }

    public CellKind KindAt(int row) => _forms[row].Kind;

    /// <summary>Fills a row that is still empty.</summary>
    public void Set(int row, in Cell cell)
    {
        Filled++;
        _forms[row] = (cell.Kind, cell.Spelling);
        if (cell.Kind != CellKind.Text)
            _values[row] = cell.Value;
        if (cell.Written is not null)
            _texts[row] = cell.Written;
    }

    /// <summary>An array that grows without copying more than a page. What was never set reads as the default.</summary>
    private sealed class Pages<T>
    {
        private const int Shift = 10;
        private const int Size = 1 << Shift;
        private T[]?[] _pages = [];

        public T? this[int index]
        {
            get
            {
                int page = index >> Shift;
                int at = index & (Size - 1);
                return page < _pages.Length && _pages[page] is { } items && at < items.Length ? items[at] : default;
            }
            set
            {
                int page = index >> Shift;
                int at = index & (Size - 1);
                if (page >= _pages.Length)
                    Array.Resize(ref _pages, 2 * page + 1);

                // The first page starts small, since a table may have thousands of short columns.
                if (_pages[page] is not { } items || at >= items.Length)
                    Array.Resize(ref _pages[page], page > 0 ? Size : Math.Min(Size, 4 * at + 4));
                _pages[page]![at] = value!;
            }
        }
    }
}
