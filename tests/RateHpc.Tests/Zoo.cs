namespace RateHpc.Tests;

/// <summary>One of every interest-rate model, and one of every instrument with dates on no common grid.</summary>
internal static class Zoo
{
    public static readonly Execution Alone = new(VectorWidth.Fastest, 1, null, default);

    public static readonly Curve Kinked = Curve.FromZeroRates([0.5, 1, 2, 5, 10, 30], [0.021, 0.03, 0.027, 0.034, 0.036, 0.031]);

    public static readonly Curve Smooth = Curve.Svensson(0.04, -0.015, 0.01, -0.005, 1.5, 8);

    public static readonly Volatility TwoFactors = Volatility.Exponential([0.008, 0.006], [0.05, 0.9]);

    public static readonly Dictionary<string, Model> Models = new()
    {
        ["vasicek"] = new Vasicek(0.03, 0.5, 0.04, 0.012),
        ["cir"] = new Cir(0.03, 0.5, 0.04, 0.06),
        ["cir-shifted"] = new Cir(0.03, 0.3, 0.035, 0.05, shift: 0.02),
        ["cir-feller"] = new Cir(0.03, 0.2, 0.04, 0.3),
        ["cir-on-curve"] = new Cir(0.02, 0.3, 0.05, 0.07).FittedTo(Kinked),
        ["ckls"] = new Ckls(0.03, 0.5, 0.04, 0.2, 0.8),
        ["black-karasinski"] = new BlackKarasinski(0.03, 0.3, 0.04, 0.3),
        ["one-factor"] = OneFactor.Piecewise(
            0.03,
            until: [0.6, 2.2],
            c1: [0.004, 0.02, 0],
            c2: [-0.6, -0.5, -0.9],
            c3: [-0.15, 0, -0.28],
            k1: [0.002, 0.002, 0.003],
            k2: [0.15, 0.06, 0.1],
            gamma: 0.8
        ),
        // Gaussian, then CIR with some paths below zero, then with a volatility that falls as the rate rises.
        ["one-factor-mixed"] = OneFactor.Piecewise(
            0.03,
            until: [0.7, 1.6],
            c1: [0.01, 0.03, 0.01],
            c2: [-0.3, -0.8, -0.2],
            k1: [0.0004, 0, 0.0003],
            k2: [0, 0.008, -0.003],
            gamma: 0.5
        ),
        ["hull-white"] = new HullWhite(Kinked, 0.1, 0.01),
        ["hull-white-piecewise"] = HullWhite.Piecewise(Kinked, 0.05, [0.016, 0.004, 0.011], [0.6, 1.3]),
        ["g2"] = new G2(Kinked, 0.5, 0.012, 0.05, 0.009, -0.7),
        ["hjm-gaussian"] = Hjm.Gaussian(Kinked, TwoFactors),
        ["hjm-proportional"] = Hjm.Proportional(Smooth, Volatility.Exponential([0.1, 0.17], [0.05, 0.035])),
        ["hjm-table"] = Hjm.Gaussian(
            Smooth,
            Volatility.Table(
                [0, 2, 10],
                [
                    [0.006, 0.009, 0.007],
                    [-0.004, 0, 0.003],
                ]
            )
        ),
        ["fong-vasicek"] = new FongVasicek(0.03, 0.0004, 1.5, 0.04, 1, 0.0004, 0.02, 0.5),
        ["longstaff-schwartz"] = new LongstaffSchwartz(1, 0.8, 0.015, 0.02, 0.8, 0.8, 0.9, 0.9),
        ["bond-gaussian"] = BondVolatilityModel.Deterministic(Kinked, TwoFactors),
        ["bond-sqrt"] = BondVolatilityModel.SquareRoot(Smooth, Volatility.Exponential([0.05], [0.2])),
        ["bond-stochastic"] = BondVolatilityModel.Stochastic(Smooth, TwoFactors, 1, 1, 1, 0.5, [0.3, -0.2]),
    };

    public static readonly Instrument[] Instruments =
    [
        Instrument.ZeroBond(1.37),
        Instrument.Bond(2.9, 0.04, 2),
        Instrument.BondOption(OptionType.Call, 0.83, 3.1, 0.93),
        Instrument.BondOption(OptionType.Put, 0.83, 3.1, 0.93),
        Instrument.BondOption(OptionType.Call, 1.1, 3.6, 1, 0.035, 2),
        Instrument.BondOption(OptionType.Put, 1.1, 3.6, 1, 0.035, 2),
        Instrument.Caplet(1.21, 1.71, 0.033),
        Instrument.Floorlet(1.21, 1.71, 0.033),
        Instrument.Cap(0.3, 2.3, 2, 0.032),
        Instrument.Floor(0.3, 2.3, 2, 0.032),
        Instrument.Swaption(SwaptionType.Payer, 1.43, 4.43, 1, 0.035),
        Instrument.Swaption(SwaptionType.Receiver, 1.43, 4.43, 1, 0.035),
    ];

    public static TheoryData<string> Names => [.. Models.Keys];

    /// <summary>The rows of simulated paths, column after column.</summary>
    public static List<double>[] Paths(Scenarios scenarios, Execution execution)
    {
        List<double>[] columns = [.. Enumerable.Range(0, 2 + scenarios.Tenors.Length).Select(_ => new List<double>())];
        foreach (var batch in PathBatches.Of(scenarios, Shard.Whole, execution))
        {
            for (int k = 0; k < columns.Length; k++)
                columns[k].AddRange(batch.Values[k].AsSpan(0, batch.Rows));
        }
        return columns;
    }

    /// <summary>One daily path of a model, by its exact law.</summary>
    public static double[] History(Model model, int observations, ulong seed, double dt = 1.0 / 250) =>
        [
            .. Paths(
                Scenarios.Of(
                    model,
                    new()
                    {
                        Paths = 1,
                        Steps = observations - 1,
                        Seed = seed,
                    },
                    dt * (observations - 1),
                    1,
                    []
                ),
                Alone
            )[0],
        ];
}
