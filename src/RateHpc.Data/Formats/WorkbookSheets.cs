using System.Text;
using ExcelDataReader;

namespace RateHpc.Data;

/// <summary>A cell that the library gives as empty, though it is not. Rows count from 1, and columns from 0.</summary>
internal sealed record ErrorCell(int Row, int Column, Cell Cell)
{
    public static Cell Of(string error) => new(CellKind.Missing, 0, error);
}

/// <summary>The sheets of an xlsx or xls workbook.</summary>
internal static class WorkbookSheets
{
    private const double MostFormattedCells = 2e9;

    static WorkbookSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<Sheet> Read(Stream stream, Origin origin)
    {
        string path = origin.Source;
        stream.Position = 0;
        var errors = stream.ReadByte() == 'P' ? XlsxErrors.BySheet(stream) : XlsErrors.BySheet(stream);
        stream.Position = 0;
        using var reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
        var tally = new SizeTally(path);
        double formatted = 0;
        do
        {
            var part = origin.Part(reader.Name, reader.ResultsCount > 1 ? "sheet" : null);
            var sheet = part.NewSheet("row", isHidden: reader.VisibleState is not (null or "visible"));
            if (SheetChoice.MayWant(origin.Reading, part.Name!))
            {
                formatted += (double)reader.RowCount * reader.FieldCount;
                CheckFormatted(part.Source, formatted);
                Fill(sheet, reader, errors.ElementAtOrDefault(tally.Sheets.Count) ?? []);
            }
            tally.Add(sheet);
        } while (reader.NextResult());
        return tally.Sheets;
    }

    /// <summary>The library visits every cell up to the last that has a format, so those bound the time, though not the memory.</summary>
    private static void CheckFormatted(string source, double cells)
    {
        if (cells > MostFormattedCells)
            throw new InvalidInputException(
                Invariant($"{source} has formats over more than the limit of {MostFormattedCells:N0} cells. Delete its empty rows and columns.")
            );
    }

    private static void Fill(Sheet sheet, IExcelDataReader reader, IEnumerable<ErrorCell> errors)
    {
        var errorsOf = errors.Where(error => error.Column < reader.FieldCount).ToLookup(error => error.Row);
        var cells = new Cell[reader.FieldCount];
        for (int row = 1; reader.Read(); row++)
        {
            int width = cells.Length;
            int least = errorsOf[row].Select(error => error.Column + 1).DefaultIfEmpty().Max();
            while (width > least && reader.IsDBNull(width - 1))
                width--;
            for (int column = 0; column < width; column++)
                cells[column] = CellAt(reader, column);
            foreach (var error in errorsOf[row])
                cells[error.Column] = error.Cell;
            sheet.Add(row, cells.AsSpan(0, width));
        }
    }

    private static Cell CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => default,
            DateTime moment => Cell.Of(DateOnly.FromDateTime(moment)),
            double number when IsPercent(reader.GetNumberFormatString(column)) => new(CellKind.Percent, NumberText.Scale(number, 2), null),
            double number => Cell.Of(number),
            var other => NumberText.Parse(Invariant($"{other}")),
        };

    /// <summary>A quoted or escaped percent sign is only a label: Excel does not scale such a cell.</summary>
    private static bool IsPercent(string? format) =>
        format?.IndexOf('%', StringComparison.Ordinal) is > 0 and var at
        && format[at - 1] != '\\'
        && format.AsSpan(0, at).Count('"') % 2 == 0;
}
