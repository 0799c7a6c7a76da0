namespace RateHpc.Benchmarks;

/// <summary>Our side of benchmarks/risk, on one thread. Each line is a name, the best seconds when warm, and what was found.</summary>
internal static class RiskFigures
{
    private static readonly SimulationOptions OneThread = new() { Threads = 1 };

    /// <summary>The folder is that of 31 January 2023, with its quotes, fixings and coterminals.</summary>
    public static void Print(string folder)
    {
        var options = new MarketOptions { Fixings = MarketFile.ReadFixings(Path.Combine(folder, "fixings.csv")) };
        var quotes = MarketFile.ReadQuotes(Path.Combine(folder, "quotes.csv"));
        var market = Bootstrapper.Run(new(2023, 1, 31), quotes, ConventionsFile.BuiltIn, options);
        PrintSwap(market);
        PrintBermudan(
            VolCalibrator.Run(market, MarketFile.ReadVols(Path.Combine(folder, "coterminal-11y.csv")), new() { Piecewise = true })
        );
        PrintGrowthOfRisk();
        PrintExposure("exposure", swaps: 1000, paths: 1_000_000);
        PrintExposure("exposure-fewer-paths", swaps: 1000, paths: 100_000, batch: 10);
        PrintExposure("exposure-more-trades", swaps: 10_000, paths: 1_000_000);
    }

    /// <summary>The netting set of NumPy's peer, whose CVA is known for 1,000 swaps.</summary>
    private static void PrintExposure(string name, int swaps, long paths, int batch = 1)
    {
        const double Cva = 0.00136943587;
        static Instrument SwapOf(int i) =>
            Instrument
                .Swap(
                    i % 7 < 4 ? SwaptionType.Payer : SwaptionType.Receiver,
                    0,
                    (4 + 37 * i % 117) / 4.0,
                    1 << (i / 3 % 3),
                    0.02 + 0.001 * (13 * i % 21)
                )
                .WithNotional(0.001 * (1 + i % 5));
        var options = new ExposureOptions
        {
            Hazard = 0.02,
            Pfe = [0.95],
            Simulation = OneThread with { Paths = paths },
        };
        string Run()
        {
            var cva = ExposureSimulator
                .Run(new HullWhite(Curve.Flat(0.03), 0.03, 0.008), [.. Enumerable.Range(0, swaps).Select(SwapOf)], options)
                .Cva;
            bool isWrong = swaps == 1000 && Math.Abs(cva.Value - Cva) > 4 * cva.StandardError;
            return isWrong ? throw new InvalidOperationException($"The CVA is {cva}, not {Cva}.") : $"CVA {cva}";
        }
        WarmTimer.Print(name, Run, batch);
    }

    /// <summary>Each Bermudan has dates of its own.</summary>
    private static void PrintGrowthOfRisk()
    {
        static void Print(string name, int count, long paths, int batch = 1)
        {
            static Instrument BermudanOf(int i) => Instrument.Bermudan(SwaptionType.Payer, 1 + i / 37.0, 6 + i / 37.0, 1, 0.03);
            var options = new RiskOptions { Simulation = OneThread with { Paths = paths } };
            var model = new HullWhite(Curve.Flat(0.03), 0.1, 0.01);
            Instrument[] book = [.. Enumerable.Range(0, count).Select(BermudanOf)];
            WarmTimer.Print(name, () => $"delta {RiskAnalyser.OfInstruments(model, book, options).Total[1].Value:G6}", batch);
        }
        Print("risk", count: 2, paths: 1 << 15, batch: 10);
        Print("risk-more-paths", count: 2, paths: 10 << 15);
        Print("risk-more-trades", count: 20, paths: 1 << 15);
    }

    private static void PrintSwap(Market market)
    {
        var swap = new DatedSwap
        {
            Index = "euribor-6m",
            Type = SwaptionType.Payer,
            Start = new(2021, 9, 15),
            Maturity = new(2034, 9, 15),
            Strike = 0.0125,
        };
        WarmTimer.Print("swap-62-deltas", () => Sums(RiskAnalyser.OfTrades(market, [swap], options: new() { Simulation = OneThread })));
    }

    private static void PrintBermudan(VolCalibration fit)
    {
        var bermudan = new DatedBermudan
        {
            Index = "euribor-6m",
            Type = SwaptionType.Payer,
            Start = new(2024, 2, 2),
            Maturity = new(2034, 2, 2),
            Strike = 0.028,
        };
        WarmTimer.Print("bermudan-price", () => $"{Pricer.Price(fit.Model, bermudan.Resolve(fit.Market), OneThread)}");
        WarmTimer.Print("bermudan-risk", () => Sums(RiskAnalyser.ThroughCalibration(fit, [bermudan], new() { Simulation = OneThread })));
    }

    private static string Sums(RiskResult risk)
    {
        var ladders = risk.Total.Where(figure => figure.Measure is RiskMeasure.Quote or RiskMeasure.Vega).GroupBy(figure => figure.Measure);
        return string.Join(", ", ladders.Select(one => $"{one.Count()} of {one.Key} add to {one.Sum(figure => figure.PerBasisPoint):G6}"));
    }
}
