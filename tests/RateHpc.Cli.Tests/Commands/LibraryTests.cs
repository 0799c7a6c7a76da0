namespace RateHpc.Cli.Tests;

/// <summary>What a program writes through the packages' public calls is what the tool writes, to the bit.</summary>
public sealed class LibraryTests : IDisposable
{
    private static readonly Model Cir = new Cir(0.03, 0.5, 0.04, 0.06);
    private readonly Scratch _files = new();

    private string History => _files.Write("rates.csv", MadeUp.HistoryCsv);

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Prices()
    {
        var estimates = Pricer.PriceAll(Cir, [Instrument.ZeroBond(1), Instrument.ZeroBond(2)], new() { Paths = 256, Seed = 7 });
        var table = ResultTable.Prices(["zcb:maturity=1", "zcb:maturity=2"], estimates);
        SameAsTheTool(table, $"price {CirModel} --instrument zcb:maturity=1 --instrument zcb:maturity=2 --paths 256 --seed 7", "seed steps");
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "--float32")]
    public void Paths(bool singlePrecision, string flag)
    {
        var set = Simulator.Paths(Cir, new() { Horizon = 2, Every = 5, Tenors = [0.5, 3], Simulation = new() { Paths = 300 } });
        SameAsTheTool(
            ResultTable.Paths(set, singlePrecision),
            $"simulate {CirModel} --horizon 2 --every 5 --tenors 0.5,3 --paths 300 {flag}",
            "tenors float32"
        );
    }

    [Fact]
    public void FitsForecastsAndSeries()
    {
        var series = RateFile.Read(History);
        var fit = Calibrator.Fit(series.Rates, new() { Dt = series.Dt });
        SameAsTheTool(ResultTable.Fit(fit, series), $"calibrate {History}", "series dt lags");
        Run("price --instrument zcb:maturity=1 --paths 64 --model", _files["library.parquet"]).Succeeded();
        ResultTable.Forecast(Forecaster.Forecast(fit, 3)).Write(_files["steps.arrow"]);
        var rows = Json($"forecast {History} --window 640 --horizon 3")["rows"].AsArray();
        Assert.All(rows, row => row["date"] = null);
        Assert.Equal(rows.ToJsonString(), Rows(_files["steps.arrow"]));
        SameAsTheTool(ResultTable.Series(series), $"import {History}", "format_version");
        Assert.Equal(series.Values, RateFile.Read(_files["library.parquet"]).Values);
    }

    [Theory]
    [InlineData(ForecastModel.Vasicek)]
    [InlineData(ForecastModel.Trend)]
    public void ForecastsWithDatesAndWithout(ForecastModel model)
    {
        var series = RateFile.Read(History);
        var options = new ForecastOptions { Model = model, Window = 600, Horizon = 3 };
        string flags = $"--model {Names.Of(model)} --window 600 --horizon 3";
        var dated = Forecaster.Run(series.Rates, options with { Dates = series.Dates, Fitting = new() { Dt = series.Dt } });
        SameAsTheTool(ResultTable.Forecast(dated, series), $"forecast {History} {flags}", "series model horizon level window paths");
        Assert.Equal(dated.TrackRecord.Crps, (double)Json($"forecast {History} {flags}")["summary"]["track_record"]["crps"]);
        string bare = _files.Write("bare.csv", $"rate\n{string.Join('\n', MadeUp.History)}\n");
        SameAsTheTool(ResultTable.Forecast(Forecaster.Run(MadeUp.History, options)), $"forecast {bare} --units decimal {flags}", "dt");
    }

    [Fact]
    public void BacktestsWithDatesAndWithout()
    {
        var series = RateFile.Read(History);
        var options = new BacktestOptions { Every = 60, Horizons = [9, 2] };
        var dated = Backtester.Run(series.Rates, options with { Dates = series.Dates, Fitting = new() { Dt = series.Dt } });
        SameAsTheTool(ResultTable.Backtest(dated), $"backtest {History} --every 60 --horizon 2,9", "horizon level window paths");
        string bare = _files.Write("bare.csv", $"rate\n{string.Join('\n', MadeUp.History)}\n");
        SameAsTheTool(
            ResultTable.Backtest(Backtester.Run(MadeUp.History, options)),
            $"backtest {bare} --units decimal --every 60 --horizon 2,9",
            "dt"
        );
    }

    [Fact]
    public void TheSamplesGiveTheToolsBits()
    {
        string Sample(string line) => Bash($"{Shell.Quote(AppContext.BaseDirectory)}{line}", _files.Folder).Succeeded().Out;
        string printed = Sample($"BacktestFile {History} rate backtest.parquet");
        var scores = Json($"backtest {History} --model cir,trend --horizon 5,20 -o", _files["tool.arrow"])["summary"]["scores"];
        Assert.Equal(Rows(_files["tool.arrow"]), Rows(_files["backtest.parquet"]));
        Assert.Contains($"Trend, 20 ahead: RMSE {1e4 * (double)scores[3]["rmse"]:F1} bp", printed, StringComparison.Ordinal);

        printed = Sample("StreamScenarios paths.csv");
        Run($"simulate {HullWhiteModel} --horizon 10 --every 12 --tenors 5 -o", _files["tool.csv"]).Succeeded();
        Assert.Equal(File.ReadAllText(_files["tool.csv"]), File.ReadAllText(_files["paths.csv"]));
        double lowest = File.ReadLines(_files["tool.csv"]).Skip(1).Min(line => NumberText.ToDouble(line.Split(',')[^1]));
        Assert.EndsWith($"10000 paths is {lowest}\n", printed, StringComparison.Ordinal);
    }

    [Fact]
    public void TheToolKnowsAFileOfTheLibrarys()
    {
        var table = ResultTable.Paths(Simulator.Paths(Cir, new() { Horizon = 1, Simulation = new() { Paths = 3 } }));
        Assert.Equal(39, table.Write(_files["paths.feather"], ResultCompression.Zstd));
        var summary = Json("info", _files["paths.feather"])["summary"];
        Assert.Equal((39, null, "zstd"), ((int)summary["rows"], (string)summary["command"], (string)summary["run"]["compression"]));
        Run("merge", _files["paths.feather"], "-o", _files["out.csv"]).Refused("not a shard");
    }

    [Fact]
    public void WhatCannotBeWrittenIsRefusedAndLeavesNoFile()
    {
        var series = RateFile.Read(History);
        var table = ResultTable.Series(series);
        Check.Refused(() => table.Write(_files["out.txt"]), ".parquet");
        Check.Refused(() => table.Write(_files["out.arrow"], ResultCompression.Snappy), "None or Lz4 or Zstd");
        Check.Refused(() => table.Write(_files["no/such.csv"]), "folder");
        Check.Refused(() => ResultTable.Series(), "number of series");
        Check.Refused(() => ResultTable.Series(series, series), "Two series");
        Check.Refused(() => ResultTable.Prices(["bond"], []), "0 estimates and 1 instruments");
        var exploding = Simulator.Paths(
            new Vasicek(0.03, -30, 0, 0.1),
            new() { Horizon = 50, Simulation = new() { Scheme = Scheme.Euler, Paths = 2 } }
        );
        Check.Refused(() => ResultTable.Paths(exploding).Write(_files["out.parquet"]), "overflow");
        Assert.Equal(["rates.csv"], _files.Names);
    }

    [Fact]
    public void NamesThatAReaderWouldJoinAreRefused()
    {
        var alike = RateFile.Read(_files.Write("alike.csv", "date,RATE(%)\n1999-03-12,3\n"));
        Check.Refused(() => ResultTable.Series(RateFile.Read(History), alike), "Two series");
    }

    [Fact]
    public void AResultIsNotRecordedUnderAnotherSeries()
    {
        var series = RateFile.Read(History);
        double[] others = [.. series.Values.Select(rate => rate + 1e-4)];
        var options = new BacktestOptions { Every = 200 };
        var later = options with { Dates = [.. series.Dates.Select(date => date.AddDays(7))] };
        Check.Refused(() => ResultTable.Fit(Calibrator.Fit(series.Rates[1..]), series), "640 rates, and the result is of 639");
        Check.Refused(() => ResultTable.Fit(Calibrator.Fit(others), series), "other rates");
        Check.Refused(() => ResultTable.Backtest(Backtester.Run(others, options), series), "other rates");
        Check.Refused(() => ResultTable.Backtest(Backtester.Run(series.Rates, later), series), "other dates");
    }

    private void SameAsTheTool(ResultTable table, string command, string recordedKeys)
    {
        foreach (string format in new[] { "csv", "arrow", "parquet" })
        {
            table.Write(_files[$"library.{format}"]);
            Run(command, "-o", _files[$"tool.{format}"]).Succeeded();
        }
        Assert.Equal(File.ReadAllText(_files["tool.csv"]), File.ReadAllText(_files["library.csv"]));
        foreach (string format in new[] { "arrow", "parquet" })
        {
            Assert.Equal(Rows(_files[$"tool.{format}"]), Rows(_files[$"library.{format}"]));
            var ours = ResultFile.Open(_files[$"library.{format}"]).Run;
            var tools = ResultFile.Open(_files[$"tool.{format}"]).Run;
            Assert.All(ours, pair => Assert.Equal(tools[pair.Key]?.ToJsonString(), pair.Value?.ToJsonString()));
            Assert.All(recordedKeys.Split(' '), key => Assert.NotNull(ours[key]));
        }
    }
}
