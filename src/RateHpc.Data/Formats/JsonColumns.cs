using System.Text.Json;

namespace RateHpc.Data;

/// <summary>A JSON object that is a table: an array for each column, or rows under "data" with their names beside them, as pandas splits it.</summary>
/// <param name="Keys">The members that belong to the table.</param>
/// <param name="Names">The header.</param>
/// <param name="Rows">The values.</param>
internal sealed record JsonColumns(HashSet<string> Keys, string?[] Names, IEnumerable<IEnumerable<JsonElement>> Rows)
{
    public static JsonColumns? Find(JsonElement element)
    {
        var members = element.EnumerateObject().Where(member => member.Value.ValueKind == JsonValueKind.Array).ToList();
        var arrays = members
            .DistinctBy(member => member.Name)
            .ToDictionary(member => member.Name, member => member.Value.EnumerateArray().ToArray());
        if (arrays.Count < members.Count)
            return null;
        return Split(arrays) ?? ByColumn(arrays);
    }

    public void Fill(Sheet sheet)
    {
        InputFile.CheckSize(sheet.Source, 1, Names.Length);
        var parser = new CellParser();
        sheet.Add(0, [.. Names.Select(name => parser.Parse(name))]);
        foreach (var (index, row) in Rows.Index())
        {
            Cell[] cells = [.. row.Take(Names.Length + 1).Select(value => parser.Parse(JsonRecords.TextOf(value)))];
            if (cells.Length != Names.Length)
                throw new InvalidInputException(
                    Invariant($"{sheet.Source}, record {index + 1} does not have one value for each column. Correct it.")
                );
            sheet.Add(index + 1, cells);
        }
    }

    private static JsonColumns? Split(Dictionary<string, JsonElement[]> arrays)
    {
        string header = arrays.ContainsKey("columns") ? "columns" : "column_names";
        if (!arrays.TryGetValue(header, out var names) || !arrays.TryGetValue("data", out var data) || !IsFlat(names))
            return null;
        if (data.Any(row => row.ValueKind != JsonValueKind.Array))
            return null;
        var rows = data.Select(row => row.EnumerateArray().AsEnumerable());
        if (arrays.GetValueOrDefault("index") is not { } index || index.Length != data.Length)
            return new([header, "data"], [.. names.Select(JsonRecords.TextOf)], rows);

        // pandas writes dates as Unix milliseconds, and gives their column no name.
        bool isDates = index.All(label => WrittenDate.FromNumber(NumberText.Parse(JsonRecords.TextOf(label)), headed: true) is not null);
        return new(
            [header, "data", "index"],
            [isDates ? "date" : "index", .. names.Select(JsonRecords.TextOf)],
            rows.Zip(index, (row, label) => row.Prepend(label))
        );
    }

    private static JsonColumns? ByColumn(Dictionary<string, JsonElement[]> arrays)
    {
        var columns = arrays.Where(pair => IsFlat(pair.Value)).ToList();
        if (columns.Count < 2 || !columns.Exists(pair => Words.NamesDates(pair.Key) || Words.NamesMaturities(pair.Key)))
            return null;
        var rows = Enumerable
            .Range(0, columns.Max(pair => pair.Value.Length))
            .Select(row => columns.SelectMany(pair => pair.Value.Skip(row).Take(1)));
        return new([.. columns.Select(pair => pair.Key)], [.. columns.Select(pair => pair.Key)], rows);
    }

    private static bool IsFlat(JsonElement[] items) =>
        items.Length > 0 && items.All(item => item.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array));
}
