namespace RateHpc.Cli.Tests;

public sealed class CurveCommandTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheRowsOfASnapshotAreItsPillarsOrTheDatesAskedFor()
    {
        string market = $"curve --quotes {Repo.Shared("market/eur-2023-01-31/quotes.csv")} --date 2023-01-31";
        var curves = JsonNode.Parse(File.ReadAllText(Repo.Shared("market/eur-2023-01-31/expected.json")))["curves"].AsObject();
        string dates = string.Join(',', curves["estr"]["probes"].AsArray().Select(one => (string)one["date"]));
        foreach (var (kind, flags) in new[] { ("pillars", ""), ("probes", $" --at {dates}") })
        {
            var rows = Json(market + flags)["rows"].AsArray();
            var expected = curves.SelectMany(curve => curve.Value[kind].AsArray(), (curve, one) => (curve.Key, Point: one)).ToList();
            Assert.Equal(
                expected.Select(one => (one.Key, (string)one.Point["date"])),
                rows.Select(row => ((string)row["curve"], (string)row["date"]))
            );
            Check.AllNear(expected.Select(one => (double)one.Point["discount"]), rows.Select(row => (double)row["discount"]), 1e-10);
            Check.AllNear(expected.Select(one => (double)one.Point["time"]), rows.Select(row => (double)row["maturity"]), 1e-12);
        }
    }

    [Fact]
    public void ADayAfterFridayIsMonday() =>
        Assert.Equal("2026-06-22", (string)Json("curve --quotes sample --date 2026-06-19 --at 1D")["rows"][0]["date"]);

    [Fact]
    public void AFormulaHasItsZeroAndForwardRates()
    {
        var row = Json("curve --curve svensson:beta0=0.04,beta1=-0.02,beta2=0,tau1=2 --at 24M")["rows"][0];
        Check.Near(0.04 - 0.02 * (1 - Math.Exp(-1)), (double)row["zero"], 1e-15);
        Check.Near(0.04 - 0.02 * Math.Exp(-1), (double)row["forward"], 1e-15);
        Assert.Null(row["date"]);
    }

    [Theory]
    [InlineData("curves.parquet")]
    [InlineData("curves.arrow")]
    [InlineData("curves.csv")]
    [InlineData("curves.json")]
    public void ItsFileIsTheSameCurveBetweenAndBeyondThePillars(string name)
    {
        const string At = "--at 0.1,6.3,17.7,80";
        if (name == "curves.json")
            _files.Write(name, Json("curve --quotes sample").ToJsonString());
        else
            Run("curve --quotes sample -o", _files[name]).Succeeded();
        var fit = Json("curve --fit smith-wilson --ufr 0.03 --last-liquid 20 --curve-column estr --curve", _files[name]);
        Assert.InRange((double)fit["summary"]["last_liquid"], 20, 20.05);
        var built = Json($"curve --quotes sample {At}")["rows"].AsArray().Where(row => (string)row["curve"] == "euribor-6m");
        var read = Json($"curve {At} --curve-column EURIBOR-6M --curve", _files[name])["rows"].AsArray();
        Check.AllNear(built.Select(row => (double)row["discount"]), read.Select(row => (double)row["discount"]), 1e-15);
        Run("curve --curve", _files[name]).Refused("--curve-column: estr, euribor-6m");
        var later = Run("curve --date 2026-07-01 --curve-column estr --curve", _files[name]).Succeeded();
        Assert.Contains("is a curve of 2026-06-15", later.Error.ReplaceLineEndings(" "), StringComparison.Ordinal);
    }

    [Fact]
    public void SmithWilsonGivesAllOfEiopasRates()
    {
        string path = Repo.Shared("data/curves/eiopa-rfr-2023-08-no-va.csv");
        const string Reading = "--curve-column Euro --curve-units decimal --curve-compounding annual";
        var fit = Json($"curve {Reading} --fit smith-wilson --ufr 0.0345 --last-liquid 20 --convergence 60 --curve", path);
        Check.AllNear(
            File.ReadLines(path).Skip(1).Select(line => CommandFlags.ParseNumber(line.Split(',')[1]).Value),
            fit["rows"].AsArray().Select(row => Math.Exp((double)row["zero"]) - 1),
            0.3e-4
        );
        Assert.Equal(20, (int)fit["summary"]["points"]);
    }

    [Fact]
    public void AFitOfQuotesKeepsItsLastLiquidPillarAndCanBeGivenAsACurve()
    {
        var fit = Json("curve --quotes sample --fit nelson-siegel --last-liquid 20Y --at 4 --report", _files["fit.html"]);
        Assert.Equal(14, (int)fit["summary"]["points"]);
        Assert.Equal(
            (double)fit["rows"][0]["discount"],
            (double)Json($"curve --at 4 --curve {fit["summary"]["curve"]}")["rows"][0]["discount"]
        );
        Assert.Contains("Fitted forward", File.ReadAllText(_files["fit.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void AJobFindsItsQuotesAndConventionsBesideIt()
    {
        _files.Write("own.toml", "[index.tona]\nlike = 'sonia'\ncalendar = 'none'\n");
        _files.Write("quotes.csv", "curve;instrument;tenor;rate\nTONA;OIS;1Y;-0,1\n");
        string job = _files.Write(
            "job.toml",
            "[[task]]\ncommand = 'curve'\nquotes = 'quotes.csv'\nquotes_units = 'percent'\nconventions = 'own.toml'\ndate = 2024-03-16\n"
                + "output = 'own.arrow'\n[[task]]\ncommand = 'curve'\nquotes = 'sample'\n"
        );
        Run("run", job).Succeeded();
        Check.Near(1 / 0.999, (double)JsonNode.Parse(Rows(_files["own.arrow"]))[0]["discount"], 1e-15);
    }

    [Theory]
    [InlineData("curve", "needs --quotes or --curve")]
    [InlineData("curve --quotes q.csv", "--quotes needs the valuation date")]
    [InlineData("curve --quotes sample --curve flat:rate=0", "cannot be combined")]
    [InlineData("curve --quotes sample --discount sofr", "--discount must be one of estr, euribor-6m")]
    [InlineData("curve --quotes sample --fixings sample", "has no fixings")]
    [InlineData("curve --quotes sample --at 2020-01-01", "before the valuation date")]
    [InlineData("curve --quotes sample --date 0001-01-01", "1900 to 3200")]
    [InlineData("curve --curve flat:rate=0 --at 2030-01-01", "give --date")]
    [InlineData("curve --curve flat:rate=0 --at -1", "--at must be between")]
    [InlineData("curve --curve flat:rate=0 --discount estr", "is for a market of quotes")]
    [InlineData("curve --curve flat:rate=0 --ufr 0.03", "Give --fit")]
    [InlineData("curve --curve flat:rate=0 --fit smith-wilson", "as --ufr")]
    [InlineData("simulate --model gbm:s0=1,rate=0,sigma=0 --horizon 1 --quotes sample", "its own curve")]
    [InlineData("simulate --model gbm:s0=1,rate=0,sigma=0 --horizon 1 --date 2024-01-01", "--date is the date of a curve")]
    public void FlagsThatDoNotFitAreRefused(string line, string words) => Run(line).Refused(words);

    [Fact]
    public void ARefusalComesAfterTheNoteThatExplainsIt()
    {
        string path = _files.Write("q.csv", "curve,instrument,wait,tenor,rate\nestr,fra,1M,3M,0.03\nestr,fra,2M,3M,0.03\n");
        Run("curve --date 2024-03-12 --quotes", path).Refused("Warning: Not used", "'wait'", "same last payment");
    }

    [Fact]
    public void PercentTakenForDecimalsNamesItsRowAndItsFlag() =>
        Run("curve --date 2024-03-12 --quotes", _files.Write("q.csv", "curve,instrument,tenor,rate\nestr,ois,1Y,3.1\n"))
            .Refused("q.csv, line 2", "--quotes-units percent");
}
