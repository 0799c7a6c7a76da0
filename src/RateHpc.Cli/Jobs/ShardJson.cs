using System.Text.Json;
using System.Text.Json.Serialization;

namespace RateHpc.Cli;

/// <summary>What shards store as JSON. Its readers and writers are generated, since the native build cannot make them as it runs.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(PriceTally))]
[JsonSerializable(typeof(RiskTally))]
[JsonSerializable(typeof(ExposureTally))]
[JsonSerializable(typeof(ExactBounds))]
internal sealed partial class ShardJson : JsonSerializerContext
{
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, typeof(T), Default);

    public static T? Read<T>(string json) => (T?)JsonSerializer.Deserialize(json, typeof(T), Default);
}
