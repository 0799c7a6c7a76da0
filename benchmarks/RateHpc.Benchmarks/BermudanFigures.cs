namespace RateHpc.Benchmarks;

/// <summary>Our side of benchmarks/bermudan. Every timed run makes its model and trains its rule afresh.</summary>
internal static class BermudanFigures
{
    private const double HalfWidth = 1e-5;
    private const int PathsAtOnce = 256;

    /// <summary>The references are those of tests/reference/exotics.json.</summary>
    public static void Print()
    {
        Print("hull-white", () => new HullWhite(Curve.Flat(0.03), 0.1, 0.01), reference: 0.039607059169);
        Print("g2", () => new G2(Curve.Flat(0.03), 0.5, 0.01, 0.05, 0.008, -0.7), reference: 0.030900172623);
    }

    private static void Print(string name, Func<Model> model, double reference)
    {
        PriceEstimate Price(SimulationOptions options) =>
            Pricer.Price(model(), Instrument.Bermudan(SwaptionType.Payer, 1, 10, 1, 0.03), options with { Threads = 1 });
        string Checked(PriceEstimate price) =>
            Math.Abs(price.Price - reference) <= 4 * price.StandardError + price.BiasBound && !price.MissedTolerance
                ? $"{price.Paths} paths, error {1e4 * (price.Price - reference):F3} bp, half-width {1e4 * price.HalfWidth:F3} bp, "
                    + $"gap {1e4 * price.Exercise!.DualityGap:F4} bp"
                : throw new InvalidOperationException($"{name} gives {price}, not {reference}.");

        // Like the peers, it is handed its cheapest settings for nothing.
        long paths = PathsAtOnce;
        while (Price(new() { Paths = paths }).HalfWidth > HalfWidth)
            paths += PathsAtOnce;
        WarmTimer.Print(name, () => Checked(Price(new() { Paths = paths })));
        WarmTimer.Print($"{name}-tolerance", () => Checked(Price(new() { Tolerance = HalfWidth })));
    }
}
