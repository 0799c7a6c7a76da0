namespace RateHpc.Data;

/// <summary>Holds the sheets of one file, taken together, to the limits.</summary>
internal sealed class SizeTally(string path)
{
    public const int MostSheets = 10_000;
    private long _rows;
    private long _cells;

    public List<Sheet> Sheets { get; } = [];

    public void Add(Sheet sheet)
    {
        Sheets.Add(sheet);
        _rows += sheet.Rows;
        _cells += sheet.Cells;
        if (Sheets.Count > MostSheets)
            throw InputFile.BeyondLimit(path, Invariant($"{MostSheets:N0} sheets"));
        InputFile.CheckSize(path, _rows, columns: 1);
        if (_cells > InputFile.MostCells)
            throw InputFile.BeyondLimit(path, Invariant($"{InputFile.MostCells:N0} cells"));
    }
}
