namespace RateHpc.Cli.Tests;

public sealed class BiasCommandTests : IDisposable
{
    private const string Caplet = "--instrument caplet:expiry=1,maturity=6,strike=0.03";
    private const string Lines = $"--model hjm-gaussian:sigma=0.02,kappa=1 --curve vasicek:r0=0.05,kappa=1,theta=1,sigma=0.02 {Caplet}";
    private const string Bond = $"{CirModel} --instrument zcb:maturity=2";
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    /// <summary>The exact expectations of Krivko and Tretyakov's schemes, behind their Tables 7.1 and 7.2.</summary>
    [Theory]
    [InlineData("left-rectangle", "1/5,1/10,1/20", 0.7054954185391, 0.6837476512592, 0.6733766603064)]
    [InlineData("trapezoid", "5^-0.5,10^-0.5,20^-0.5", 0.6698619738395, 0.6666453138222, 0.6649857776588)]
    public void StepsAndMaturityStepsGoInPairs(string rule, string nodes, params double[] prices)
    {
        var rows = Rows($"{Lines} --sampler coin --paths 4096 --quadrature {rule} --steps 5,10,20 --maturity-step {nodes}");
        Assert.Equal(prices.Length, rows.Count);
        foreach (var (row, price) in rows.Zip(prices))
            Check.Near(price - 0.663327556610353, (double)row["error"], Check.Sigmas * (double)row["std_error"]);
    }

    [Fact]
    public void EachRuleTakesEveryPairAndAValueMayRepeat()
    {
        var rows = Rows($"{Lines} --paths 64 --quadrature simpson,rectangle --steps 2,4,4 --maturity-step 0.5,0.5,0.25");
        Assert.Equal(
            ["simpson 2 0.5", "simpson 4 0.5", "simpson 4 0.25", "rectangle 2 0.5", "rectangle 4 0.5", "rectangle 4 0.25"],
            rows.Select(row => $"{row["quadrature"]} {row["steps"]} {row["maturity_step"]}")
        );
        Assert.All(rows, row => Assert.Equal("euler", (string)row["scheme"]));
    }

    /// <summary>The true price is that of an independent simulation, good to 2e-7.</summary>
    [Fact]
    public void WithoutAFormulaTheReferenceIsGivenWithItsError()
    {
        var summary = Json(
            $"study bias --model hjm-proportional:sigma=0.1043/0.1719,kappa=0.052/0.035 {Caplet} --steps 4,8 --maturity-step 1,0.5 --curve",
            Repo.At("data/curves/krivko-tretyakov.csv")
        )["summary"];
        Check.Near(0.129918036, (double)summary["reference_price"], 2e-7 + Check.Sigmas * (double)summary["reference_std_error"]);
    }

    [Fact]
    public void ListsOfPathsAndTheBaselineMakeLinesOfTheirOwn()
    {
        string[] report = ["--report", _files["bias.html"]];
        var rows = Json($"study bias {Bond} --scheme richardson --steps 2,4 --paths 512,128 --baseline", report)["rows"].AsArray();
        Assert.Equal(
            ["richardson 512 sobol", "richardson 128 sobol", "euler 512 pseudo"],
            rows.Chunk(2).Select(line => $"{line[1]["scheme"]} {line[1]["paths"]} {line[1]["sampler"]}")
        );
        var plain = Json($"price {Bond} --scheme euler --steps 4 --paths 512 --sampler pseudo --variance none")["rows"][0];
        Assert.Equal((double)plain["price"], (double)rows[5]["price"]);
        Assert.All(rows, row => Check.Near(Math.Max(-(double)row["lower"], (double)row["upper"]), (double)row["worst_case"], 1e-17));
        string page = File.ReadAllText(_files["bias.html"]);
        Assert.Contains("Worst-case error against time", page, StringComparison.Ordinal);
        Assert.Contains("euler, plain, 512 paths", page, StringComparison.Ordinal);
    }

    [Fact]
    public void AStudyThatIsItsOwnBaselineGetsNoOther() =>
        Assert.Equal(2, Rows($"{Bond} --scheme euler --steps 2,4 --paths 64 --sampler pseudo --variance none --baseline").Count);

    /// <summary>The rate stays at 3%. Two short intervals take a step each, so the third has 1 and then 4 of the steps.</summary>
    [Fact]
    public void TheOrderIsFittedToTheLongestStep()
    {
        const string Model = "--model one-factor:r0=0.03,c1=0/0/0,until=0.001/0.002 --instrument zcb:maturity=1";
        static double Error(int steps) => Math.Pow(1 - 0.03 * 0.001, 2) * Math.Pow(1 - 0.03 * 0.998 / steps, steps) - Math.Exp(-0.03);
        var rows = Rows($"{Model} --scheme euler --steps 3,6 --paths 64 --variance none");
        Check.Near(Math.Log(Error(1) / Error(4), 4), (double)rows[0]["order"], 1e-9);
        var raised = Run($"study variance {Model} --scheme euler --steps 1,2 --paths 64 --json").Succeeded();
        Assert.Contains("so euler takes 3 at least", raised.Error, StringComparison.Ordinal);
        Assert.Single(JsonNode.Parse(raised.Out)["rows"].AsArray(), row => $"{row["sampler"]} {row["variance"]}" == "pseudo none");
    }

    [Theory]
    [InlineData($"{CirModel} --instrument zcb:maturity=40 --scheme euler --steps 1,64 --variance none", "euler on 1 step: Path")]
    [InlineData($"{Lines} --steps 2,4,8 --maturity-step 0.5,0.25", "in pairs, but have 3 and 2")]
    [InlineData($"{Lines} --steps 2 --maturity-step 0.5,0.25 --baseline", "--baseline is for a study of the time step")]
    [InlineData($"{Bond} --steps 2,4 --maturity-step 0.5,0.25", "are for hjm-gaussian")]
    [InlineData($"{Bond} --steps 1,3 --scheme richardson", "even numbers")]
    public void ListsThatDoNotFitAreRefused(string flags, string reason) => Run("study bias " + flags).Refused(reason);

    private static JsonArray Rows(string flags) => Json("study bias " + flags)["rows"].AsArray();
}
