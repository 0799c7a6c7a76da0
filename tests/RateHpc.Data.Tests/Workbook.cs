using System.IO.Compression;
using System.Security;

namespace RateHpc.Data.Tests;

/// <summary>Writes a minimal xlsx. A cell is text, a double, a DateOnly, a decimal, which gets a percent format, or null.</summary>
internal static class Workbook
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"",
        Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params object[][][] sheets) => Of(hidden: -1, sheets);

    /// <summary>Text that starts with # is an error value, with = a formula, and null a cell that has only a format.</summary>
    public static byte[] Of(int hidden, params object[][][] sheets)
    {
        static string Cell(object value) =>
            value switch
            {
                null => "<c s=\"2\"/>",
                string text when text.StartsWith('#') => $"<c t=\"e\"><v>{text}</v></c>",
                string text when text.StartsWith('=') => $"<c><f>{text[1..]}</f><v/></c>",
                string text => $"<c t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
                DateOnly date => $"<c s=\"1\"><v>{date.ToDateTime(default).ToOADate()}</v></c>",
                _ => Invariant($"<c s=\"{(value is decimal ? 2 : 0)}\"><v>{value}</v></c>"),
            };
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
            Add(
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Links}\"><sheets>{string.Concat(sheets.Select((_, k) => $"<sheet name=\"S{k}\" sheetId=\"{k + 1}\" r:id=\"r{k}\" state=\"{(k == hidden ? "hidden" : "visible")}\"/>"))}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{string.Concat(sheets.Select((_, k) => $"<Relationship Id=\"r{k}\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet{k + 1}.xml\"/>"))}</Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"10\"/></cellXfs></styleSheet>"
            );
            foreach (var (k, rows) in sheets.Index())
                Add(
                    $"xl/worksheets/sheet{k + 1}.xml",
                    $"<worksheet {Main}><sheetData>{string.Concat(rows.Select((row, i) => $"<row r=\"{i + 1}\">{string.Concat(row.Select((value, j) => Cell(value).Insert(2, $" r=\"{Letters(j)}{i + 1}\"")))}</row>"))}</sheetData></worksheet>"
                );
        }
        return bytes.ToArray();
    }

    private static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);
}
