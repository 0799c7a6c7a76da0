namespace RateHpc.Cli.Tests;

/// <summary>Values as users write them, and limits in the terms in which they were written.</summary>
public sealed class SpellingTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TenorsAreYears()
    {
        const string Paths = $"simulate {CirModel} --horizon 1 --paths 8 --tenors";
        Run($"{Paths} 3M,1Y6M,20y -o", _files["tenors.parquet"]).Succeeded();
        Run($"{Paths} 0.25,1.5,20 -o", _files["years.parquet"]).Succeeded();
        Assert.Equal(Rows(_files["years.parquet"]), Rows(_files["tenors.parquet"]));
        foreach (string wrong in new[] { "3Q", "-3M", "3M+1" })
            Run($"{Paths} 1,{wrong}").Refused("--tenors must be years or tenors", wrong);
    }

    [Fact]
    public void SvenssonWithoutItsLastTermIsNelsonSiegel()
    {
        const string Line =
            "price --model hull-white:kappa=0.1,sigma=0.01 --instrument zcb:maturity=5 --paths 64 --curve svensson:beta0=0.04,beta1=-0.03,beta2=-0.02,tau1=2";
        double slope = (1 - Math.Exp(-2.5)) / 2.5;
        double zero = 0.04 - 0.03 * slope - 0.02 * (slope - Math.Exp(-2.5));
        Check.Relative(Math.Exp(-5 * zero), (double)Json(Line)["rows"][0]["exact"], 1e-14);
        Run(Line + ",beta3=0.01").Refused("needs tau2");
    }

    [Theory]
    [InlineData("forecast sample --series 1Y --dt 0.004 --horizon 1e6", "at most 250,000 steps", "but is 1,000,000")]
    [InlineData("backtest sample --series 1Y --dt 10 --horizon 200", "at most 100 steps", "but is 200")]
    [InlineData($"study rmse {CirModel} --dt 0.5 --horizon 5,3000", "at most 2,000 steps", "but is 3,000")]
    public void AHorizonIsRefusedInItsOwnSteps(string line, string limit, string typed) => Run(line).Refused(limit, typed);

    /// <summary>The manual lists each of these limits.</summary>
    [Theory]
    [InlineData($"simulate {CirModel} --horizon 1 --steps 20001", "20,001")]
    [InlineData("calibrate sample --series 1Y --lags 10001", "10,000")]
    [InlineData($"study distribution {CirModel} --horizon 1 --bins 100001", "100,000")]
    [InlineData($"study rmse {CirModel} --runs 4097", "4,096")]
    public void ALimitIsTheManuals(string line, string limit)
    {
        Run(line).Refused(limit);
        Assert.Contains(limit, File.ReadAllText(Repo.At("docs/commands.md")), StringComparison.Ordinal);
    }
}
