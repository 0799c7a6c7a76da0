using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RateHpc.Cli.Tests;

/// <summary>The columns of each command, against values worked out from reference fits, from formulas or from the paths themselves.</summary>
public sealed class ColumnTests : IDisposable
{
    private const string Vasicek = "--model vasicek:r0=0.03,kappa=0.5,theta=0.05,sigma=0.02";

    /// <summary>Day 220 of the made-up history, where the reference fits start.</summary>
    private const string Monthly = "--from 2020-08-08 --dt 1/12";

    /// <summary>The law of that Vasicek rate after two years.</summary>
    private static readonly Normal Law = new(0.05 - 0.02 * Math.Exp(-1), 0.02 * Math.Sqrt(1 - Math.Exp(-2)));
    private readonly Scratch _files = new();

    private string History => _files.Write("rates.csv", MadeUp.HistoryCsv);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("ckls gmm 7", "--model ckls --lags 7")]
    [InlineData("cir gmm auto", "--lags auto")]
    [InlineData("cir gmm 4 nonnegative", "--constraint nonnegative")]
    [InlineData("vasicek mle", "--model vasicek --method mle")]
    public void Calibrate(string id, string flags)
    {
        var (fit, row) = (ReferenceFit(id), Json($"calibrate {Monthly} {flags}", History)["rows"][0]);
        void Matches(JsonNode expected, string column) => Check.Relative((double?)expected ?? -1, (double?)row[column] ?? -1, 1e-3, column);
        foreach (var (k, name) in new[] { "alpha", "beta", "sigma", "gamma" }.Index())
        {
            Matches(fit["value"][k], name);
            Matches(fit["error"][k], name + "_se");
        }
        Assert.All(["lags", "j", "j_p", "log_likelihood"], column => Matches(fit[column], column));
        double kappa = -(double)fit["value"][1];
        Matches(kappa, "kappa");
        Matches(kappa == 0 ? null : (double)fit["value"][0] / kappa, "theta");
        Assert.Equal($"2020-08-08 2021-10-01 420 0 {id.Split(' ')[0]} {MadeUp.History[^1]}", Cells(row, "start end n shift model last"));
    }

    /// <summary>The lower end lies between the rows for κT = 2 and 4 of the table of quantiles, and the upper one beyond its last.</summary>
    [Fact]
    public void TheIntervalForKappa()
    {
        var fit = ReferenceFit("vasicek mle");
        var result = Json($"calibrate {Monthly} --model vasicek --method mle", History);
        const double Years = 419 / 12.0;
        var (lower, upper) = ((double)result["rows"][0]["kappa_lower"], (double)result["rows"][0]["kappa_upper"]);
        double Statistic(double kappa) => (-(double)fit["value"][1] - kappa) / (double)fit["error"][1];
        Check.Near(2.92 - 0.08 * (lower * Years - 2), Statistic(lower), 0.003);
        Check.Near(-1.96 + 0.6 * Math.Sqrt(12 / (upper * Years)), Statistic(upper), 0.003);
        Assert.Equal(1, (int)result["summary"]["shows_mean_reversion"]);
    }

    [Theory]
    [InlineData(Monthly, null)]
    [InlineData("--from 2021-07-01", "the window is too short to show mean reversion, or there is none: over these 0.25 years")]
    [InlineData("--from 2021-07-01 --window 90", "0 of the 4 windows show mean reversion. In 4 the interval")]
    public void AShortWindowIsWarnedOf(string flags, string warning)
    {
        string printed = Run($"calibrate {flags}", History).Succeeded().Out;
        Assert.Contains("kappa_upper", printed, StringComparison.Ordinal);
        Assert.Equal(warning is not null, printed.Contains($"Warning: {warning}", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData($"{Monthly} --constraint nonnegative", "1 fit has no interval for kappa")]
    [InlineData("--units decimal", "Euler step understates kappa")]
    public void AnIntervalThatIsMissingOrOddIsExplained(string flags, string words)
    {
        var noise = MadeUp.History[300..].Zip(MadeUp.History[301..], (first, second) => 0.03 + second - first);
        string file = flags == "--units decimal" ? _files.Write("noise.csv", $"rate\n{string.Join('\n', noise)}\n") : History;
        Assert.Contains(words, Run($"calibrate {flags}", file).Succeeded().Out, StringComparison.Ordinal);
    }

    [Fact]
    public void RollingAndExpandingWindows()
    {
        string[] Windows(string flags) =>
            [.. Json($"calibrate --window 250 --every 190 {flags}", History)["rows"].AsArray().Select(row => Cells(row, "start end n"))];
        Assert.Equal(["2020-01-01 2020-09-06 250", "2020-07-09 2021-03-15 250", "2021-01-15 2021-09-21 250"], Windows(""));
        Assert.Equal(["2020-01-01 2020-09-06 250", "2020-01-01 2021-03-15 440", "2020-01-01 2021-09-21 630"], Windows("--expanding"));
    }

    /// <summary>One Euler step of Vasicek is normal. A quartile of 65,536 independent paths errs by 0.0053 deviations.</summary>
    [Fact]
    public void Forecast()
    {
        var fit = ReferenceFit("vasicek gmm 0")["value"];
        var rows = Json($"forecast {Monthly} --model vasicek --lags 0 --window 420 --horizon 3 --level 0.5 --paths 65536 --sampler pseudo", History)["rows"];
        double last = MadeUp.History[^1];
        var law = new Normal(last + ((double)fit[0] + (double)fit[1] * last) / 12, (double)fit[2] / Math.Sqrt(12));
        Check.AllNear(
            [law.Mean, law.InverseCumulativeDistribution(0.25), law.InverseCumulativeDistribution(0.75)],
            Numbers(rows[0], "forecast lower upper"),
            Check.Sigmas * 0.0053 * law.StdDev
        );
        Check.Relative(law.StdDev / 256, (double)rows[0]["std_error"], Check.Sigmas / Math.Sqrt(2 * 65536));
        Assert.Equal("3 0.25", Cells(rows[2], "horizon time"));
    }

    [Fact]
    public void Backtest()
    {
        var result = Json("backtest --model vasicek --window 300 --every 7 --horizon 20,1 --level 0.8 --paths 16384", History);
        JsonNode[] rows = [.. result["rows"].AsArray()];
        var origins = Enumerable.Range(0, 49).Select(k => 299 + 7 * k);
        Assert.Equal(
            from origin in origins
            from horizon in new[] { 1, 20 }
            where origin + horizon < 640
            select $"{MadeUp.FirstDay.AddDays(origin):O} {MadeUp.FirstDay.AddDays(origin + horizon):O} {horizon} {MadeUp.History[origin]} {MadeUp.History[origin + horizon]}",
            rows.Select(row => Cells(row, "origin target horizon last actual"))
        );
        foreach (var row in rows)
        {
            // The forecast is normal, so its band gives its deviation, and Gneiting and Raftery's formula its CRPS.
            double deviation = ((double)row["upper"] - (double)row["lower"]) / (2 * 1.2815515655446004);
            double z = ((double)row["actual"] - (double)row["forecast"]) / deviation;
            double crps = z * (2 * Normal.CDF(0, 1, z) - 1) + 2 * Normal.PDF(0, 1, z) - 1 / Math.Sqrt(Math.PI);
            Check.Near(crps * deviation, (double)row["crps"], 0.01 * deviation);
        }
        var scored = rows.Where(row => (int)row["horizon"] == 20).ToList();
        double Mean(Func<double[], double> score) => scored.Average(row => score(Numbers(row, "actual forecast last crps lower upper")));
        double[] expected =
        [
            20,
            46,
            Math.Sqrt(Mean(x => Math.Pow(x[0] - x[1], 2))),
            Mean(x => Math.Abs(x[0] - x[1])),
            Mean(x => x[3]),
            Mean(x => x[4] <= x[0] && x[0] <= x[5] ? 1 : 0),
            Math.Sqrt(Mean(x => Math.Pow(x[0] - x[2], 2))),
        ];
        var score = result["summary"]["scores"][1];
        Check.AllNear(expected, Numbers(score, "horizon n rmse mae crps coverage random_walk_rmse"), 1e-15);

        // Three forecasts of 20 days overlap when they start 7 days apart.
        double[] losses = [
            .. scored.Select(row => Numbers(row, "actual forecast last")).Select(x => Math.Pow(x[0] - x[1], 2) - Math.Pow(x[0] - x[2], 2)),
        ];
        double Products(int lag) => losses.Zip(losses.Skip(lag), (a, b) => (a - losses.Mean()) * (b - losses.Mean())).Sum();
        double statistic = losses.Sum() / Math.Sqrt(Products(0) + 2 * Products(1) + 2 * Products(2)) * Math.Sqrt((41 + 6.0 / 46) / 46);
        Check.AllNear([statistic, 2 * StudentT.CDF(0, 1, 45, -Math.Abs(statistic))], Numbers(score, "dm dm_p"), 1e-9);
    }

    [Fact]
    public void PathsHoldTheZeroRatesOfTheirShortRate()
    {
        foreach (var row in PathsAtTheEnd("--steps 11 --paths 3 --tenors 7,0.5"))
        {
            double ZeroRate(double tenor)
            {
                double b = (1 - Math.Exp(-0.5 * tenor)) / 0.5;
                return (b * (double)row["rate"] + (0.05 - 0.0008) * (tenor - b) + 0.0002 * b * b) / tenor;
            }
            Check.AllNear([ZeroRate(7), ZeroRate(0.5)], Numbers(row, "zero_7y zero_0.5y"), 1e-15);
        }
    }

    [Theory]
    [InlineData("--paths 1000", 1)]
    [InlineData("--paths 20000", 1)]
    [InlineData("--paths 6000 --variance antithetic", 2)]
    public void BandsSummariseThePaths(string flags, int mirrors)
    {
        double[] rates = [.. PathsAtTheEnd($"--steps 1 {flags}").Select(row => (double)row["rate"])];
        double[] draws = [.. rates.Chunk(mirrors).Select(draw => draw.Average())];
        var row = Json($"simulate {Vasicek} --horizon 2 --steps 1 {flags}")["rows"][1];
        Check.AllNear(
            [2, rates.Mean(), rates.StandardDeviation(), draws.StandardDeviation() / Math.Sqrt(draws.Length)],
            Numbers(row, "time mean sd std_error"),
            1e-10
        );
        Check.AllNear([Law.Mean, Law.StdDev], Numbers(row, "exact_mean exact_sd"), 1e-16);
        foreach (var (name, p) in new[] { ("q05", 0.05), ("q50", 0.5), ("q95", 0.95) })
        {
            double Quantile(double level) => rates.QuantileCustom(level, QuantileDefinition.R5);
            double spread = Math.Sqrt(p * (1 - p) / draws.Length);

            // Beyond 1,024 paths a quantile is placed within a bin, which is under a hundredth of a deviation wide.
            double bin = rates.Length > 1024 ? 0.01 * Law.StdDev : 1e-15;
            Check.AllNear([Quantile(p), (Quantile(p + spread) - Quantile(p - spread)) / 2], Numbers(row, $"{name} {name}_se"), bin, name);
            Check.Near(Law.InverseCumulativeDistribution(p), (double)row["exact_" + name], 1e-14);
        }
    }

    [Theory]
    [InlineData("--sampler pseudo", 1)]
    [InlineData("--sampler pseudo --variance antithetic", 2)]
    [InlineData("--sampler sobol --replicates 9", 11)]
    public void APriceIsTheMeanOfItsPathsWithStudentsInterval(string flags, int pathsPerGroup)
    {
        flags += $" --scheme euler --steps 3 --paths {(pathsPerGroup == 2 ? 98 : 99)}";
        double[] means = [
            .. PathsAtTheEnd(flags).Select(row => (double)row["discount"]).Chunk(pathsPerGroup).Select(group => group.Average()),
        ];
        double error = means.StandardDeviation() / Math.Sqrt(means.Length);
        double multiplier = StudentT.InvCDF(0, 1, means.Length - 1, 0.975);
        var row = Json($"price {Vasicek} --instrument zcb:maturity=2 {flags}")["rows"][0];
        Check.AllNear([means.Mean(), error], Numbers(row, "price std_error"), 1e-15);
        Check.AllNear([means.Mean() - multiplier * error, means.Mean() + multiplier * error], Numbers(row, "lower upper"), 1e-6 * error);
    }

    [Fact]
    public void StudyDistribution()
    {
        double[] rates = [.. PathsAtTheEnd("--steps 2 --paths 500").Select(row => (double)row["rate"]).Order()];
        var result = Json($"study distribution {Vasicek} --horizon 2 --steps 2 --paths 500 --level 0.8 --bins 5");
        double[] levels = [0.1, 0.9, 0.2, 0.8];
        double width = (rates[^1] - rates[0]) / 5;
        double BinError(int bin) =>
            rates.Count(rate => Math.Min(4, (int)((rate - rates[0]) / width)) == bin) / 500.0
            - (Law.CumulativeDistribution(rates[0] + (bin + 1) * width) - Law.CumulativeDistribution(rates[0] + bin * width));
        double ks = rates.Select((rate, i) => Math.Abs(Law.CumulativeDistribution(rate) - (i + 0.5) / 500) + 0.001).Max();
        double scaled = ks * (Math.Sqrt(500) + 0.12 + 0.11 / Math.Sqrt(500));

        // Kolmogorov's law in its other, theta-function form.
        double p = 1 - Math.Sqrt(2 * Math.PI) / scaled * Enumerable.Range(1, 20).Sum(
            k => Math.Exp(-Math.Pow((2 * k - 1) * Math.PI / scaled, 2) / 8)
        );
        double[] expected =
        [
            rates.Mean(),
            rates.StandardDeviation() / Math.Sqrt(500),
            rates.StandardDeviation(),
            .. levels.Select(level => rates.QuantileCustom(level, QuantileDefinition.R5)),
            Enumerable.Range(0, 5).Sum(bin => Math.Pow(BinError(bin), 2)),
            ks,
            p,
        ];
        const string Bounds = "lower upper one_sided_lower one_sided_upper";
        Check.AllNear(expected, Numbers(result["rows"][0], $"mean std_error sd {Bounds} squared_error ks ks_p"), 1e-12);
        Check.AllNear(
            [Law.Mean, Law.StdDev, .. levels.Select(Law.InverseCumulativeDistribution)],
            Numbers(result["summary"]["exact"], $"mean sd {Bounds}"),
            1e-14
        );
        Check.AllNear([0.05, 0.02], Numbers(result["summary"]["stationary"], "mean sd"), 1e-16);
        Assert.Null(Json($"study distribution {Vasicek} --horizon 2 --steps 2 --paths 500 --sampler sobol")["rows"][0]["ks_p"]);
    }

    [Fact]
    public void StudyDistributionTakesHorizonsInTurn()
    {
        static JsonNode Study(string horizons) => Json($"study distribution {Vasicek} --steps 2 --paths 100,200 --level 0.8 --horizon {horizons}");
        static IEnumerable<string> Rows(JsonNode result) => result["rows"].AsArray().Select(row => Cells(row, "horizon paths mean ks exact_sd"));
        var both = Study("0.5,2");
        Assert.Equal(Rows(Study("0.5")).Concat(Rows(Study("2"))), Rows(both));
        Assert.All(both["rows"].AsArray(), row => Assert.True((double)row["seconds"] > 0));
        Check.AllNear(
            [Law.Mean, Law.StdDev, Law.InverseCumulativeDistribution(0.1), Law.InverseCumulativeDistribution(0.8)],
            Numbers(both["rows"][3], "exact_mean exact_sd exact_lower exact_one_sided_upper"),
            1e-14
        );
        Check.Near(Law.Mean, (double)both["summary"]["exact"]["mean"], 1e-16);
    }

    /// <summary>Four entries of the problem set's matrix (18), at the parameters that it was made with.</summary>
    [Fact]
    public void StudySettling()
    {
        const string Study = "study settling --model vasicek:r0=0.04,kappa=2,theta=0.05,sigma=0.02 --vary";
        var times = Json($"{Study} kappa=0.25/4 --vary sigma=0.1/0.4")["rows"].AsArray();
        Assert.Equal(["0.25 0.1", "0.25 0.4", "4 0.1", "4 0.4"], times.Select(one => Cells(one, "kappa sigma")));
        Check.AllNear([18.88602161, 19.75760538, 1.15953625, 1.18037635], times.Select(one => (double)one["settling_time"]), 1e-8);
        Assert.Contains("has no stationary law", Run($"{Study} kappa=0/1").Succeeded().Out, StringComparison.Ordinal);
        Run("study settling --model one-factor:r0=0.03,c2=-1,k1=0.01 --vary k2=0/0.1").Refused("no known law");
        Run($"{Study} kappa=0").Refused("no known stationary law");
        Run($"{Study} kapa=1").Refused("Did you mean kappa?");
        Run($"{Study} sigma=-1").Refused("--vary", "sigma must be zero or more");
        Run($"{Study} kappa").Refused("such as kappa=1/2/4");
        Run($"{Study} kappa=1 --vary kappa=2").Refused("two different");
    }

    [Theory]
    [InlineData("--paths 600 --variance antithetic", 2)]
    [InlineData("--paths 4000 --variance antithetic", 2)]
    [InlineData("--paths 600 --sampler sobol --replicates 6", 100)]
    public void StudyMartingale(string flags, int pathsPerGroup)
    {
        flags += " --steps 1 --tenors 3";
        var deflated = PathsAtTheEnd(flags).Select(row => (double)row["discount"] * Math.Exp(-3 * (double)row["zero_3y"]));
        double[] means = [.. deflated.Chunk(pathsPerGroup).Select(group => group.Average())];
        double error = means.StandardDeviation() / Math.Sqrt(means.Length);
        var result = Json($"study martingale {Vasicek} --horizon 2 {flags}");
        double[] expected = [2, 3, Bond(5), means.Mean(), error, (means.Mean() - Bond(5)) / error];
        Check.AllNear(expected, Numbers(result["rows"][1], "time tenor expected simulated std_error z"), 1e-9);

        // Two rows, each allowed half of the 1%, on two sides.
        double critical = means.Length > 1001 ? Normal.InvCDF(0, 1, 0.9975) : StudentT.InvCDF(0, 1, means.Length - 1, 0.9975);
        double worst = result["rows"].AsArray().Max(row => Math.Abs((double)row["z"]));
        Check.AllNear([critical, worst], Numbers(result["summary"], "critical_z worst_z"), 1e-6);
    }

    /// <summary>Two paths' own spread is mostly too small, so the error is that of the lognormal law.</summary>
    [Fact]
    public void TheMartingaleStudysErrorIsAtLeastTheExactOne()
    {
        double variance = 0.0016 * (2 - 4 * (1 - Math.Exp(-1)) + 1 - Math.Exp(-2));
        var errors = Enumerable.Range(1, 10).Select(
            seed => (double)Json($"study martingale {Vasicek} --horizon 2 --steps 1 --paths 2 --seed {seed}")["rows"][0]["std_error"]
        );
        Check.Relative(Bond(2) * Math.Sqrt((Math.Exp(variance) - 1) / 2), errors.Min(), 1e-12);
    }

    [Theory]
    [InlineData("euler", true)]
    [InlineData("taylor2", false)]
    public void StudyRmse(string scheme, bool meanIsKnown)
    {
        var rows = Json($"study rmse {Vasicek} --scheme {scheme} --horizon 2 --dt 1 --paths 16,64 --runs 5")["rows"].AsArray();
        foreach (
            var (row, sampler) in new[] { (rows[1], "pseudo"), (rows[3], "sobol --bridge off --replicates 5"), (rows[5], "sobol --replicates 5") }
        )
        {
            var rates = PathsAtTheEnd($"--scheme {scheme} --steps 2 --paths 320 --sampler {sampler}").Select(path => (double)path["rate"]);
            double[] squares = [.. rates.Chunk(64).Select(run => Math.Pow(run.Average() - (meanIsKnown ? 0.045 : rates.Average()), 2))];
            double rmse = Math.Sqrt(squares.Sum() / (meanIsKnown ? 5 : 4));
            double error = Math.Sqrt(squares.Sum(square => Math.Pow(square - rmse * rmse, 2)) / 20) / (2 * rmse);
            Check.AllNear([rmse, error], Numbers(row, "rmse rmse_se"), 1e-15, sampler);
            double[] means = [.. rates.Chunk(64).Select(run => run.Average())];
            Check.AllNear([means[0], means.StandardDeviation()], Numbers(row, "estimate estimate_se"), 1e-15, sampler);
            Check.Near(meanIsKnown ? 0.045 : 0, (double?)row["exact"] ?? 0, 1e-16);
        }
        Assert.Equal(
            ["2 pseudo 16", "2 sobol 16", "2 sobol-bridge 16"],
            new[] { 0, 2, 4 }.Select(k => Cells(rows[k], "horizon sampler paths"))
        );
        Check.Near(Math.Log((double)rows[1]["rmse"] / (double)rows[0]["rmse"], 4), (double)rows[0]["slope"], 1e-13);
    }

    [Fact]
    public void StudyRmseTakesSchemesInTurnAndChartsTheEstimate()
    {
        const string Study = $"study rmse {CirModel} --horizon 3 --paths 16,64 --runs 3 --scheme";
        static IEnumerable<string> Rows(string schemes) => Json($"{Study} {schemes}")["rows"].AsArray().Select(row => row.ToJsonString());
        Assert.Equal(Rows("euler").Concat(Rows("milstein")), Rows("euler,milstein"));
        Run($"{Study} euler,milstein --report", _files["rmse.html"]).Succeeded();
        Assert.Matches("(?s)The forecast 3 steps ahead.*sobol, milstein.*Exact.*Error of the forecast", File.ReadAllText(_files["rmse.html"]));
    }

    [Fact]
    public void StudyBias()
    {
        const string Flags = $"{Vasicek} --instrument zcb:maturity=2 --scheme euler --paths 4096";
        var rows = Json($"study bias {Flags} --steps 2,6")["rows"];
        var price = Json($"price {Flags} --steps 6 --sampler sobol --variance antithetic,measure-change")["rows"][0];
        double[] expected = Numbers(price, "price std_error lower upper");
        Check.AllNear(
            [6, expected[0], expected[0] - Bond(2), expected[1], expected[2] - Bond(2), expected[3] - Bond(2)],
            Numbers(rows[1], "steps price error std_error lower upper"),
            1e-15
        );
        Check.Near(Math.Log((double)rows[0]["error"] / (double)rows[1]["error"], 3), (double)rows[0]["order"], 1e-12);
    }

    /// <summary>The reference is the best scheme on four times the steps and other random numbers, and its error counts too.</summary>
    [Fact]
    public void StudyBiasWithoutAFormula()
    {
        const string Flags = "--model black-karasinski:r0=0.03,kappa=0.3,theta=0.04,sigma=0.3 --instrument caplet:expiry=1,maturity=2,strike=0.03 --paths 1024";
        double[] Price(string more) =>
            Numbers(Json($"price {Flags} --sampler sobol --variance antithetic {more}")["rows"][0], "price std_error");
        var (own, reference) = (Price("--scheme euler --steps 3"), Price($"--scheme exact --steps 12 --seed {~1UL}"));
        var row = Json($"study bias {Flags} --scheme euler --steps 3")["rows"][0];
        Check.AllNear([own[0] - reference[0], double.Hypot(own[1], reference[1])], Numbers(row, "error std_error"), 1e-17);
    }

    [Fact]
    public void StudyPaths()
    {
        var rows = Json($"study paths {Vasicek} --horizon 2 --steps 2,6 --tenors 3M --paths 50 --seed 4")["rows"].AsArray();
        var options = new ScenarioOptions { Horizon = 2, Tenors = [0.25], Simulation = new() { Steps = 6, Paths = 50, Seed = 4 } };
        Assert.Equal(["rate 6", "discount 6", "zero_0.25y 6"], rows.Chunk(2).Select(line => Cells(line[1], "quantity steps")));
        Assert.Equal(
            PathStudy.Run(new Vasicek(0.03, 0.5, 0.05, 0.02), options).SelectMany(error => new[] { error.Rms, error.StandardError }),
            rows.Chunk(2).SelectMany(line => Numbers(line[1], "rms_error rms_error_se"))
        );
        Check.Near(Math.Log((double)rows[2]["rms_error"] / (double)rows[3]["rms_error"], 3), (double)rows[2]["order"], 1e-12);
        Run($"study paths {Vasicek} --horizon 2 --scheme euler,richardson").Refused("has none of its own");
    }

    [Fact]
    public void StudyVariance()
    {
        const string Flags = $"{CirModel} --instrument zcb:maturity=2 --paths 1024";
        var rows = Json($"study variance {Flags}")["rows"].AsArray();
        Assert.Equal(
            "none|antithetic|control|antithetic,control|measure-change|antithetic,measure-change|none|antithetic,measure-change|control|measure-change",
            string.Join('|', rows.Select(row => row["variance"]))
        );
        foreach (var row in rows)
        {
            var price = Json($"price {Flags} --scheme taylor2 --steps 32 --sampler {row["sampler"]} --variance {row["variance"]}")["rows"][0];
            double error = (double)price["std_error"];
            double draws = ((string)row["variance"]).StartsWith("antithetic", StringComparison.Ordinal) ? 512 : 1024;
            double ratio = Math.Pow((double)rows[0]["std_error"] / error, 2);
            Check.AllNear([(double)price["price"], error, error * Math.Sqrt(draws)], Numbers(row, "price std_error sd"), 1e-16);
            Check.Relative(ratio, (double)row["variance_ratio"], 1e-14);
            Check.Relative(ratio * (double)rows[0]["seconds"] / (double)row["seconds"], (double)row["efficiency"], 1e-14);
        }
    }

    [Fact]
    public void StudyVarianceOfListsIsThatOfEachInTurn()
    {
        const string Study = $"study variance {CirModel} --instrument zcb:maturity=2 --paths 256";
        const string Columns = "scheme steps variance sampler price sd variance_ratio antithetic_correlation control_correlation";
        static IEnumerable<string> Rows(string flags) => Json($"{Study} {flags}")["rows"].AsArray().Select(row => Cells(row, Columns));
        string[] each = ["euler --steps 2", "euler --steps 4", "richardson --steps 2", "richardson --steps 4"];
        Assert.Equal(each.SelectMany(flags => Rows($"--scheme {flags}")), Rows("--scheme euler,richardson --steps 2,4"));
        Assert.Contains("Deviation of one path or pair under richardson", Run($"{Study} --scheme euler,richardson").Out, StringComparison.Ordinal);
        Assert.Equal(Rows("--scheme richardson --steps 2"), Rows("--scheme richardson --steps 2,3"));
        Run($"{Study} --scheme euler,richardson --steps 3").Refused("even number");
    }

    /// <summary>The zero rates are those of forwards that move by ±(0.3%, 0.4%) a week. The 5-year column misses a date in five.</summary>
    [Fact]
    public void Pca()
    {
        string history = _files.Write(
            "curves.csv",
            "date,1Y,2Y,5Y\n2024-01-01,2,2,3\n2024-01-08,2.3,2.35,\n2024-01-15,2,2,3\n2024-01-22,2.3,2.35,3\n2024-01-29,2,2,3\n"
        );
        var rows = Json("pca --factors 1", history)["rows"].AsArray();
        double scale = Math.Sqrt(52 * 4 / 3.0);
        Check.AllNear([0.5, 0.003 * scale, 1.5, 0.004 * scale], rows.SelectMany(row => Numbers(row, "maturity factor_1")), 1e-15);
        rows = Json("pca --factors 1 --kind forward --dt 4/3", history)["rows"].AsArray();
        Check.AllNear([1, 0.003, 2, 0.0035], rows.SelectMany(row => Numbers(row, "maturity factor_1")), 1e-15);
    }

    [Fact]
    public void Import()
    {
        var result = Json("import", _files.Write("rates.csv", "Title\ndate,b,a\n2024-01-03,4,NA\n2024-01-02,3,1\n2024-01-02,3,1\n"));
        Assert.Equal(
            ["2024-01-02 a 0.01", "2024-01-02 b 0.03", "2024-01-03 b 0.04"],
            result["rows"].AsArray().Select(row => Cells(row, "date series rate"))
        );
        Assert.Equal(
            ["a 2024-01-02 2024-01-02 1 percent 1 1", "b 2024-01-02 2024-01-03 2 percent 0 1"],
            result["summary"]["series"].AsArray().Select(row => Cells(row, "series first last count units missing repeated"))
        );
        Assert.Equal(1, (int)result["summary"]["other_rows"]);
    }

    private static JsonNode ReferenceFit(string id) =>
        JsonNode.Parse(File.ReadAllText(Repo.At("tests/reference/fits.json")))["cases"].AsArray().Single(one => (string)one["id"] == id);

    private static double Bond(double maturity)
    {
        double b = (1 - Math.Exp(-0.5 * maturity)) / 0.5;
        return Math.Exp(-b * 0.03 - (0.05 - 0.0008) * (maturity - b) - 0.0002 * b * b);
    }

    private static double[] Numbers(JsonNode row, string columns) => [.. columns.Split(' ').Select(column => (double)row[column])];

    private static string Cells(JsonNode row, string columns) => string.Join(' ', columns.Split(' ').Select(column => row[column]));

    private List<JsonNode> PathsAtTheEnd(string flags)
    {
        Run($"simulate {Vasicek} --horizon 2 {flags} -o", _files["paths.arrow"]).Succeeded();
        return [.. JsonView.Rows(ResultFile.Open(_files["paths.arrow"]).Batches()).Where(row => (double)row["time"] == 2)];
    }
}
