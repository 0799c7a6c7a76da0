using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace RateHpc.Data;

/// <summary>Finds the error values of an xlsx workbook, and the formulas that no spreadsheet has worked out yet.</summary>
internal static class XlsxErrors
{
    public static List<List<ErrorCell>> BySheet(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var parts = zip.Entries.ToLookup(entry => entry.FullName.Replace('\\', '/'), StringComparer.OrdinalIgnoreCase);
        List<XElement> Elements(string part, string name) =>
            [.. parts[part].Take(1).SelectMany(entry => Load(entry).Descendants()).Where(element => element.Name.LocalName == name)];
        var targets = Elements("xl/_rels/workbook.xml.rels", "Relationship")
            .ToLookup(link => Value(link, "Id"), link => Value(link, "Target"));
        var scanned = new Dictionary<string, List<ErrorCell>>(StringComparer.OrdinalIgnoreCase);
        return Elements("xl/workbook.xml", "sheet")
            .ConvertAll(sheet =>
            {
                string target = targets[Value(sheet, "id")].FirstOrDefault() ?? "";
                string part = target.StartsWith('/') ? target[1..] : "xl/" + target;
                if (!scanned.TryGetValue(part, out var errors))
                    scanned[part] = errors = [.. parts[part].Take(1).SelectMany(Scan)];
                return errors;
            });
    }

    private static string Value(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    private static XDocument Load(ZipArchiveEntry entry)
    {
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        return XDocument.Load(xml);
    }

    /// <summary>A row or cell that does not say where it is follows the one before.</summary>
    private static IEnumerable<ErrorCell> Scan(ZipArchiveEntry entry)
    {
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        int row = 0;
        int column = 0;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : row + 1;
                column = 0;
            }
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                continue;
            column =
                xml.GetAttribute("r")?.TakeWhile(char.IsAsciiLetterUpper).Take(3).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1)
                ?? column + 1;
            if (column > 0 && FaultOf(xml) is { } fault)
                yield return new(row, column - 1, fault);
        }
    }

    /// <summary>Reads to the end of the cell.</summary>
    private static Cell? FaultOf(XmlReader xml)
    {
        string? type = xml.GetAttribute("t");
        if (xml.IsEmptyElement || type is not (null or "n" or "e"))
            return null;
        string inside = "";
        string? value = null;
        bool hasFormula = false;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            inside = xml.NodeType == XmlNodeType.Element ? xml.LocalName : inside;
            hasFormula |= inside == "f";
            value = xml.NodeType == XmlNodeType.Text && inside == "v" ? xml.Value : value;
        }
        if (type == "e")
            return ErrorCell.Of(value ?? "#VALUE!");
        return hasFormula && value is null ? Cell.OfText("a formula that was never calculated") : null;
    }
}
