namespace RateHpc.Cli.Tests;

public sealed class ForecastCommandTests : IDisposable
{
    private const string Euribor = "data/euribor/euribor-daily.csv";
    private readonly Scratch _files = new();

    private string History => _files.Write("rates.csv", MadeUp.HistoryCsv);

    public void Dispose() => _files.Dispose();

    /// <summary>The series ends on Friday 23 February 2024.</summary>
    [Fact]
    public void RowsAndTextHaveDatesAndTheTextPercentages()
    {
        string file = _files.Write("small.csv", SmallSeries());
        var rows = Json("forecast --model trend", file)["rows"].AsArray();
        Assert.Equal(["2024-02-26", "2024-02-27", "2024-02-28", "2024-02-29", "2024-03-01"], rows.Select(row => (string)row["date"]));
        string percents = string.Join(" +", new[] { "forecast", "lower", "upper" }.Select(column => $"{100 * (double)rows[4][column]:F4}"));
        Assert.Matches($@"\n +5 +2024-03-01 +{percents}", Run("forecast --model trend", file).Succeeded().Out);
    }

    [Fact]
    public void AnUndatedSeriesContinuesItsTimes()
    {
        string file = _files.Write("timed.csv", "time,rate (%)\n1990.25,3.1\n1990.5,3.3\n1990.75,3.2\n");
        Assert.Equal([1991, 1991.25], Json("forecast --model trend --horizon 2", file)["rows"].AsArray().Select(row => (double)row["date"]));
    }

    /// <summary>The dates that the file itself goes on with: Easter, 1 May and Christmas are skipped.</summary>
    [Fact]
    public void EuriborsNextYearIsDatedAsItCame()
    {
        var rows = Json("forecast --series 3M --model trend --to 2023-12-29 --horizon 255 --paths 16", Repo.Shared(Euribor))["rows"].AsArray();
        var came = RateFile.Read(Repo.Shared(Euribor), new() { Series = "3M", From = new(2024, 1, 1), To = new(2024, 12, 30) }).Dates;
        Assert.Equal(came.Select(date => $"{date:O}"), rows.Select(row => (string)row["date"]));
    }

    [Fact]
    public void TheTrackRecordIsThatOfABacktestAtTheLastHorizon()
    {
        const string Flags = "--model vasicek --method mle --window 300 --horizon 9 --level 0.8 --paths 64 --seed 3";
        var record = Json($"forecast {Flags}", History)["summary"]["track_record"].AsObject();
        var score = Json($"backtest {Flags}", History)["summary"]["scores"][0];
        Assert.Equal(332, (int)record["n"] + (int)record["failed"]);
        Assert.All(record, pair => Assert.Equal(score[pair.Key].ToJsonString(), pair.Value.ToJsonString()));
        Assert.Contains($"it held {100 * (double)score["coverage"]:0.#}%", Run($"forecast {Flags}", History).Out.ReplaceLineEndings(" ").Replace("   ", " ", StringComparison.Ordinal), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void AShorterRecordLeavesTheForecastAsItIs(int origins)
    {
        var ran = Run($"forecast --model trend --json --track-record {origins}", History).Succeeded();
        var result = JsonNode.Parse(ran.Out);
        Assert.Equal((origins, ""), ((int)result["summary"]["track_record"]["n"], ran.Error));
        Assert.Equal(Json("forecast --model trend", History)["rows"].ToJsonString(), result["rows"].ToJsonString());
    }

    /// <summary>In 2022 and 2023 Euribor rose faster than any window had seen.</summary>
    [Fact]
    public void APoorRecordIsWarnedOfOnceWhereverTheOutputGoes()
    {
        Ran With(string flags, params string[] more) =>
            Run($"forecast --series 12M --to 2023-12-29 --paths 256 {flags}", [Repo.Shared(Euribor), .. more]).Succeeded();
        static int Pointers(string text) => text.ReplaceLineEndings(" ").Split("Try --model trend").Length - 1;
        static (int, int) In(Ran ran) => (Pointers(ran.Out), Pointers(ran.Error));
        Assert.Equal((1, 0), In(With("")));
        Assert.Equal((0, 1), In(With("--json")));
        Assert.Equal((0, 1), In(With("--quiet", "-o", _files["rows.csv"], "--report", _files["page.html"])));
        Assert.Equal(1, Pointers(File.ReadAllText(_files["page.html"])));
        Assert.Equal((0, 0), In(With("--model trend")));
    }

    [Fact]
    public void AConstantSeriesHasAConstantTrendForecastAndNoOther()
    {
        string file = _files.Write("flat.csv", "rate (%)\n" + string.Concat(Enumerable.Repeat("-0.5\n", 40)));
        var result = Json("forecast --model trend --window 20", file, "--report", _files["page.html"]);
        Assert.All(result["rows"].AsArray(), row => Assert.Equal((-0.005, -0.005, -0.005), ((double)row["lower"], (double)row["forecast"], (double)row["upper"])));
        Assert.Equal((16, 0), ((int)result["summary"]["track_record"]["n"], (double)result["summary"]["track_record"]["rmse"]));
        Run("forecast", file).Refused("constant", "--model trend");
    }

    [Theory]
    [InlineData("forecast --model cir,trend", "one model")]
    [InlineData("forecast --model trned", "Did you mean trend?")]
    [InlineData("forecast --model trend --method mle", "Leave out --method")]
    [InlineData("forecast --model trend --shift 0.01", "Leave out --shift")]
    [InlineData("forecast --model trend --scheme euler", "Leave out --scheme")]
    [InlineData("forecast --model trend --sampler coin", "±1")]
    [InlineData("calibrate --model trend", "no kappa")]
    public void WhatTheTrendModelCannotDoIsRefused(string line, string reason) => Run(line, History).Refused(reason);
}
