namespace RateHpc.Benchmarks;

/// <summary>
/// Our side of benchmarks/market, in its peer's form: each line is a name, the best seconds when warm, and what was found.
/// </summary>
internal static class MarketFigures
{
    /// <summary>The folder is named after its date, and holds the quotes, the matrix and the coterminals.</summary>
    public static void Print(string folder)
    {
        var date = DateOnly.ParseExact(Path.TrimEndingDirectorySeparator(folder)[^10..], "O");
        var quotes = MarketFile.ReadQuotes(Path.Combine(folder, "quotes.csv"));
        Market Bootstrap() => Bootstrapper.Run(date, quotes, ConventionsFile.BuiltIn);
        var market = Bootstrap();
        WarmTimer.Print("bootstrap", () => $"largest error {Bootstrap().RepricingError:0.0e0}");

        // Unlike the peer's, each time includes building the swaps from their dates.
        void Calibration(string name, string file, VolOptions options)
        {
            var vols = MarketFile.ReadVols(Path.Combine(folder, file));
            WarmTimer.Print(name, () => $"rms {1e4 * VolCalibrator.Run(market, vols, options).RmsError:F3} bp");
        }
        Calibration("hull-white-coterminals-64-points", "coterminal-11y.csv", new() { Piecewise = true });
        Calibration("hull-white-matrix", "swaptions.csv", new());
        Calibration("g2-matrix", "swaptions.csv", new() { Model = VolModel.G2 });
    }
}
