namespace RateHpc.Cli;

/// <summary>A pricing job that bench and the benchmarks time. Units is the number of path-steps, or for HJM node-steps, in one path.</summary>
internal sealed record Workload(string Name, Model Model, Instrument Instrument, SimulationOptions Options, double Units)
{
    private static readonly SimulationOptions Plain = new()
    {
        Scheme = Scheme.Euler,
        Sampler = Sampler.Pseudo,
        Variance = VarianceReduction.None,
        Steps = 256,
    };

    public static Workload CirEuler => new("cir-euler", new Cir(0.06, 0.4, 0.1, 0.1), Instrument.ZeroBond(5), Plain, 256);

    public static Workload[] All =>
        [
            CirEuler,
            CirEuler with
            {
                Name = "cir-pseudo32",
                Options = Plain with { Sampler = Sampler.Pseudo32 },
            },
            CirEuler with
            {
                Name = "cir-sobol-bridge",
                Options = Plain with { Sampler = Sampler.Sobol, Replicates = 2 },
            },
            CirEuler with
            {
                Name = "cir-exact",
                Options = Plain with { Scheme = Scheme.Exact },
            },
            CirEuler with
            {
                Name = "hull-white",
                Model = new HullWhite(Curve.Flat(0.03), 0.1, 0.01),
                Options = Plain with { Scheme = Scheme.Exact },
            },
            Proportional(Quadrature.Trapezoid),
        ];

    /// <summary>The caplet of Krivko and Tretyakov: 40 steps to one year, on nodes an eighth of a year apart. The 49 nodes dwindle to 42.</summary>
    public static Workload Proportional(Quadrature rule)
    {
        double[] nodes = [.. Enumerable.Range(0, 54).Select(node => node / 8.0)];
        var model = Hjm.Proportional(
            Curve.FromForwardRates(nodes, Array.ConvertAll(nodes, t => Scalar.Log(150 + 48 * t) / 100)),
            Volatility.Exponential([0.1043, 0.1719], [0.052, 0.035])
        );
        return new(
            "hjm-proportional",
            model,
            Instrument.Caplet(1, 6, 0.03),
            Plain with
            {
                Sampler = Sampler.Coin,
                Steps = 40,
                Quadrature = rule,
                MaturityStep = 0.125,
            },
            40 * (49 + 42) / 2.0
        );
    }

    public PriceEstimate Run(long paths, int bits, int threads) =>
        Pricer.Price(Model, Instrument, Options with { Paths = paths, VectorBits = bits, Threads = threads });

    public override string ToString() => Name;
}
