namespace RateHpc.Data;

/// <summary>Where a sample of a sheet's rows has dates. The rules for the time axis argue from it.</summary>
internal sealed class DateSurvey
{
    /// <summary>So many rows at the top are sampled without a gap.</summary>
    public const int Unbroken = 300;
    private const int MostHeaderRows = 50;

    public DateSurvey(Sheet sheet, DateOrder? order)
    {
        Sheet = sheet;
        Order = order;
        int rows = sheet.Rows;
        Sample = [.. Enumerable.Range(0, rows).Where(row => row < Unbroken || row >= rows - 30 || row % (rows / Unbroken) == 0)];
        Dates = new int[sheet.Columns];
        foreach (int row in Sample)
        {
            for (int column = 0; column < sheet.Width(row); column++)
                Dates[column] += WrittenDate.Parse(sheet[row, column]) is null ? 0 : 1;
        }
        MostDates = Dates.Max();
        FirstColumn = sheet.FilledColumns.First();
    }

    public Sheet Sheet { get; }

    public DateOrder? Order { get; }

    /// <summary>Enough rows to see the layout: the first hundreds, as many spread over the rest, and the last few.</summary>
    public int[] Sample { get; }

    /// <summary>By column, the sampled cells that are shaped like dates.</summary>
    public int[] Dates { get; }

    public int MostDates { get; }

    /// <summary>The first that holds anything.</summary>
    public int FirstColumn { get; }

    public IEnumerable<Cell> Cells(int column) => Sample.Select(row => Sheet[row, column]);

    /// <summary>The texts at the top of a column, among which are its headers.</summary>
    public IEnumerable<string> Top(int column) =>
        Cells(column).Take(MostHeaderRows).Where(cell => cell.Kind == CellKind.Text).Select(cell => cell.Text);

    public bool IsHeaded(int column) => Top(column).Any(Words.NamesDates);
}
