namespace RateHpc.Cli.Tests;

/// <summary>The prices of tests/reference/exotics.json, by quadrature and finite differences, through the tool with its defaults.</summary>
public class ExoticPriceTests
{
    private static readonly JsonArray Cases = JsonNode.Parse(File.ReadAllText(Repo.At("tests/reference/exotics.json")))["cases"].AsArray();

    public static TheoryData<string> PathDependent => [.. Ids.Where(id => !HasExercise(id))];

    public static TheoryData<string> WithExercise => [.. Ids.Where(HasExercise)];

    private static IEnumerable<string> Ids => Cases.Select(one => (string)one["id"]);

    [Theory]
    [MemberData(nameof(PathDependent))]
    [Trait("Category", "Statistics")]
    public void APathDependentPriceHolds(string id) => Assert.InRange((double)Holds(id)["bias_bound"], 0, 2e-4);

    /// <summary>The bound on the bias holds the duality gap, and that of any steps.</summary>
    [Theory]
    [MemberData(nameof(WithExercise))]
    [Trait("Category", "Statistics")]
    public void APriceWithEarlyExerciseHoldsAndItsBiasIsSmall(string id)
    {
        bool isAmerican = id.StartsWith("american", StringComparison.Ordinal);
        var row = Holds(id, isAmerican ? "--paths 1024" : "--paths 4096");
        bool isGaussian = !id.Contains("cir", StringComparison.Ordinal) && !id.Contains("karasinski", StringComparison.Ordinal);
        bool isShort = !isAmerican && double.Parse(Specification.Peek((string)row["instrument"], "maturity"), null) <= 12;
        Assert.InRange((double)row["bias_bound"], (double)row["duality_gap"], isAmerican ? 0.01 : isGaussian && isShort ? 0.25e-4 : 1e-4);
    }

    [Theory]
    [InlineData("bermudan-hull-white-2", "hjm-gaussian:sigma=0.01,kappa=0.1")]
    [InlineData("callable-bond-hull-white-1", "bond-gaussian:sigma=0.01,kappa=0.1")]
    [InlineData("bermudan-g2-8", "hjm-gaussian:sigma=0.01/0.008,kappa=0.5/0.05")]
    [InlineData("tarn-hull-white-1", "hjm-gaussian:sigma=0.01,kappa=0.1")]
    [InlineData("overnight-caplet-hull-white-1", "hjm-gaussian:sigma=0.01,kappa=0.1")]
    [Trait("Category", "Statistics")]
    public void GaussianHjmGivesThePriceOfItsShortRateModel(string id, string model) =>
        Assert.InRange((double?)Holds(id, "--paths 4096", model)["duality_gap"] ?? 0, 0, 0.25e-4);

    private static bool HasExercise(string id) => id.Split('-')[0] is "bermudan" or "callable" or "puttable" or "american";

    private static JsonNode Case(string id) => Cases.Single(one => (string)one["id"] == id);

    private static JsonNode Holds(string id, string flags = "", string model = null)
    {
        var one = Case(id);
        string curve = one["curve"] is { } given ? $"--curve {given}" : "";
        var row = Json($"price --model {model ?? (string)one["model"]} {curve} --instrument {one["instrument"]} {flags}")["rows"][0];
        double allowed = 4 * (double)row["std_error"] + (double)one["value_error"] + (double)row["bias_bound"];
        Check.Near((double)one["value"], (double)row["price"], allowed);
        return row;
    }
}
