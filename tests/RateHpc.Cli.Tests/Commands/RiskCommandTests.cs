namespace RateHpc.Cli.Tests;

public sealed class RiskCommandTests : IDisposable
{
    private const string Swap = "swap:index=euribor-6m,type=payer,maturity=10Y,strike=atm,notional=1e6";
    private const string Digital = "digital-caplet:expiry=2,maturity=2.5,strike=0.035";

    private static readonly JsonArray Cases = JsonNode.Parse(File.ReadAllText(Repo.At("tests/reference/greeks.json")))["cases"].AsArray();
    private readonly Scratch _files = new();

    public static TheoryData<string> Quick => [.. Ids.Where(id => !HasExercise(id))];

    public static TheoryData<string> WithExercise => [.. Ids.Where(HasExercise)];

    private static IEnumerable<string> Ids => Cases.Select(one => (string)one["id"]);

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Quick))]
    public void TheReferenceGreeksHoldWithTheDefaults(string id) => Holds(id);

    [Theory]
    [MemberData(nameof(WithExercise))]
    [Trait("Category", "Statistics")]
    public void TheReferenceGreeksOfEarlyExerciseHoldWithTheDefaults(string id) => Holds(id);

    [Theory]
    [InlineData($"{CirModel} --instrument zcb:maturity=2", "parameter")]
    [InlineData("--curve flat:rate=0.03 --instrument zcb:maturity=2", "key_rate")]
    [InlineData("--curve flat:rate=0.03 --instrument caplet:expiry=1,maturity=2,strike=0.03,vol=0", "key_rate vega")]
    [InlineData($"{CirModel} --curve flat:rate=0.03 --instrument zcb:maturity=2", "key_rate parameter")]
    [InlineData($"--curve flat:rate=0.03 --date 2026-06-15 --instrument {Swap}", "key_rate")]
    [InlineData($"--quotes sample --instrument {Swap}", "quote")]
    [InlineData($"--quotes sample --keys 6M,10 --instrument {Swap}", "key_rate quote")]
    [InlineData("--quotes sample --model hull-white:kappa=0.1,sigma=0.01 --instrument zcb:maturity=2", "parameter quote")]
    [InlineData("--quotes sample --vols sample --model hull-white --instrument zcb:maturity=2", "quote vega")]
    public void TheInputsDecideTheMeasures(string flags, string measures)
    {
        var rows = Json("risk " + flags)["rows"].AsArray();
        Assert.Equal("price delta gamma " + measures, string.Join(' ', rows.Select(row => (string)row["measure"]).Distinct()));
        Assert.Equal(
            ["instrument", "measure", "bucket", "value", "std_error", "per_bp", "name"],
            rows[0].AsObject().Select(one => one.Key)
        );
        Assert.All(rows, row =>
            Assert.Equal((double)row["value"] * ((string)row["measure"] == "gamma" ? 1e-8 : 1e-4), (double)row["per_bp"])
        );
    }

    [Fact]
    public void APortfolioEndsWithItsTotalAndItsReportDrawsTheLadder()
    {
        string book = _files.Write("book.csv", "name,instrument,maturity,notional\n<b>,zcb,4,1e6\nShort,zcb,1,-2e6\n");
        var found = Json($"risk {HullWhiteModel} --portfolio", book);
        double delta = -4e6 * Math.Exp(-0.12) + 2e6 * Math.Exp(-0.03);
        Check.Relative(delta, (double)found["summary"]["delta"], 1e-9);
        var total = found["rows"].AsArray().Single(row => (string)row["instrument"] == "total" && (string)row["measure"] == "delta");
        Check.Relative(1e-4 * delta, (double)total["per_bp"], 1e-9);
        string text = Run($"risk {HullWhiteModel} --portfolio", book, "--report", _files["risk.html"]).Succeeded().Out;
        Assert.Matches(@"\ntotal +-1,053,970.63 +-160.7", text);
        Assert.Matches(@"\n3 +-177.384", text);
        Assert.Contains("(6 more next to zero)", text, StringComparison.Ordinal);
        string page = File.ReadAllText(_files["risk.html"]);
        Assert.Contains("<svg", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void AFlagThatNoFormulaUsesIsNamed() =>
        Assert.Contains(
            "--paths is not used",
            Run($"risk {CirModel} --instrument zcb:maturity=1 --paths 10").Succeeded().Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void AToleranceAppliesToThePrices()
    {
        var found = Json($"risk {HullWhiteModel} --instrument {Digital} --tolerance 1e-3");
        Assert.True((bool)found["summary"]["tolerance_met"]);
        Assert.True((double)found["run"]["risk_paths"][0] > (long)found["run"]["paths"]);
        Assert.Equal(3, Run($"risk {HullWhiteModel} --instrument {Digital} --tolerance 1e-9 --max-paths 4096").Status);
    }

    [Theory]
    [InlineData($"--curve flat:rate=0.03 --instrument {Digital}", Digital, "needs a model")]
    [InlineData("--quotes sample --instrument cap:index=euribor-6m,maturity=5Y,strike=0.03", "cap:index", "needs a vol")]
    [InlineData($"{CirModel} --instrument zcb:maturity=2 --keys 1,2", "no key rates", "--keys")]
    [InlineData($"{HullWhiteModel} --instrument zcb:maturity=2 --keys 2,2", "must rise", "2 follows 2")]
    [InlineData("--instrument zcb:maturity=2", "--quotes", "--model")]
    public void WhatCannotBeMeasuredIsRefused(string flags, string first, string second) => Run("risk " + flags).Refused(first, second);

    private static bool HasExercise(string id) => id.Split('-')[1] is "bermudan" or "american";

    private static void Holds(string id)
    {
        var one = Cases.Single(other => (string)other["id"] == id);
        string curve = one["curve"] is { } given ? $"--curve {given}" : "";
        var rows = Json($"risk --model {one["model"]} {curve} --instrument {one["instrument"]}")["rows"].AsArray();
        JsonNode Row(string measure, string bucket) =>
            rows.Single(row => (string)row["measure"] == measure && (string)row["bucket"] == bucket);
        bool isExact = (double)rows[0]["std_error"] == 0;
        Check.Relative((double)one["delta"], (double)Row("delta", null)["value"], isExact ? 2e-5 : 0.005);
        Check.Relative((double)one["gamma"], (double)Row("gamma", null)["value"], isExact ? 2e-5 : 0.05);
        foreach (var (key, measure) in new[] { ("parameters", "parameter"), ("key_rate", "key_rate") })
        {
            var ladder = one[key]?.AsObject() ?? [];
            foreach (var (bucket, value) in ladder)
            {
                double allowed = (isExact ? 2e-5 : 0.01) * ladder.Max(other => Math.Abs((double)other.Value));
                Check.Near((double)value, (double)Row(measure, bucket)["value"], allowed, bucket);
            }
        }
    }
}
