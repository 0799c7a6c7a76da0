using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace RateHpc.Data;

/// <summary>The sheets of an xlsx or xls workbook.</summary>
internal static class WorkbookSheets
{
    static WorkbookSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<Sheet> Read(Stream stream, Origin origin)
    {
        string path = origin.Source;
        if (stream.ReadByte() == 'P')
        {
            // The zip reader stops each part at its declared size, so the declared sizes bound the work.
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            InputFile.CheckUnpacked(path, zip.Entries.Sum(entry => (double)entry.Length));
            if (!zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
                throw new InvalidInputException($"{path} is a zip file but not an Excel workbook. Unpack it, or save it as xlsx or CSV.");
        }
        stream.Position = 0;
        using var reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
        var sheets = new List<Sheet>();
        long rows = 0;
        do
        {
            var sheet = origin.Part(reader.Name, reader.ResultsCount > 1 ? "sheet" : null).NewSheet("row");
            bool isWanted = SheetChoice.MayWant(origin.Reading, sheet.Name!);
            for (int row = 1; isWanted && reader.Read(); row++)
            {
                InputFile.CheckSize(path, ++rows, reader.FieldCount);
                sheet.Add(row, [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellAt(reader, column))]);
            }
            sheets.Add(sheet);
        } while (reader.NextResult());
        return sheets;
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
