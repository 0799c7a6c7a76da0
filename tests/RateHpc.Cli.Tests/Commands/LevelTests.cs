using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;

namespace RateHpc.Cli.Tests;

/// <summary>The rate's stationary law has the mean 0.05 and the deviation 0.01.</summary>
public sealed class LevelTests : IDisposable
{
    private const string Simulate = "simulate --model vasicek:r0=0.04,kappa=2,theta=0.05,sigma=0.02 --horizon 1 --steps 4 --paths 600";
    private const double Z = 1.2815515655446004;
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void BoundsAreThoseOfThePathsTheLawAndItsLimit()
    {
        Run($"{Simulate} -o", _files["paths.arrow"]).Succeeded();
        var last = JsonNode.Parse(Rows(_files["paths.arrow"])).AsArray().Where(row => (double)row["time"] == 1).Select(row => (double)row["rate"]);
        double mean = 0.05 - 0.01 * Math.Exp(-2);
        double deviation = 0.01 * Math.Sqrt(1 - Math.Exp(-4));
        var row = Json($"{Simulate} --level 0.8")["rows"][4];
        foreach (var (name, p, z) in new[] { ("lower", 0.1, -Z), ("upper", 0.9, Z) })
        {
            double[] expected = [last.QuantileCustom(p, QuantileDefinition.R5), mean + z * deviation, 0.05 + z * 0.01];
            Check.AllNear(expected, new[] { "", "exact_", "stationary_" }.Select(kind => (double)row[kind + name]), 1e-14);
        }
    }

    [Fact]
    public void TheChartsBoundsAreAtEachTimeAndOnEachSide()
    {
        var bounds = ExactBounds.Of(new Vasicek(0.04, 2, 0.05, 0.02).Formulas, horizon: 20, level: 0.8);
        const double OneSided = 0.8416212335729143;
        double[] limit = [0.05 - Z * 0.01, 0.05 + Z * 0.01, 0.05 - OneSided * 0.01, 0.05 + OneSided * 0.01];
        Check.AllNear([0.04, 0.04, 0.04, 0.04, .. limit, .. limit], [.. bounds.ByTime[0], .. bounds.ByTime[^1], .. bounds.Stationary], 1e-14);
        Assert.Null(ExactBounds.Of(new Ckls(0.04, 2, 0.05, 0.2, 0.8).Formulas, horizon: 20, level: 0.8));
    }

    [Fact]
    public void BandsPathsAndMergedShardsHaveTheSameCharts()
    {
        string Charts(string line, params string[] more)
        {
            Run(line, [.. more, "--report", _files["page.html"]]).Succeeded();
            return Regex.Match(File.ReadAllText(_files["page.html"]), "(?s)<svg.*</svg>").Value;
        }
        foreach (int index in new[] { 0, 1 })
            Run($"{Simulate} --level 0.8 --shard {index}/2 -o", _files[$"{index}.parquet"]).Succeeded();
        string charts = Charts($"{Simulate} --level 0.8");
        Assert.Matches("(?s)10% to 90%.*Sample paths inside the 80% bounds.*Exact, one-sided.*Stationary", charts);
        Assert.Equal(charts, Charts($"{Simulate} --level 0.8 -o", _files["whole.parquet"]));
        Assert.Equal(charts, Charts("merge", _files["1.parquet"], _files["0.parquet"], "-o", _files["merged.parquet"]));
    }

    [Fact]
    public void StationaryBoundsThatOverflowAreLeftOut()
    {
        var row = Json("simulate --model black-karasinski:r0=0.03,kappa=1e-9,theta=0.03,sigma=0.3 --horizon 1 --steps 1 --paths 9")["rows"][1];
        Assert.Equal((null, true), (row["stationary_upper"], row["exact_upper"] is not null));
    }

    [Fact]
    public void ALevelOutOfReachIsWarnedOfOrRefused()
    {
        Assert.Contains("too few paths reach the level", Run($"{Simulate} --level 0.999").Succeeded().Error, StringComparison.Ordinal);
        Assert.Null(Json($"{Simulate} --level 0.999")["rows"][4]["upper_se"]);
        Run($"{Simulate} --level 95").Refused("between 0 and 1");
        Run($"simulate {CirModel} --horizon 30 --paths 1e8 --level 0.99999").Refused("too many paths in memory");
    }
}
