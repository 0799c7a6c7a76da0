using System.Text;
using System.Text.Json;

namespace RateHpc.Data;

/// <summary>
/// Each array of records in a JSON text, at any depth, as a sheet named by its path. Records on lines of their own count as one array.
/// </summary>
internal sealed class JsonSheets(Origin origin)
{
    private readonly List<(string Path, Action<Sheet> Fill, string? Unit)> _arrays = [];
    private readonly List<string> _otherKeys = [];

    /// <summary>A line of CSV may start with a bracket too, but not with two, nor with a quoted key.</summary>
    public static bool Starts(string text) =>
        string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)).Take(2)) is "{\"" or "{}" or "[{" or "[[" or "[]";

    public static List<Sheet> Read(Stream stream, Encoding encoding, Origin origin)
    {
        var finder = new JsonSheets(origin);
        var roots = Parse(stream, encoding, origin.Source);
        if (roots is [var root])
            finder.Search(root, "", unit: null);
        else
            finder.SearchArray([.. roots], "", unit: null);
        return finder.Sheets();
    }

    private static List<JsonElement> Parse(Stream stream, Encoding encoding, string source)
    {
        using var text = TextEncodings.Open(stream, encoding);
        var options = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            MaxDepth = 32,
        };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text.ReadToEnd()), options);
        var roots = new List<JsonElement>();
        try
        {
            while (reader.Read())
            {
                roots.Add(JsonElement.ParseValue(ref reader));
                InputFile.CheckSize(source, roots.Count, columns: 1);
            }
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber")[0];
            throw new InvalidInputException(
                Invariant($"{source}, line {error.LineNumber + 1} is not valid JSON. {cause} The file may be cut off."),
                error
            );
        }
        return roots;
    }

    private static string Joined(string path, string step) => path.Length == 0 ? step : $"{path}/{step}";

    private static bool IsRecord(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object || (item.ValueKind == JsonValueKind.Array && !item.EnumerateArray().Any(IsNested));

    private static bool IsNested(JsonElement item) => item.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    /// <summary>An item that has records of its own describes a table, and is no row of one.</summary>
    private static bool HoldsRecords(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object
            ? item.EnumerateObject()
                .Any(member => member.Value.ValueKind == JsonValueKind.Array && member.Value.EnumerateArray().Any(IsRecord))
            : item.ValueKind == JsonValueKind.Array && !IsRecord(item);

    private void Search(JsonElement element, string path, string? unit)
    {
        if (element.ValueKind == JsonValueKind.Array)
        {
            SearchArray([.. element.EnumerateArray()], path, unit);
            return;
        }
        if (element.ValueKind != JsonValueKind.Object)
        {
            _otherKeys.Add(path);
            return;
        }
        var stated = element.EnumerateObject().Where(member => Words.Spaced(member.Name) is "unit" or "units" && !IsNested(member.Value));
        unit = stated.Select(member => member.Value.ToString()).FirstOrDefault() ?? unit;
        var columns = JsonColumns.Find(element);
        if (columns is not null)
            _arrays.Add((path, columns.Fill, unit));
        foreach (var member in element.EnumerateObject().Where(member => columns?.Keys.Contains(member.Name) != true))
            Search(member.Value, Joined(path, member.Name), unit);
    }

    private void SearchArray(JsonElement[] items, string path, string? unit)
    {
        if (items.Any(HoldsRecords))
        {
            foreach (var (index, item) in items.Index())
                Search(item, Joined(path, Invariant($"{index + 1}")), unit);
        }
        else if (items.Any(IsRecord))
        {
            _arrays.Add((path, sheet => JsonRecords.Fill(sheet, items), unit));
        }
        else
        {
            _otherKeys.Add(path);
        }
    }

    private List<Sheet> Sheets()
    {
        if (_arrays.Count == 0)
            throw new InvalidInputException(
                $"{origin.Source} is JSON without an array of records. Write it as [{{\"date\": \"2024-01-31\", \"rate\": 3.5}}], or as CSV."
            );
        if (_otherKeys.Count > 0)
            origin.NewSheet("record").Explain($"keys {Listing.Quoted(_otherKeys)}", "not used", "outside the records");
        var tally = new SizeTally(origin.Source);
        foreach (var (path, fill, unit) in _arrays)
        {
            var sheet = (path.Length == 0 ? origin : origin.Part(path, _arrays.Count > 1 ? "array" : null)).NewSheet("record");
            if (unit is not null)
                sheet.Add(0, [Cell.OfText($"Unit: {unit}")]);
            fill(sheet);
            tally.Add(sheet);
        }
        return tally.Sheets;
    }
}
