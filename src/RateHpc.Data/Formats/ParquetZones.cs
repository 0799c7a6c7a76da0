using System.Text.Json.Nodes;
using Apache.Arrow.Types;

namespace RateHpc.Data;

/// <summary>Parquet has no place for a time zone, so Arrow's writers and pandas keep it in the file's metadata.</summary>
internal static class ParquetZones
{
    /// <summary>Null if the metadata state none for the column.</summary>
    public static string? Of(IReadOnlyDictionary<string, string> metadata, string column)
    {
        if (metadata.GetValueOrDefault("ARROW:schema") is { } schema)
        {
            using var message = new MemoryStream(Convert.FromBase64String(schema));
            var field = ArrowSheet.SchemaOf(message).FieldsList.FirstOrDefault(field => field.Name == column);
            return field?.DataType is TimestampType { IsTimeZoneAware: true } type ? type.Timezone : null;
        }
        if (metadata.GetValueOrDefault("pandas") is not { } pandas)
            return null;
        var entry = JsonNode.Parse(pandas)?["columns"]?.AsArray().FirstOrDefault(entry => entry?["field_name"]?.ToString() == column);
        return entry?["metadata"]?["timezone"]?.ToString();
    }
}
