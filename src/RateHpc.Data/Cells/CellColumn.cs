using System.Runtime.CompilerServices;

namespace RateHpc.Data;

/// <summary>A column of cells in pages: ten bytes for a number, no copying as it grows, and no memory for a long run of empty rows.</summary>
internal sealed class CellColumn
{
    private const int Shift = 10;
    private const int PageSize = 1 << Shift;
    private Page[] _pages = [];

    /// <summary>The cells that are not empty.</summary>
    public int Filled { get; private set; }

    public Cell this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (!HasRoom(row))
                return default;
            ref var page = ref _pages[row >> Shift];
            int at = row & (PageSize - 1);
            return new(page.Forms[at].Kind, page.Values[at], page.Texts?[at], page.Forms[at].Spelling);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellKind KindAt(int row) => HasRoom(row) ? _pages[row >> Shift].Forms[row & (PageSize - 1)].Kind : CellKind.Empty;

    /// <summary>Fills a row that is still empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int row, in Cell cell)
    {
        if (!HasRoom(row))
            MakeRoom(row);
        ref var page = ref _pages[row >> Shift];
        int at = row & (PageSize - 1);
        page.Forms[at] = new(cell.Kind, cell.Spelling);
        page.Values[at] = cell.Value;
        if (cell.Written is not null)
            (page.Texts ??= new string?[page.Size])[at] = cell.Written;
        Filled++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRoom(int row) => row >> Shift < _pages.Length && (row & (PageSize - 1)) < _pages[row >> Shift].Size;

    private void MakeRoom(int row)
    {
        int index = row >> Shift;
        if (index >= _pages.Length)
            Array.Resize(ref _pages, 2 * index + 1);
        ref var page = ref _pages[index];

        // The first page starts small, since a table may have thousands of short columns.
        page.Size = Math.Min(PageSize, 4 * row + 4);
        Array.Resize(ref page.Forms, page.Size);
        Array.Resize(ref page.Values, page.Size);
        if (page.Texts is not null)
            Array.Resize(ref page.Texts, page.Size);
    }

    private readonly record struct Form(CellKind Kind, Spelling Spelling);

    private struct Page
    {
        public int Size;
        public Form[] Forms;
        public double[] Values;
        public string?[]? Texts;
    }
}
