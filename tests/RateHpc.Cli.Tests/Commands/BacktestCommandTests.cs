namespace RateHpc.Cli.Tests;

public sealed class BacktestCommandTests : IDisposable
{
    private readonly Scratch _files = new();

    private string History => _files.Write("rates.csv", MadeUp.HistoryCsv);

    public void Dispose() => _files.Dispose();

    [Theory]
    [Trait("Category", "Statistics")]
    [InlineData("1W")]
    [InlineData("3M")]
    [InlineData("12M")]
    [InlineData("RIFLGFCY01_N.B")]
    [InlineData("RIFLGFCY10_N.B")]
    public void TheTrendModelAndTheRandomWalkScoreAsInAnIndependentBacktest(string series)
    {
        var cases = JsonNode.Parse(File.ReadAllText(Repo.Shared("reference/forecasting.json")))["cases"].AsArray();
        var own = cases.Where(one => (string)one["series"] == series).ToList();
        Assert.Equal(8, own.Count);
        foreach (var period in own.GroupBy(one => string.Join(' ', one["args"].Texts())))
        {
            string horizons = string.Join(',', period.Select(one => one["horizon"]));
            string file = Repo.Shared($"data/{period.First()["file"]}");
            var scores = Json($"backtest --model trend --series {series} --horizon {horizons} {period.Key}", file, "-o", _files["rows.arrow"])["summary"]["scores"];
            foreach (var expected in period)
            {
                var score = scores.AsArray().Single(one => (int)one["horizon"] == (int)expected["horizon"]);
                string what = $"{period.Key} at {expected["horizon"]}";
                Assert.Equal((int)expected["n"], (int)score["n"]);

                // What needs no paths is exact, and the reference has seven digits.
                foreach (string exact in new[] { "random_walk_rmse", "random_walk_crps", "random_walk_coverage" })
                    Check.Relative((double)expected[exact], (double)score[exact], 1e-6, $"{exact} {what}");
                Check.Relative((double)expected["reference"]["rmse"], (double)score["rmse"], 1e-6, $"rmse {what}");
                Check.Relative((double)expected["reference"]["crps"], (double)score["crps"], 0.01, $"crps {what}");
                Check.Near((double)expected["reference"]["coverage"], (double)score["coverage"], 0.01, $"coverage {what}");
            }
        }
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void OnTwelveMonthEuriborTheTrendModelWinsAndItsBandHolds()
    {
        var summary = Json("backtest --series 12M --model cir,trend", Repo.Shared("data/euribor/euribor-daily.csv"), "-o", _files["rows.arrow"])["summary"];
        var (cir, trend) = (summary["scores"][0], summary["scores"][1]);
        Assert.InRange((double)trend["rmse"] / (double)trend["random_walk_rmse"], 0, 0.93);
        Assert.InRange((double)trend["crps"] / (double)trend["random_walk_crps"], 0, 0.90);
        Assert.InRange((double)trend["coverage"], 0.89, 0.93);
        Assert.Equal(("too-narrow", "holds"), ((string)cir["band"], (string)trend["band"]));
        Assert.Equal(("trend", true), ((string)summary["verdict"][0]["best"], (bool)summary["verdict"][0]["beats_random_walk"]));
    }

    [Fact]
    public void TheTextHasARowForEachModelAndTheRandomWalkAndStartsWithTheVerdict()
    {
        const string Line = "backtest --model vasicek,trend --every 3 --paths 64";
        string printed = Run(Line, History).Succeeded().Out;
        var summary = Json(Line, History)["summary"];
        foreach (var score in summary["scores"].AsArray())
            Assert.Matches($@"\n +5  {score["model"]} +129 +{1e4 * (double)score["rmse"]:G4} ", printed);
        Assert.Matches($@"\n +5  random walk +129 +{1e4 * (double)summary["scores"][0]["random_walk_rmse"]:G4} ", printed);
        static string Words(string text) => string.Join(' ', text.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Where(word => word != "-"));
        Assert.StartsWith(Words((string)summary["verdict"][0]["text"]), Words(printed), StringComparison.Ordinal);
    }

    [Fact]
    public void TheReportLeadsWithTheVerdictAndThenComparesTheModels()
    {
        var summary = Json("backtest --model cir,trend --every 3 --paths 64", History, "--report", _files["page.html"])["summary"];
        string page = System.Net.WebUtility.HtmlDecode(File.ReadAllText(_files["page.html"]));
        string lead = ((string)summary["verdict"][0]["text"]).Split('\n')[0];
        Assert.Contains($"</h1>\n<div class=\"verdict\"><p><strong>{lead}<", page, StringComparison.Ordinal);
        Assert.Equal(
            [
                "Coverage against level, 5 ahead",
                "Where outcomes fell in their forecast distributions, 5 ahead",
                "Running score against the random walk, 5 ahead",
                "All forecasts of cir 5 ahead, against actuals",
                "All forecasts of trend 5 ahead, against actuals",
                "Errors 5 ahead",
                "Settings",
            ],
            page.Split("<h2>").Skip(1).Select(part => part[..part.IndexOf('<')])
        );
    }

    [Fact]
    public void TheChartsCountWhereOutcomesFell()
    {
        double[] places = [0, 0.12, 0.14, 0.6, 1];
        var coverage = BacktestCharts.CoverageByLevel(places).ToDictionary();
        Assert.Equal([0, 20, 40, 60], [coverage[19], coverage[21], coverage[74], coverage[99]]);
        Assert.Equal([(0, 20), (2, 40), (11, 10), (12, 10), (19, 20)], BacktestCharts.Histogram(places).Index().Where(bin => bin.Item > 0));
    }

    [Fact]
    public void ATestThatIsNotGivenHasItsReasonAndNoCaption()
    {
        const string Line = "backtest --model vasicek --window 500 --horizon 60 --paths 64";
        string printed = Run(Line, History).Succeeded().Out.ReplaceLineEndings(" ");
        Assert.Contains("is not given: it needs more than 120 origins", printed, StringComparison.Ordinal);
        Assert.DoesNotContain("dm_crps", printed, StringComparison.Ordinal);
        var score = Json(Line, History)["summary"]["scores"][0];
        Assert.Equal((null, "it needs more than 120 origins at this horizon, and has 81"), (score["dm"], (string)score["dm_note"]));
    }

    /// <summary>CIR cannot be fitted while the rate stands still, and the trend model can.</summary>
    [Fact]
    public void OriginsAtWhichOneModelFailsAreScoredForNone()
    {
        string file = _files.Write("flat.csv", $"rate\n{string.Join('\n', [.. Enumerable.Repeat(0.03, 40), .. MadeUp.History[400..450]])}\n");
        const string Line = "backtest --units decimal --model cir,trend --window 30 --horizon 1 --paths 64";
        var result = Json(Line, file, "--report", _files["page.html"]);
        int failed = result["rows"].AsArray().Count(row => row["forecast"] is null);
        Assert.InRange(failed, 11, 30);
        Assert.Equal([(60 - failed, failed), (60 - failed, 0)], result["summary"]["scores"].AsArray().Select(score => ((int)score["n"], (int)score["failed"])));
        Assert.Contains("No model is scored there", Run(Line, file).Out.ReplaceLineEndings(" "), StringComparison.Ordinal);
    }

    /// <summary>Its constants are per observation, and it looks only at changes.</summary>
    [Fact]
    public void TheTrendModelTreatsMonthlyAndNegativeRatesLikeAnyOthers()
    {
        var months = MadeUp.History.Select((rate, month) => $"{new DateOnly(1960, 1, 1).AddMonths(month):O},{rate - 0.05}");
        string monthly = _files.Write("monthly.csv", $"date,rate\n{string.Join('\n', months)}\n");
        const string Line = "backtest --model trend --every 50 --horizon 12";
        Check.AllNear(
            Json(Line, History)["rows"].AsArray().Select(row => (double)row["forecast"] - 0.05),
            Json(Line + " --units decimal", monthly)["rows"].AsArray().Select(row => (double)row["forecast"]),
            1e-14
        );
    }

    [Theory]
    [InlineData("--method gmm", "no estimator to choose. Leave out --method.")]
    [InlineData("--constraint none", "--constraint")]
    [InlineData("--lags 4", "--lags")]
    [InlineData("--shift 0.01", "even below zero. Leave out --shift.")]
    [InlineData("--dt 1/12", "counts in observations")]
    [InlineData("--scheme euler", "--scheme")]
    [InlineData("--bridge on", "--bridge")]
    public void AFlagThatMeansNothingToTheTrendModelNeedsADiffusionBesideIt(string flag, string reason)
    {
        Run($"backtest --model trend {flag}", History).Refused("The trend model", reason);
        Run($"backtest --model trend,cir --every 400 --paths 64 {flag}", History).Succeeded();
    }

    [Theory]
    [InlineData("0/1", false)]
    [InlineData("1/2", true)]
    public void AShardSaysThatItsVerdictIsPartial(string shard, bool says) =>
        Assert.Equal(says, Run($"backtest --model trend --every 50 --shard {shard}", History).Succeeded().Out.Contains("This is shard", StringComparison.Ordinal));

    [Fact]
    public void AJobNamesItsModelsAsAList()
    {
        string job = _files.Write("job.toml", "[[task]]\ncommand = \"backtest\"\nfile = \"rates.csv\"\nmodel = [\"cir\", \"trend\"]\nevery = 100\noutput = \"job.arrow\"\n");
        Run("backtest --model cir,trend --every 100", History, "-o", _files["tool.arrow"]).Succeeded();
        Run("run", job).Succeeded();
        Assert.Equal(Rows(_files["tool.arrow"]), Rows(_files["job.arrow"]));
    }
}
