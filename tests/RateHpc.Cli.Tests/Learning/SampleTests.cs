namespace RateHpc.Cli.Tests;

/// <summary>The word sample, in each place where it stands for a file of the tool's.</summary>
public sealed class SampleTests : IDisposable
{
    private const string Model = "--vols sample --model hull-white";
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheSampleCurveHasTheRatesOfItsFileAndNoDate()
    {
        var row = Json("curve --curve sample --at 10")["rows"][0];
        Check.Relative(Math.Exp(-10 * 0.0281), (double)row["discount"], 1e-14);
        Assert.Null(row["date"]);
    }

    [Fact]
    public void VolsGiveTheSampleCurveTheSampleDate()
    {
        Assert.Equal("2026-06-15", (string)Json($"calibrate --curve sample {Model}")["run"]["date"]);
        Run($"calibrate --curve flat:rate=0.03 {Model}").Refused("--vols needs the valuation date");
    }

    [Fact]
    public void TheSamplePortfolioIsTheDeskAndNeedsAMarket()
    {
        const string Line = $"price --quotes sample {Model} --paths 1024 --portfolio";
        Assert.Equal(Json(Line, Repo.At("data/portfolios/desk.csv"))["rows"].ToJsonString(), Json(Line, "sample")["rows"].ToJsonString());
        Run($"price {HullWhiteModel} --portfolio sample").Refused("--quotes sample");
    }

    [Fact]
    public void AJobTakesSamplesUnlessItsFolderHasSuchAFile()
    {
        string job = _files.Write("job.toml", "[[task]]\ncommand = \"curve\"\ncurve = \"sample\"\nat = 10\n");
        double Zero() => (double)Json("run", job)["summary"]["tasks"][0]["rows"][0]["zero"];
        Check.Relative(0.0281, Zero(), 1e-12);
        _files.Write("sample", "maturity,zero (%)\n1,5\n10,5\n");
        Check.Relative(0.05, Zero(), 1e-12);
    }

    [Fact]
    public void ATaskThatWaitsForAFileTellsItsNotesOnce()
    {
        const string Tasks = """
            quotes = "sample"
            [[task]]
            command = "calibrate"
            vols = "sample"
            output = "model.csv"
            [[task]]
            command = "value"
            model = "model.csv"
            instrument = "zcb:maturity=1"
            """;
        Assert.Equal(2, Run("run", _files.Write("job.toml", Tasks)).Succeeded().Error.AsSpan().Count("The sample quotes are made up."));
    }

    [Theory]
    [InlineData("60Y")]
    [InlineData("2084-03-01")]
    public void TwelveStepsToADateAreAYearOfTheCalendar(string horizon)
    {
        var rows = Json($"simulate {HullWhiteModel} --date 2024-03-01 --paths 16 --every 12 --horizon {horizon}")["rows"].AsArray();
        Assert.Equal(61, rows.Count);
        Check.Near(4 * 365 + 1, 365 * (double)rows[4]["time"], 0.1);
    }

    [Fact]
    public void AHorizonOfScenariosMayBeATenorButThatOfAForecastCountsObservations()
    {
        Assert.Equal(1.5, (double)Json($"simulate {CirModel} --paths 16 --horizon 18M")["run"]["horizon"]);
        Run("forecast sample --series 1Y --horizon 1M").Refused("a number of observations");
        Run("backtest sample --series 1Y --horizon 5,1M").Refused("a number of observations", "'1M'");
    }
}
