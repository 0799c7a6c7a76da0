namespace RateHpc.Data;

/// <summary>One series as a sheet holds it. Its cells are checked only when it is read, so a series that is not needed stops nothing.</summary>
/// <param name="Axis">The times of its table.</param>
/// <param name="Name">Its name.</param>
/// <param name="Column">The column of its values.</param>
/// <param name="Rows">The rows of its values.</param>
internal sealed record SeriesSource(TimeAxis Axis, string Name, int Column, int[] Rows)
{
    /// <summary>In long form, what its rows are labelled.</summary>
    public string Label { get; init; } = "";

    /// <summary>The name of its column.</summary>
    public string Header { get; init; } = "";

    /// <summary>Whatever else the headers call it.</summary>
    public string[] Aliases { get; init; } = [];

    /// <summary>In long form, what other columns say in all its rows and in no others, such as the label of its code.</summary>
    public string[] Translations { get; init; } = [];

    public StatedUnit? Unit { get; init; }

    public Tenor? Tenor { get; init; }

    /// <summary>Whether its cells are text that was meant as numbers.</summary>
    public bool IsBadNumbers { get; init; }

    public bool IsEmpty => Rows.All(row => Sheet[row, Column].IsBlank);

    public Sheet Sheet => Axis.Sheet;

    public bool IsUnreadable => Sheet[Rows[0], Column].Kind == CellKind.Unreadable;

    /// <summary>Its cells that are numbers, and no marks for a missing value.</summary>
    public IEnumerable<Cell> Numbers =>
        Rows.Select(row => Sheet[row, Column]).Where(cell => cell.IsNumber && !MissingNumbers.Has(Sheet, cell, PlacesOf.Decimals));

    public bool Has(CellKind kind)
    {
        var cells = Sheet.Column(Column);
        foreach (int row in Rows)
        {
            if (cells.KindAt(row) == kind)
                return true;
        }
        return false;
    }
}
