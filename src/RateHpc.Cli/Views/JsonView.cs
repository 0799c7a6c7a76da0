using System.Text.Encodings.Web;
using System.Text.Json;

namespace RateHpc.Cli;

internal static class JsonView
{
    public static JsonSerializerOptions Compact { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonObject Of(JsonObject run, Result result, bool withRows)
    {
        var document = new JsonObject { ["run"] = run.DeepClone(), ["summary"] = result.Summary.DeepClone() };
        if (withRows)
            document["rows"] = Rows(result.Batches);
        return document;
    }

    public static JsonArray Rows(IEnumerable<RecordBatch> batches)
    {
        var rows = new JsonArray();
        foreach (var batch in batches)
        {
            for (int index = 0; index < batch.Length; index++)
            {
                var item = new JsonObject();
                for (int k = 0; k < batch.ColumnCount; k++)
                {
                    item[batch.Schema.FieldsList[k].Name] = ResultRow.Value(batch.Column(k), index) switch
                    {
                        double value => value,
                        float value => value,
                        long value => value,
                        DateOnly date => $"{date:O}",
                        var other => (JsonNode?)(string?)other,
                    };
                }
                rows.Add((JsonNode)item);
            }
        }
        return rows;
    }

    public static JsonArray List(IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];

    public static JsonArray List(IEnumerable<double> items) => RunRecord.List(items);

    public static string[] Texts(this JsonNode? list) => [.. list!.AsArray().Select(item => item!.ToString())];
}
