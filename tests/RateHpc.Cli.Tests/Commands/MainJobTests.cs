namespace RateHpc.Cli.Tests;

public sealed class MainJobTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheNineMonthEuriborBacktestMatchesAnIndependentOne()
    {
        Run("import", Repo.Shared("data/euribor/euribor-daily.csv"), "-o", _files["euribor.parquet"]).Succeeded();
        var score = Json(
            "backtest --series 9M --to 2006-10-13 --window 250 --horizon 5",
            _files["euribor.parquet"],
            "-o",
            _files["bt.parquet"]
        )["summary"]["scores"][0];
        Assert.Equal((1744, 1744), ((int)score["n"], ResultFile.Open(_files["bt.parquet"]).Rows));
        Check.Near(6.59e-4, (double)score["rmse"], 0.005e-4);
        Check.Near(6.65e-4, (double)score["random_walk_rmse"], 0.005e-4);
        Check.Near(0.84, (double)score["coverage"], 0.005);
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void ThreeMonthEuriborRunsThroughTheNegativeYears()
    {
        var rows = Json("backtest --series 3M --paths 256", Repo.Shared("data/euribor/euribor-daily.csv"))["rows"].AsArray();
        Assert.Equal((7075 - 254, "2026-08-21"), (rows.Count, (string)rows[^1]["target"]));
        static bool IsInsideItsBand(JsonNode row) =>
            (double)row["lower"] < (double)row["forecast"] && (double)row["forecast"] < (double)row["upper"];
        Assert.All(rows, row => Assert.True(row["forecast"] is null ? row["reason"] is not null : IsInsideItsBand(row)));
        Assert.All(rows.Where(row => (double)row["last"] < 0), row => Assert.True((double)row["shift"] > 0.01));
        Assert.InRange(rows.Count(row => row["forecast"] is null), 0, rows.Count / 200);
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void AnActuarysScenariosPassTheMartingaleTest()
    {
        string[] curve =
        [
            "--curve",
            Repo.Shared("data/curves/eiopa-rfr-2023-08-no-va.csv"),
            .. "--curve-column Euro --curve-units decimal --curve-compounding annual".Split(' '),
        ];
        const string Grid = "--horizon 50 --steps 600 --paths 10000 --tenors 1,2,3,5,7,10,15,20,25,30 --model";
        Run("simulate " + Grid, ["hull-white:kappa=0.05,sigma=0.008", .. curve, "-o", _files["set.parquet"]]).Succeeded();
        Assert.Equal(
            (6_010_000, 14),
            ResultFile.Open(_files["set.parquet"]) is var file ? (file.Rows, file.Schema.FieldsList.Count) : default
        );
        Assert.True(
            (bool)Json("study martingale --every 12 " + Grid, ["hull-white:kappa=0.05,sigma=0.008", .. curve])["summary"]["passed"]
        );
        foreach (var (history, kind) in new[] { ("ecb-aaa-spot-2019-2024.csv", "zero"), ("hjm-forward-curves.csv", "forward") })
        {
            Run($"pca --factors 3 --kind {kind}", Repo.Shared("data/curves/" + history), "-o", _files["factors.csv"]).Succeeded();
            var summary = Json("study martingale --every 12 " + Grid, [$"hjm-table:file={_files["factors.csv"]}", .. curve])["summary"];
            Assert.True((bool)summary["passed"], $"{history}: {summary}");
        }
    }

    [Theory]
    [InlineData("parquet", "cir")]
    [InlineData("arrow", "vasicek")]
    [InlineData("csv", "cir")]
    public void AFitFeedsPriceAsItsOwnKeysWould(string format, string model)
    {
        var fit = Json($"calibrate sample --series 1Y --model {model}")["rows"][0];
        Run($"calibrate sample --series 1Y --model {model} -o", _files["fit." + format]).Succeeded();
        var ran = Run("price --instrument zcb:maturity=5 --paths 64 --json --model", _files["fit." + format]).Succeeded();
        Assert.Contains("real-world", ran.Error, StringComparison.Ordinal);
        Check.Relative(
            (double)
                Json(
                    $"price --instrument zcb:maturity=5 --paths 64 --model {model}:r0={fit["last"]},kappa={fit["kappa"]},theta={fit["theta"]},sigma={fit["sigma"]}"
                )["rows"][0]["exact"],
            (double)JsonNode.Parse(ran.Out)["rows"][0]["exact"],
            1e-13
        );
    }

    [Fact]
    public void PathsAreSortedStartAtTodayAndKeepTheLastStep()
    {
        Run($"simulate {HullWhiteModel} --horizon 1 --steps 5 --every 2 --paths 3 --tenors 1/2,10 -o", _files["paths.csv"]).Succeeded();
        string[][] lines = [.. File.ReadLines(_files["paths.csv"]).Select(line => line.Split(','))];
        Assert.Equal(["path", "time", "rate", "discount", "zero_0.5y", "zero_10y"], lines[0]);
        Assert.Equal(
            from path in "012"
            from time in new[] { "0", "0.4", "0.8", "1" }
            select $"{path} {time}",
            lines.Skip(1).Select(cells => $"{cells[0]} {cells[1]}")
        );
        foreach (var (expected, text) in new[] { 0.03, 1, 0.03, 0.03 }.Zip(lines[1][2..]))
            Check.Near(expected, NumberText.ToDouble(text), 1e-15);
    }

    [Fact]
    public void TheRecordOfARunLeavesNothingAsAuto()
    {
        var run = Json($"price {CirModel} --instrument zcb:maturity=2 --scheme auto --variance auto --tolerance 1e-5")["run"].AsObject();
        Assert.All("scheme sampler bridge variance steps paths seed version format_version vector_bits threads seconds".Split(' '), key =>
            Assert.NotEqual("auto", run[key].ToString())
        );
        Assert.Equal("bartlett", (string)Json("calibrate sample --series 1Y")["run"]["hac_kernel"]);
    }

    [Theory]
    [InlineData("--model hull-white:kappa=0.1,sigma=0.01 --curve flat:rate=3 --instrument zcb:maturity=1", "rate=3")]
    [InlineData($"{CirModel} --instrument caplet:expiry=1,maturity=2,strike=3", "strike=3")]
    [InlineData("--model hull-white:kappa=0.01,sigma=0.015 --curve flat:rate=0.03 --instrument zcb:maturity=100 --scheme exact", "tail")]
    public void DoubtfulPricesAreWarnedOfEvenWhenQuiet(string flags, string word) =>
        Assert.Contains(word, Run($"price {flags} --paths 1024 --quiet").Succeeded().Error, StringComparison.Ordinal);

    [Fact]
    public void AMissedToleranceExitsThreeWithTheResultSoFar()
    {
        var ran = Run($"price {CirModel} --instrument caplet:expiry=1,maturity=2,strike=0.035 --tolerance 1e-10 --max-paths 2^12 --json");
        Assert.Equal(3, ran.Status);
        Assert.True((double)JsonNode.Parse(ran.Out)["rows"][0]["price"] > 0);
    }

    [Theory]
    [InlineData("prcie", "Did you mean price?")]
    [InlineData("study bais", "Did you mean study bias?")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=1 --path 5", "Did you mean --paths?")]
    [InlineData("price --model vasicke:r0=1 --instrument zcb:maturity=1", "Did you mean vasicek?")]
    [InlineData("price --model cir:r0=0.03 --instrument zcb:maturity=1", "r0, kappa, theta, sigma, shift")]
    [InlineData($"price {CirModel} --instrument zcb:maturty=1", "Did you mean maturity?")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=NaN", "finite")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=1 --scheme eular", "Did you mean euler?")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=1 --paths 1.5", "whole number")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=1 --steps 1e12", "limit")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=1 --vector-bits 100", "100-bit")]
    [InlineData($"price --model gbm:s0=1,rate=0,sigma=0 --instrument zcb:maturity=1 --curve flat:rate=0.03", "its own curve")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=1 --shard 3/3", "I/N")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=1 --seed 1 --seed 2", "--seed")]
    [InlineData($"price {CirModel}", "--instrument")]
    [InlineData("price --model hull-white:kappa=0.1,sigma=0.01 --instrument zcb:maturity=1", "--curve")]
    [InlineData(
        "price --model hjm-gaussian:kappa=0.1,sigma=0.01 --curve flat:rate=0 --instrument zcb:maturity=900 --maturity-step 0.001",
        "nodes"
    )]
    [InlineData($"simulate {CirModel} --horizon 1 --variance control", "equally weighted")]
    [InlineData($"simulate {CirModel} --horizon 1 -o paths.txt", ".parquet")]
    [InlineData("simulate --model vasicek:r0=0.03,kappa=-30,theta=0,sigma=0.1 --horizon 50 --scheme euler", "overflow")]
    [InlineData("backtest sample", "10Y")]
    [InlineData("backtest sample --series 1Y --window 99999", "window")]
    [InlineData("backtest missing.csv", "missing.csv")]
    [InlineData("forecast sample --series 1Y --shard 0/2", "cannot be split")]
    public void BadInputExitsTwoWithTheCause(string line, string cause) => Run(line).Refused(cause);

    [Fact]
    public void LocaleTimeZoneAndInstructionSetChangeNothing()
    {
        _files.Write("rates.csv", SmallSeries());
        string Output(string environment) =>
            Bash($"env {environment} ratehpc backtest rates.csv --window 30 --paths 64 -o out.csv; cat out.csv", _files.Folder)
                .Succeeded()
                .Out;
        string plain = Output("LC_ALL=C TZ=UTC");
        Assert.Equal(6, plain.Split('\n').Count(line => line.StartsWith("2024-", StringComparison.Ordinal)));
        Assert.All(
            new[]
            {
                "LANG=de_DE.UTF-8 LC_ALL=tr_TR.UTF-8 TZ=Pacific/Auckland",
                "LANG=de_DE.UTF-8 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=0",
                "DOTNET_EnableAVX512=0",
                "DOTNET_EnableAVX2=0",
                "DOTNET_EnableHWIntrinsic=0",
            },
            environment => Assert.Equal(plain, Output(environment))
        );
    }

    [Theory]
    [InlineData("SLURM_CPUS_PER_TASK=1")]
    [InlineData("taskset -c $(awk '/Cpus_allowed_list/ { print $2 + 0 }' /proc/self/status)")]
    public void ThreadsFollowTheAllotment(string limit) =>
        Assert.Equal(1, (int)JsonNode.Parse(Bash($"{limit} ratehpc info --json", _files.Folder).Succeeded().Out)["run"]["threads"]);
}
