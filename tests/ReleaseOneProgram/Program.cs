// Uses each public type of release 1 and prints what it gets. It may use nothing that release 1 lacks.
using RateHpc;
using RateHpc.Data;

var series = RateFile.Read("data/us-treasury-daily.parquet", new() { Series = "1Y", Units = RateUnits.Decimals });
Console.WriteLine($"{series.Name} {series.Rates.Length} {series.Dt} {series.Dates?.Count} {string.Join('|', series.Notes)}");
foreach (var kind in Enum.GetValues<FitModel>())
{
    var fit = Calibrator.Fit(series.Rates[^2000..], new() { Model = kind, Dt = series.Dt, Constraint = FitConstraint.MeanReverting });
    Console.WriteLine($"{fit} {fit.Status} {fit.Reason} {fit.Alpha} {fit.Beta} {fit.Sigma} {fit.Gamma} {fit.Kappa} {fit.Theta} {fit.J}");
    var step = Forecaster.Forecast(fit, 3, 0.8, new() { Seed = 5 })[^1];
    Console.WriteLine($"{step} {step.Horizon} {step.Mean} {step.StandardError} {step.Lower} {step.Upper} {fit.ToModel().InitialCurve?.Discount(2)}");
}

var curve = CurveFile.Read("data/curves/example.csv", new() { Compounding = Compounding.Annual, Kind = CurveKind.Zero });
var volatility = Volatility.Exponential([0.008, 0.005], [0.1, 0.8]);
Model[] models =
[
    new Vasicek(0.03, 0.5, 0.04, 0.01),
    new Cir(0.03, 0.5, 0.04, 0.06, shift: 0.01),
    new Ckls(0.03, 0.5, 0.04, 0.2, 0.8),
    new BlackKarasinski(0.03, 0.3, 0.04, 0.3),
    new HullWhite(curve, 0.1, 0.01),
    new G2(Curve.Svensson(0.04, -0.01, 0.01, 0, 1.5, 8), 0.5, 0.01, 0.05, 0.008, -0.7),
    Hjm.Gaussian(Curve.FromForwardRates([1, 5], [0.02, 0.03]), Volatility.Table([0, 5], [[0.006, 0.009]])),
    Hjm.Proportional(Curve.FromDiscountFactors([1, 5], [0.98, 0.87]), volatility),
    Hjm.Custom(Curve.FromZeroRates([1, 5], [0.02, 0.03]), new Lognormal()),
    new FongVasicek(0.03, 0.0004, 1.5, 0.04, 1, 0.0004, 0.02, 0.5),
    new LongstaffSchwartz(1, 0.8, 0.015, 0.02, 0.8, 0.8, 0.9, 0.9),
    BondVolatilityModel.Deterministic(Curve.Flat(0.03), volatility),
    BondVolatilityModel.SquareRoot(curve, volatility),
    BondVolatilityModel.Stochastic(curve, volatility, 1, 1, 1, 0.5, [0.3, -0.2]),
];
Instrument[] book =
[
    Instrument.ZeroBond(2),
    Instrument.Bond(2, 0.04, 2),
    Instrument.BondOption(OptionType.Put, 1, 3, 0.95),
    Instrument.Caplet(1, 2, 0.03),
    Instrument.Floorlet(1, 2, 0.03),
    Instrument.Cap(0.5, 2, 2, 0.03),
    Instrument.Floor(0.5, 2, 2, 0.03),
    Instrument.Swaption(SwaptionType.Receiver, 1, 4, 1, 0.03),
    Instrument.Custom(1, [3], new Spread()),
];
var options = new SimulationOptions { Steps = 8, Paths = 512, Sampler = Sampler.Sobol, Variance = VarianceReduction.Antithetic };
foreach (var price in models.SelectMany(model => Pricer.PriceAll(model, book, options)))
    Console.WriteLine($"{price.Price} {price.StandardError} {price.Lower} {price.Upper} {price.Exact} {price.Scheme} {price.Steps}");
var call = Pricer.Price(new Gbm(100, 0.05, 0.2), Instrument.European(OptionType.Call, 2, 95), new() { Tolerance = 0.01 });
Console.WriteLine($"{call} {call.Paths} {call.BiasBound} {call.MissedTolerance}");

try
{
    RateFile.Read("data/us-treasury-daily.parquet", new() { Series = "2Y" });
}
catch (InvalidInputException error)
{
    Console.WriteLine(error.GetType().FullName);
}

internal readonly struct Spread : IPayoff
{
    public V Amount<V>(V rate, ReadOnlySpan<V> bonds)
        where V : struct, ILanes<V> => V.Max(0, V.Fma(V.Log(bonds[0]), -0.5, -rate));
}

internal readonly struct Lognormal : IForwardVolatility
{
    public int Factors => 1;

    public double Shape(int factor, double time, double maturity) => 0.2 / (1 + maturity);

    public V Level<V>(V forward)
        where V : struct, ILanes<V> => forward;
}
