namespace RateHpc.Cli.Tests;

public sealed class NoticeTests : IDisposable
{
    private const string OnCurve = "price --model hull-white:kappa=0.1,sigma=0.01 --instrument zcb:maturity=1 --paths 64 --curve";
    private const string Remote = "caplet:expiry=1,maturity=2,strike=0.09";
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("import", "date,r\n2024-01-02,0.1\n", "Give --units percent or --units decimal.")]
    [InlineData("import", "date,r\n01/02/2024,3\n", "Give --date-order dmy or --date-order mdy.")]
    [InlineData("calibrate", "date,a,b\n2024-01-02,3,4\n", "Choose one with --series:")]
    [InlineData("pca", "date,1Y,2Y\n2024-01-02,0.1,0.1\n", "Give --units percent")]
    [InlineData(OnCurve, "date,1Y,2Y\n2024-01-02,0.1,0.1\n", "Give --curve-units percent or --curve-units decimal.")]
    [InlineData(OnCurve, "date,1Y,2Y\n01/02/2024,3,3\n", "Give --date-order dmy")]
    [InlineData(OnCurve, "maturity,a,b\n1,3,3\n", "with --curve-column:")]
    [InlineData(OnCurve, "maturity,swap\n1,3\n", "--curve-kind zero to take")]
    [InlineData(OnCurve, "maturity,discount\n1,97\n", "give --curve-units percent.")]
    public void ARefusalNamesTheFlagForTheLibrarysOption(string command, string text, string remedy) =>
        Run(command, _files.Write("options.Csv", text)).Refused(remedy);

    [Theory]
    [InlineData("vasicek:r0=0.03,kappa=1,theta=0.03,sigma=0.5", "zcb:maturity=0.1", "sigma=0.5 in vasicek")]
    [InlineData("vasicek:r0=-0.5,kappa=1,theta=0.49,sigma=0.01", "zcb:maturity=0.1", "r0=-0.5 in vasicek")]
    [InlineData("g2:kappa=1/2,sigma=0.01/0.8,rho=0.9 --curve flat:rate=0", "zcb:maturity=0.1", "sigma=0.01/0.8 in g2")]
    [InlineData("gbm:s0=100,rate=0.03,sigma=0.6", "bond:maturity=1,coupon=4", "coupon=4 in bond")]
    [InlineData("gbm:s0=100,rate=0.03,sigma=0.6", "european:type=call,expiry=1,strike=90", null)]
    [InlineData("cir:r0=0.03,kappa=9,theta=0.04,sigma=0.6", "bond-option:type=call,expiry=1,maturity=2,strike=0.9", null)]
    public void OnlyRatesAreTakenForPercentages(string model, string instrument, string subject) =>
        Assert.Equal(
            subject is null ? "" : $"Warning: {subject} is 50% or more. Rates are decimals: 3% is 0.03.",
            Said(Run($"price --model {model} --instrument {instrument} --paths 1024 --steps 2 --quiet"))
        );

    [Fact]
    public void QuietHidesNotesAndKeepsWarnings()
    {
        string curve = _files.Write("curve.csv", "maturity,Euro\n1,3\n");
        Assert.Contains("read as percent", Said(Run(OnCurve, curve)), StringComparison.Ordinal);
        Assert.Equal(
            "Warning: the curve is taken as continuously compounded zero rates. If it is not, give --curve-compounding (annual for EIOPA) or --curve-kind.",
            Said(Run(OnCurve, curve, "--quiet"))
        );
    }

    [Theory]
    [
        InlineData(
            "--model hull-white:kappa=0.01,sigma=0.015 --curve flat:rate=0.03 --instrument zcb:maturity=100 --scheme exact",
            "paths are needed"
        ),
    ]
    [
        InlineData(
            $"{HullWhiteModel} --instrument zcb:maturity=1 --instrument {Remote} --instrument {Remote}",
            $"{Remote} and 1 more: no path pays"
        ),
    ]
    [InlineData("--model vasicek:r0=0.08,kappa=1,theta=0.08,sigma=0 --instrument zcb:maturity=5 --scheme euler", "bias may exceed")]
    [
        InlineData(
            "--model cir:r0=0.03,kappa=0.2,theta=0.04,sigma=0.3 --instrument zcb:maturity=1 --steps 2",
            "floor. The error bar leaves out"
        ),
    ]
    [InlineData($"{HullWhiteModel} --instrument caplet:expiry=1,maturity=2,strike=0.053 --scheme exact", "few paths carry its price")]
    [
        InlineData(
            "--model bond-stochastic:sigma=0.01,kappa=0.01,v0=1,gamma=1,vbar=1,xi=1,rho=0 --curve flat:rate=0.03 --instrument zcb:maturity=8",
            "nothing random. That part of the price is today's curve and no simulation. To simulate it, give --scheme euler."
        ),
    ]
    public void MergeSaysWhatPriceSays(string flags, string words)
    {
        string said = Said(Run($"price {flags} --paths 1024"));
        Assert.Contains(words, said, StringComparison.Ordinal);
        foreach (int shard in new[] { 0, 1 })
            Run($"price {flags} --paths 1024 --shard {shard}/2 -o", _files[$"{shard}.arrow"]).Succeeded();
        Assert.Equal(said, Said(Run("merge", _files["0.arrow"], _files["1.arrow"])));
    }

    [Fact]
    public void ALongRunIsAnnouncedBeforeItsResult()
    {
        var run = Run($"price {HullWhiteModel} --instrument zcb:maturity=9 --sampler pseudo --tolerance 1e-11 --max-paths 4096");
        Assert.Equal(3, run.Status);
        Assert.Matches("(?s)^A tolerance of 1e-11 needs about .* A few seconds would give .* did not reach the tolerance", run.Error);
    }

    [Fact]
    public void TheOutputSaysWhatAutoChose()
    {
        string text = Run($"price {HullWhiteModel} --instrument zcb:maturity=9").Succeeded().Out.ReplaceLineEndings(" ");
        Assert.Contains("Method: the direct scheme, which draws each date from its own law, with 1 step and", text, StringComparison.Ordinal);
    }

    /// <summary>Without volatility Euler has a bias and no error. The direct scheme has an error and no bias.</summary>
    [Theory]
    [InlineData("sigma=0 --scheme euler", true)]
    [InlineData("sigma=0.01", false)]
    public void TheOutputSaysWhenTheBiasOutweighsTheInterval(string flags, bool says)
    {
        var run = Run($"price --instrument zcb:maturity=5 --tolerance 1e-3 --model vasicek:r0=0.08,kappa=1,theta=0.08,{flags}");
        Assert.Equal(says, run.Succeeded().Out.ReplaceLineEndings(" ").Contains("widen it by bias_bound", StringComparison.Ordinal));
    }

    [Fact]
    public void AnImpossiblePathLeavesNoFile()
    {
        const string Wild = "--model cir:r0=0.05,kappa=0.1,theta=0.1,sigma=0.5 --scheme euler --horizon 30 --steps 30 --paths 1000";
        Run($"simulate {Wild} --quiet -o", _files["p.csv"]).Refused("Use more steps");
        Assert.False(File.Exists(_files["p.csv"]));
    }

    [Fact]
    public void AReportShowsTheWarningsOfItsPrices()
    {
        Run($"price {HullWhiteModel} --instrument {Remote} --paths 64 --report", _files["page.html"]).Succeeded();
        Assert.Contains($"Warning: {Remote}: no path pays", File.ReadAllText(_files["page.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void AReportShowsTheWarningsOfItsInputsAndNoNotes()
    {
        Run(OnCurve, _files.Write("curve.csv", "maturity,Euro\n1,3\n"), "--report", _files["page.html"]).Succeeded();
        string page = File.ReadAllText(_files["page.html"]);
        Assert.Contains("<strong>Warning: the curve is taken as continuously compounded", page, StringComparison.Ordinal);
        Assert.Equal(1, page.AsSpan().Count("<strong>Warning"));
        Assert.DoesNotContain("read as percent", page, StringComparison.Ordinal);
    }

    [Fact]
    public void ANoteOnScenariosNamesTheFlags() =>
        Assert.Contains(
            "multiply --steps and --every alike",
            Said(Run($"simulate {CirModel} --horizon 1 --steps 2 --scheme euler --paths 64")),
            StringComparison.Ordinal
        );

    private static string Said(Ran ran) => ran.Succeeded().Error.ReplaceLineEndings(" ").Trim();
}
