using System.Text.Json;

namespace RateHpc.Data;

/// <summary>Turns records into rows. Their keys are the header, in the order in which they first appear.</summary>
internal sealed class JsonRecords(Sheet sheet)
{
    private readonly OrderedDictionary<string, int> _columns = new(StringComparer.Ordinal);
    private readonly CellParser _parser = new();

    public static void Fill(Sheet sheet, JsonElement[] records)
    {
        var table = new JsonRecords(sheet);
        table.AddHeader(records);
        foreach (var (index, record) in records.Index())
            sheet.Add(index + 1, table.Row(record, index + 1));
    }

    public static string? TextOf(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString() : value.GetRawText();

    /// <summary>The values of a record by key. An object within it gives its own, or just its "v" or "value".</summary>
    private static IEnumerable<(string Key, JsonElement Value)> Fields(JsonElement record, string prefix = "")
    {
        foreach (var member in record.EnumerateObject())
        {
            bool isWrapper = prefix.Length > 0 && member.Name is "v" or "value" && record.GetPropertyCount() == 1;
            string key = isWrapper ? prefix : $"{prefix} {member.Name}".Trim();
            foreach (var field in member.Value.ValueKind == JsonValueKind.Object ? Fields(member.Value, key) : [(key, member.Value)])
                yield return field;
        }
    }

    private void AddHeader(JsonElement[] records)
    {
        foreach (var (key, _) in records.Where(record => record.ValueKind == JsonValueKind.Object).SelectMany(record => Fields(record)))
        {
            if (_columns.TryAdd(key, _columns.Count))
                InputFile.CheckSize(sheet.Source, records.Length, _columns.Count);
        }
        sheet.Add(0, [.. _columns.Keys.Select(Cell.OfText)]);
    }

    private Cell[] Row(JsonElement record, int number)
    {
        if (record.ValueKind == JsonValueKind.Array && _columns.Count == 0)
        {
            InputFile.CheckSize(sheet.Source, 1, record.GetArrayLength());
            return [.. record.EnumerateArray().Select(CellOf)];
        }
        if (record.ValueKind != JsonValueKind.Object)
            throw new InvalidInputException(
                Invariant($"{sheet.Source}, record {number} is not a record like the others. Correct or remove it.")
            );
        var cells = new Cell[_columns.Count];
        foreach (var (key, value) in Fields(record))
        {
            if (cells[_columns[key]].Kind != CellKind.Empty)
                throw new InvalidInputException(
                    Invariant($"{sheet.Source}, record {number} has the key {Cell.Quote(key)} twice. Remove one.")
                );
            cells[_columns[key]] = CellOf(value);
        }
        return cells;
    }

    private Cell CellOf(JsonElement value) => _parser.Parse(TextOf(value));
}
