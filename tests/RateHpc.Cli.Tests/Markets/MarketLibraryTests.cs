namespace RateHpc.Cli.Tests;

public sealed class MarketLibraryTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheLibraryWritesTheToolsRows()
    {
        const string Swap = "swap:index=estr,type=payer,start=2027-01-04,maturity=2030-01-04,strike=0.02,notional=-5";
        var market = Bootstrapper.Run(new(2026, 6, 15), MarketFile.ReadQuotes(Repo.At("data/market/quotes.csv")), ConventionsFile.BuiltIn);
        var fit = VolCalibrator.Run(market, MarketFile.ReadVols(Repo.At("data/market/vols.csv")), new() { Piecewise = true, Kappa = 0.02 });
        var swap = new DatedSwap
        {
            Index = "estr",
            Type = SwaptionType.Payer,
            Start = new(2027, 1, 4),
            Maturity = new(2030, 1, 4),
            Strike = 0.02,
            Notional = -5,
        };
        SameRows(ResultTable.Curves(market), "curve");
        SameRows(ResultTable.Vols(fit), "calibrate --vols sample --piecewise --kappa 0.02");
        SameRows(ResultTable.Values([Swap], [Valuer.Value(swap, market)]), $"value --instrument {Swap}");
        var risk = RiskAnalyser.OfTrades(market, [swap, swap]);
        SameRows(ResultTable.Risk([Swap, Swap], risk), $"risk --instrument {Swap} --instrument {Swap}");
        var exposure = ExposureSimulator.Run(fit.Model, [swap.Resolve(market)], new() { Simulation = new() { Paths = 500 } });
        SameRows(ResultTable.Exposure(exposure, market.Date), $"exposure --model {fit.Specification} --instrument {Swap} --paths 500");
    }

    [Fact]
    public void TheSampleGivesTheToolsPrice()
    {
        const string Swaption = "swaption:index=euribor-6m,type=payer,expiry=2031-06-16,maturity=2041-06-18,strike=0.035,notional=1e6";
        string program = Shell.Quote(Path.Combine(AppContext.BaseDirectory, "CalibrateMarket"));
        string printed = Bash($"LC_ALL=C.UTF-8 {program} quotes.csv vols.csv", Repo.At("data/market")).Succeeded().Out;
        var row = Json($"price --quotes sample --vols sample --model hull-white --instrument {Swaption}")["rows"][0];
        Assert.Equal($"{(double)row["value"]:F2} ± {(double)row["value_se"]:F2}; by formula {1e6 * (double)row["exact"]:F2}\n", printed);
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void TheSampleGivesTheToolsRiskAndExposure()
    {
        const string Flags =
            "--quotes sample --vols sample --model hull-white "
            + "--instrument bermudan:index=euribor-6m,type=payer,start=2027-06-17,maturity=2031-06-17,strike=0.03,notional=1e6";
        string program = Shell.Quote(Path.Combine(AppContext.BaseDirectory, "RiskAndExposure"));
        string printed = Bash($"LC_ALL=C.UTF-8 {program} quotes.csv vols.csv", Repo.At("data/market")).Succeeded().Out;
        var row = Json($"risk {Flags}")["rows"].AsArray().Single(one => (string)one["bucket"] == "euribor-6m swap 5Y");
        var summary = Json($"exposure {Flags} --hazard 0.02")["summary"];
        Assert.Equal(
            $"euribor-6m swap 5Y: {(double)row["per_bp"]:F2} for 1 bp\nCVA {(double)summary["cva"]:F2} ± {(double)summary["cva_se"]:F2}\n",
            printed
        );
    }

    private void SameRows(ResultTable table, string line)
    {
        table.Write(_files["library.arrow"]);
        Assert.Equal(Json($"{line} --quotes sample")["rows"].ToJsonString(), Rows(_files["library.arrow"]));
    }
}
