namespace RateHpc;

/// <summary>
/// One model's scores at one horizon, beside a random walk on the same origins. Errors are decimal rates, and null if nothing was scored.
/// </summary>
public sealed record BacktestScore
{
    private BacktestScore() { }

    /// <summary>The model that is scored.</summary>
    public ForecastModel Model { get; internal init; }

    /// <summary>Observations ahead.</summary>
    public int Horizon { get; internal init; }

    /// <summary>How many forecasts were scored.</summary>
    public int Count { get; private init; }

    /// <summary>At how many origins this model has no forecast.</summary>
    public int Failed { get; internal init; }

    /// <summary>The root of the mean squared error.</summary>
    public double? Rmse { get; private init; }

    /// <summary>The mean absolute error.</summary>
    public double? Mae { get; private init; }

    /// <summary>The mean continuous ranked probability score.</summary>
    public double? Crps { get; private init; }

    /// <summary>The share of outcomes inside the band.</summary>
    public double? Coverage => Band?.Share;

    /// <summary>An interval for that share, and whether the band holds its level.</summary>
    public BandCoverage? Band { get; private init; }

    /// <summary>The root of the mean squared error of forecasting no change.</summary>
    public double? RandomWalkRmse { get; private init; }

    /// <summary>The mean CRPS of a normal random walk whose variance per step is the window's mean squared change.</summary>
    public double? RandomWalkCrps { get; private init; }

    /// <summary>The share of outcomes inside that random walk's band.</summary>
    public double? RandomWalkCoverage => RandomWalkBand?.Share;

    /// <summary>Whether the squared errors differ from the random walk's by more than chance.</summary>
    public DieboldMariano SquaredErrorTest { get; private init; } = NothingScored;

    /// <summary>Whether the CRPS differs from the random walk's by more than chance.</summary>
    public DieboldMariano CrpsTest { get; private init; } = NothingScored;

    /// <summary>At how many origins the model was tried.</summary>
    internal int Origins { get; init; }

    internal BandCoverage? RandomWalkBand { get; private init; }

    internal double? RandomWalkMae { get; private init; }

    private static DieboldMariano NothingScored => DieboldMariano.NotGiven("no forecast was scored");

    internal static BacktestScore None(ForecastModel model, int horizon) => new() { Model = model, Horizon = horizon };

    /// <summary>The outcomes are in order of origin, and so many neighbouring forecasts overlap.</summary>
    internal static BacktestScore Of(Outcome[] outcomes, int overlap, double level)
    {
        if (outcomes.Length == 0)
            return new();
        double[] model = Array.ConvertAll(outcomes, one => Scalar.Square(one.Forecast - one.Actual));
        double[] walk = Array.ConvertAll(outcomes, one => Scalar.Square(one.Change));
        double unchanged = outcomes.Average(one => one.Change == 0 ? 1.0 : 0);
        BandCoverage BandOf(Converter<Outcome, bool> covers) =>
            BandCoverage.Of(Array.ConvertAll(outcomes, covers), overlap, level, unchanged);
        var score = new BacktestScore
        {
            Count = outcomes.Length,
            Rmse = Math.Sqrt(model.Average()),
            Mae = model.Average(Math.Sqrt),
            Crps = outcomes.Average(one => one.Crps),
            Band = BandOf(one => one.IsInsideBand),
            RandomWalkRmse = Math.Sqrt(walk.Average()),
            RandomWalkMae = walk.Average(Math.Sqrt),
            SquaredErrorTest = DieboldMariano.Of([.. model.Zip(walk, (a, b) => a - b)], overlap),
        };
        if (Array.Exists(outcomes, one => one.Walk is null))
            return score with { CrpsTest = DieboldMariano.NotGiven("the rows do not hold the random walk's deviation") };
        double[] walkCrps = Array.ConvertAll(outcomes, one => one.Walk!.Value.Crps(one.Change));
        double reach = RandomWalk.Reach(level);
        return score with
        {
            RandomWalkCrps = walkCrps.Average(),
            RandomWalkBand = BandOf(one => one.Walk!.Value.Covers(one.Change, reach)),
            CrpsTest = DieboldMariano.Of([.. outcomes.Zip(walkCrps, (one, baseline) => one.Crps - baseline)], overlap),
        };
    }
}
