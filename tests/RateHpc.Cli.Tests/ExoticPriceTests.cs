namespace RateHpc.Cli.Tests;

/// <summary>The prices of tests/reference/exotics.json, by quadrature and finite differences, through the tool with its defaults.</summary>
public class ExoticPriceTests
{
    private static readonly JsonArray Cases = JsonNode.Parse(File.ReadAllText(Repo.At("tests/reference/exotics.json")))["cases"].AsArray();

    public static TheoryData<string> PathDependent => [.. Ids.Where(id => !HasExercise(id))];

    private static IEnumerable<string> Ids => Cases.Select(one => (string)one["id"]);

    [Theory]
    [MemberData(nameof(PathDependent))]
    [Trait("Category", "Statistics")]
    [Trait("Runs", "Once")]
    public void APathDependentPriceHolds(string id) => Assert.InRange((double)Holds(id)["bias_bound"], 0, 2e-4);

    private static bool HasExercise(string id) => id.Split('-')[0] is "bermudan" or "callable" or "puttable" or "american";

    private static JsonNode Case(string id) => Cases.Single(one => (string)one["id"] == id);

    private static JsonNode Holds(string id, string flags = "")
    {
        var one = Case(id);
        string curve = one["curve"] is { } given ? $"--curve {given}" : "";
        var row = Json($"price --model {one["model"]} {curve} --instrument {one["instrument"]} {flags}")["rows"][0];
        double allowed = 4 * (double)row["std_error"] + (double)one["value_error"] + (double)row["bias_bound"];
        Check.Near((double)one["value"], (double)row["price"], allowed);
        return row;
    }
}
