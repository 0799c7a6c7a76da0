namespace RateHpc;

/// <summary>What to backtest, and how. The defaults are the tool's.</summary>
public sealed record BacktestOptions
{
    /// <summary>The models to compare on the same origins. By default, the one of <see cref="Fitting"/>.</summary>
    public IReadOnlyList<ForecastModel>? Models { get; init; }

    /// <summary>Observations in each fit; if <see cref="Expanding"/>, in the first.</summary>
    public int Window { get; init; } = 250;

    /// <summary>Observations from one origin to the next.</summary>
    public int Every { get; init; } = 1;

    /// <summary>Whether every window starts at the first observation.</summary>
    public bool Expanding { get; init; }

    /// <summary>How many observations ahead to forecast.</summary>
    public IReadOnlyList<int> Horizons { get; init; } = [5];

    /// <summary>The probability inside the band, between 0 and 1.</summary>
    public double Level { get; init; } = 0.9;

    /// <summary>How diffusions are fitted. Set its <see cref="FitOptions.Dt"/> unless the rates are of business days.</summary>
    public FitOptions Fitting { get; init; } = new();

    /// <summary>The paths of each forecast, the seed and the threads.</summary>
    public SimulationOptions Simulation { get; init; } = new();

    /// <summary>
    /// The rising date of each rate. With them an origin's random numbers depend on its date, as in the tool, and so stay the same
    /// wherever the series starts. Without them they depend on its position.
    /// </summary>
    public IReadOnlyList<DateOnly>? Dates { get; init; }

    internal Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Only so many of the last origins are run.</summary>
    internal int Latest { get; init; } = int.MaxValue;

    internal Windows Windows => new(Window, Every, Expanding);

    /// <summary>Of options that have been checked.</summary>
    internal Scoring Scoring => new(Models!, Horizons, Every, Level);

    /// <summary>Of options that have been checked.</summary>
    internal IForecastMethod[] Methods => ForecastMethods.For(Models!, Fitting, Simulation);

    /// <summary>One for each model, on a typical window. They are found when the options are checked.</summary>
    internal DrawRecipe[] Recipes { get; private init; } = [];

    /// <summary>Which of the origins within so many observations are this shard's.</summary>
    internal (long First, long Count) Origins(int observations)
    {
        int all = Windows.CountWithin(observations - Horizons.Min());
        int skipped = Math.Max(0, all - Latest);
        var (first, count) = Shard.Of(all - skipped);
        return (skipped + first, count);
    }

    /// <summary>A copy that the caller cannot change, with its models named, and each horizon once and in order.</summary>
    internal BacktestOptions Checked(int observations)
    {
        ArgumentNullException.ThrowIfNull(Horizons);
        ArgumentNullException.ThrowIfNull(Fitting);
        ArgumentNullException.ThrowIfNull(Simulation);
        Refusals.CheckNoPathLimit(Simulation);
        Require.Within(Window, 2, int.MaxValue, "window");
        Require.Within(Every, 1, Limits.Steps, "every");
        Require.Level(Level);
        Require.Within(Horizons.Count, 1, Limits.Steps, "The number of horizons");
        int[] horizons = [.. Horizons.Select(horizon => (int)Require.Within(horizon, 1, Limits.Steps)).Distinct().Order()];
        long needed = (long)Window + horizons[^1];
        if (observations < needed)
            throw new InvalidInputException(
                Invariant(
                    $"A window of {Window} and a horizon of {horizons[^1]} need {needed} observations, and the series has {observations}. Give a smaller options.Window or options.Horizons."
                )
            );
        var options = this with
        {
            Models = ForecastMethods.Chosen(Models, Fitting),
            Horizons = horizons,
            Dates = CheckedDates(Dates, observations),
        };
        return options with { Recipes = Array.ConvertAll(options.Methods, method => method.TypicalRecipe(horizons)) };
    }

    internal static DateOnly[]? CheckedDates(IReadOnlyList<DateOnly>? given, int observations)
    {
        if (given is null)
            return null;
        DateOnly[] dates = [.. given];
        if (dates.Length != observations)
            throw new InvalidInputException(
                Invariant($"There are {observations} rates and {dates.Length} dates. Give one date for each rate.")
            );
        for (int i = 1; i < dates.Length; i++)
        {
            if (dates[i] <= dates[i - 1])
                throw new InvalidInputException(
                    Invariant($"Dates must rise, but {dates[i]:O} follows {dates[i - 1]:O}. Put the oldest rate first.")
                );
        }
        return dates;
    }
}
