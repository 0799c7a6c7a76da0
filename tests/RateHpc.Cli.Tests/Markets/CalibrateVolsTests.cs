namespace RateHpc.Cli.Tests;

public sealed class CalibrateVolsTests : IDisposable
{
    private const string Sample = "--quotes sample --vols sample";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void ASnapshotGivesItsFitAndItsRows()
    {
        string folder = Repo.Shared("market/eur-2023-01-31");
        var all = JsonNode.Parse(File.ReadAllText($"{folder}/expected.json"));
        var result = Json($"calibrate --vols {folder}/swaptions.csv --quotes {folder}/quotes.csv --date 2023-01-31 --model hull-white");
        Check.Near((double)all["calibrations"]["hullWhite"]["rmsBp"], (double)result["summary"]["rms_bp"], 0.001);
        Check.Near((double)all["calibrations"]["hullWhite"]["maxBp"], (double)result["summary"]["max_bp"], 0.01);
        Assert.Equal(204, result["rows"].AsArray().Count);
        foreach (var (expected, row) in all["vols"]["swaptions.csv"].AsArray().Zip(result["rows"].AsArray()))
        {
            Assert.Equal(((string)expected["expiry"], (string)expected["tenor"]), ((string)row["expiry"], (string)row["tenor"]));
            Check.Near((double)expected["forward"], (double)row["strike"], 1e-10);
            Check.Near(1e4 * ((double)expected["hullWhiteVol"] - (double)row["vol"]), (double)row["error_bp"], 0.01);
        }
    }

    [Theory]
    [InlineData("--model hull-white --piecewise --kappa 0.05", "model.csv")]
    [InlineData("--model hull-white", "model.arrow")]
    [InlineData("--model g2", "model.parquet")]
    public void ItsFileItsTextAndCalibratingFirstAreOneModel(string flags, string name)
    {
        const string Paths = "simulate --quotes sample --horizon 8 --steps 3 --paths 4 --tenors 5 -o";
        string model = (string)Json($"calibrate {Sample} {flags} -o", _files[name])["summary"]["model"];
        Run(Paths, _files["text.arrow"], "--model", model).Succeeded();
        Run(Paths, _files["file.arrow"], "--model", _files[name]).Succeeded();
        var run = Json($"{Paths} {_files["first.arrow"]} --vols sample {flags}")["run"];
        Assert.Equal(Rows(_files["text.arrow"]), Rows(_files["file.arrow"]));
        Assert.Equal(Rows(_files["text.arrow"]), Rows(_files["first.arrow"]));
        Assert.Equal((model, "2026-06-15"), ((string)run["model"], (string)run["date"]));
    }

    [Fact]
    public void AMatchedSwaptionHasTheSameValueFromItsVolAndFromTheModel()
    {
        const string Swaption = "--instrument swaption:index=euribor-6m,type=payer,expiry=3Y,maturity=10Y,strike=atm";
        string vols = _files.Write("vols.csv", "expiry,tenor,vol (bp)\n1Y,9Y,70\n3Y,7Y,81\n");
        var rows = Json($"value --quotes sample --model hull-white --piecewise {Swaption} {Swaption},vol=0.0081 --vols", vols)["rows"];
        Check.Near((double)rows[1]["value"], (double)rows[0]["value"], 1e-13);
    }

    [Fact]
    public void TheTextAndTheReportShowTheGridAndSayWhatNoSigmaMatches()
    {
        string vols = _files.Write("vols.csv", "expiry,tenor,strike,vol\n1Y,9Y,atm,0.012\n2Y,8Y,atm,0.004\n2Y,8Y,0.04,0.005\n");
        var ran = Run("calibrate --quotes sample --piecewise --vols", vols, "--report", _files["fit.html"]).Succeeded();
        Assert.Matches(@"expiry +8Y +9Y\s+1Y +120\.0\s+2Y +40\.0\s+2Y at 4% +50\.0", ran.Out);
        Assert.Matches("sigma2 +0 +0 +on its bound", ran.Out);
        Assert.Contains("line 3 (swaption 2Y into 8Y): no sigma matches", ran.Error.ReplaceLineEndings(" "), StringComparison.Ordinal);
        string page = File.ReadAllText(_files["fit.html"]);
        Assert.All(
            new[] { "Model less market", "<td>120.0</td>", "Forward rates", "no sigma matches" },
            words => Assert.Contains(words, page, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void AJobOfReleaseOneMayGiveItsCurveAboveAFitToASeries()
    {
        string job = _files.Write(
            "job.toml",
            "curve = 'later.csv'\n[[task]]\ncommand = 'calibrate'\nfile = 'sample'\nseries = '1Y'\n"
                + "[[task]]\ncommand = 'price'\nmodel = 'hull-white:kappa=0.1,sigma=0.01'\ninstrument = 'zcb:maturity=1'\n"
                + "curve = 'flat:rate=0.03'\n"
        );
        Run("run", job).Succeeded();
    }

    [Theory]
    [InlineData("calibrate", "needs a file, or --vols")]
    [InlineData("calibrate --vols sample", "--vols needs a market")]
    [InlineData("calibrate --vols sample --curve flat:rate=0.03", "--vols needs the valuation date")]
    [InlineData($"calibrate sample {Sample}", "left over")]
    [InlineData($"calibrate {Sample} --shard 0/2", "Leave it out with --vols")]
    [InlineData($"calibrate {Sample} --model cir", "one of hull-white, g2")]
    [InlineData($"calibrate {Sample} --model g2 --piecewise", "Only hull-white takes --piecewise")]
    [InlineData($"calibrate {Sample} --kappa 99", "kappa must be between")]
    [InlineData($"simulate {Sample} --horizon 1 --model hull-white:kappa=0,sigma=0.01", "a bare --model")]
    [InlineData("simulate --quotes sample --horizon 1 --model hull-white --kappa 0.1", "Give --vols")]
    [InlineData("simulate --quotes sample --horizon 1 --model g2", "or --vols to be calibrated to")]
    public void FlagsThatDoNotFitAreRefused(string line, string words) => Run(line).Refused(words);
}
