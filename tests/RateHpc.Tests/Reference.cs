using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace RateHpc.Tests;

/// <summary>The values in tests/reference, none of which comes from this code.</summary>
internal static class Reference
{
    private static readonly ConcurrentDictionary<string, string> Files = new();

    public static JsonNode Load(string name) =>
        JsonNode.Parse(Files.GetOrAdd(name, _ => File.ReadAllText(Repo.At($"tests/reference/{name}.json"))));

    public static TheoryData<string> Ids(string name, params string[] kinds) =>
        [
            .. Load(name)["cases"]
                .AsArray()
                .Where(one => kinds.Length == 0 || kinds.Contains((string)(one["kind"] ?? one["product"])))
                .Select(one => (string)one["id"]),
        ];

    public static JsonNode Case(string name, string id) => Load(name)["cases"].AsArray().Single(one => (string)one["id"] == id);

    public static double Number(this JsonNode node, string key) => (double)node[key];

    public static double[] Numbers(this JsonNode list) => [.. list.AsArray().Select(item => (double)item)];

    public static ShortRateModel ShortRate(string name, JsonNode p) =>
        name.Contains("cir", StringComparison.Ordinal)
            ? new Cir(p.Number("r0"), p.Number("kappa"), p.Number("theta"), p.Number("sigma"))
            : new Vasicek(p.Number("r0"), p.Number("kappa"), p.Number("theta"), p.Number("sigma"));
}
