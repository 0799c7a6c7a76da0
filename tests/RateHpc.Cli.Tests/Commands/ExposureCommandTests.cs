namespace RateHpc.Cli.Tests;

public sealed class ExposureCommandTests : IDisposable
{
    private const string Swap = "--instrument swap:type=payer,maturity=2,frequency=1,strike=0.03";

    private static readonly JsonArray Cases = JsonNode.Parse(File.ReadAllText(Repo.At("tests/reference/exposure.json")))["cases"].AsArray();
    private readonly Scratch _files = new();

    public static TheoryData<string> Ids => [.. Cases.Select(one => (string)one["id"])];

    public void Dispose() => _files.Dispose();

    /// <summary>A Bermudan's fits may be off by 0.5% of the peak.</summary>
    [Theory]
    [MemberData(nameof(Ids))]
    [Trait("Category", "Statistics")]
    public void TheReferenceExposuresHold(string id)
    {
        var one = Cases.Single(other => (string)other["id"] == id);
        string collateral = one["collateral"] is { } terms ? $"--threshold {terms["threshold"]} --mpor {terms["mpor"]}" : "";
        var found = Json(
            $"exposure --model {one["model"]} --curve {one["curve"]} --step {one["step"]} --paths 2^18 {collateral} "
                + $"--hazard {one["hazard"]} --own-hazard {one["own_hazard"]} --recovery {one["recovery"]} "
                + string.Join(' ', one["instruments"].AsArray().Select(text => $"--instrument {text}"))
        );
        static double[] Numbers(JsonNode list) => [.. list.AsArray().Select(item => (double)item)];
        double[] Column(string name) => [.. found["rows"].AsArray().Select(row => (double)row[name])];
        double ofFits = id.Contains("bermudan", StringComparison.Ordinal) ? 0.005 : 0;
        Check.AllNear(Numbers(one["times"]), Column("time"), 1e-12);
        foreach (string key in new[] { "epe", "ene" })
        {
            foreach (var (expected, value, error) in Numbers(one[key]).Zip(Column(key), Column(key + "_se")))
                Check.Near(expected, value, Check.Sigmas * error + (double)one["errors"][key] + ofFits * Numbers(one[key]).Max(), key);
        }
        foreach (var (level, quantiles) in one["pfe"].AsObject())
            Check.AllNear(Numbers(quantiles), Column("pfe_" + level[2..]), 0.015 * Numbers(quantiles).Max(), level);
        foreach (string key in new[] { "value", "cva", "dva", "basel_epe", "basel_eepe" })
        {
            double ofReference = (double?)one["errors"][key] ?? (key == "value" ? 1e-9 : (double)one["errors"]["epe"]);
            Check.Near(
                (double)one[key],
                (double)found["summary"][key],
                Check.Sigmas * (double)found["summary"][key + "_se"] + ofReference,
                key
            );
        }
    }

    [Fact]
    public void TheColumnsFollowTheLevelsAndTheMarket()
    {
        static IEnumerable<string> Columns(JsonNode found) => found["rows"][0].AsObject().Select(one => one.Key);
        var plain = Json($"exposure {HullWhiteModel} {Swap} --paths 1000");
        Assert.Equal(["time", "epe", "epe_se", "ene", "ene_se", "pfe_95", "pfe_99", "pfe_95_se", "pfe_99_se"], Columns(plain));
        var dated = Json($"exposure {HullWhiteModel} --date 2026-06-15 {Swap} --paths 1000 --pfe 0.975 --step 6M");
        Assert.Equal(["time", "date", "epe", "epe_se", "ene", "ene_se", "pfe_97.5", "pfe_97.5_se"], Columns(dated));
        Assert.Equal(["2026-12-14", "2027-06-15", "2027-12-14", "2028-06-14"], dated["rows"].AsArray().Select(row => (string)row["date"]));
    }

    /// <summary>Without a lag, collateral leaves no more than the threshold.</summary>
    [Fact]
    public void EitherFlagTurnsCollateralOn()
    {
        JsonNode With(string flags) => Json($"exposure {HullWhiteModel} {Swap} --paths 1000 {flags}");
        Assert.Equal((0.04, 0.0), ((double)With("--threshold 1")["run"]["mpor"], (double)With("--mpor 1W")["run"]["threshold"]));
        Check.Near(0.001, (double)With("--threshold 0.001 --mpor 0")["rows"][1]["pfe_95"], 1e-15);
    }

    [Fact]
    public void TheTextSaysWhatTheProfileComesToAndTheReportDrawsIt()
    {
        string flags = $"exposure {HullWhiteModel} --instrument zcb:maturity=2,notional=1e6 --paths 1000 --hazard 0.02 --report";
        string text = Run(flags, _files["exposure.html"]).Succeeded().Out;
        Assert.Contains("The netting set is worth 941,764.53 today.", text, StringComparison.Ordinal);
        Assert.Matches(@"CVA is 19,4\d\d.* ± .*, at a default rate of 2% and a recovery of 40%", text);
        Assert.Contains("For DVA, give --own-hazard.", text, StringComparison.Ordinal);
        Assert.Equal(2, File.ReadAllText(_files["exposure.html"]).Split("<svg").Length - 1);
        Assert.Equal(3, Run($"exposure {HullWhiteModel} {Swap} --tolerance 1e-7 --max-paths 1000").Status);
    }

    [Fact]
    public void AnInstrumentOfAnotherKindIsRefusedByItsName()
    {
        string book = _files.Write("book.csv", "name,instrument,expiry,maturity,strike\nBill,zcb,,1,\nBet,digital-caplet,1,2,0.03\n");
        Run($"exposure {HullWhiteModel} --portfolio", book).Refused("(Bet)", "exposure takes swaps");
        const string Callable = "callable-bond:maturity=5Y,coupon=0.03,expiry=1Y";
        Run($"exposure {HullWhiteModel} --date 2026-06-15 {Swap} --instrument {Callable}").Refused(Callable);
        Run($"exposure {HullWhiteModel} {Swap} --step 5").Refused("Shorten --step");
    }
}
