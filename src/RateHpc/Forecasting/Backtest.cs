namespace RateHpc;

/// <summary>One forecast from one origin. Forecast is null, with a reason, where the window could not be fitted or simulated.</summary>
internal sealed record BacktestRow(
    int Origin,
    int Horizon,
    double Last,
    double Actual,
    Fit Fit,
    ForecastStep? Forecast,
    double? Crps,
    string? Failure = null
);

/// <summary>Refits at every origin on nothing later than it, and sets each forecast beside what happened.</summary>
internal sealed record Backtest(
    double[] Rates,
    Windows Windows,
    int[] Horizons,
    double Level,
    FitOptions Fitting,
    SimulationOptions Simulation
)
{
    /// <summary>A rate beyond which a path is reported, since one such would swamp every score.</summary>
    private const double Explosive = 10;

    public int Origins => Windows.CountWithin(Rates.Length - Horizons[0]);

    /// <summary>The settings for a typical window. Finding them refuses what no window could use.</summary>
    public Recipe TypicalRecipe()
    {
        Forecaster.CheckLevel(Level);
        var recipe = Forecaster.RecipeFor(
            Fitting.Checked().Family.Create(DriftTerms.Reverting(r0: 0.05, kappa: 1, theta: 0.05), 0.01, 1),
            Fitting.Method,
            Simulation,
            Horizons[^1]
        );
        Require.Within((double)recipe.Paths * Horizons.Length, 1, Limits.TableCells, "The number of paths times horizons");
        Require.Years(Horizons[^1] * Fitting.Dt, "The horizon in years");
        _ = new IncrementSource(recipe.Sampler, false, recipe.Layout, 1, new double[Horizons[^1] + 1]);
        return recipe;
    }

    /// <param name="shard">Which origins.</param>
    /// <param name="substreamOf">Names an origin's random numbers, so that they do not depend on where the series starts.</param>
    /// <param name="execution">Threads share the origins.</param>
    public BacktestRow[] Run(Shard shard, Func<int, uint> substreamOf, Execution execution)
    {
        // Each thread keeps its samples' memory. Fresh arrays for every origin would stop all threads for the garbage collector.
        long paths = TypicalRecipe().Paths;
        using var buffers = new ThreadLocal<Buffers>(() =>
            new(Array.ConvertAll(Horizons, _ => new double[paths]), new double[paths], new int[paths + 1])
        );
        var alone = execution with { Threads = 1, Progress = null };
        return
        [
            .. Calibrator
                .Rolling(Rates, Windows, shard.Of(Origins), Fitting, execution, (window, fit) =>
                    From(Windows.Last(window), fit, substreamOf, buffers.Value!, alone)
                )
                .SelectMany(rows => rows),
        ];
    }

    private BacktestRow[] From(int origin, Fit fit, Func<int, uint> substreamOf, Buffers buffers, Execution execution)
    {
        var rows = Array.ConvertAll(Array.FindAll(Horizons, horizon => origin + horizon < Rates.Length), horizon => new BacktestRow(
            origin,
            horizon,
            Rates[origin],
            Rates[origin + horizon],
            fit,
            null,
            null
        ));
        if (!fit.IsUsable)
            return rows;
        try
        {
            var scenarios = Forecaster.ScenariosOf(fit, Horizons, Simulation, substreamOf(origin));
            double[][] rates = scenarios.Rates(scenarios.Paths, execution, buffers.Rates);
            for (int k = 0; k < rows.Length; k++)
            {
                double[] sorted = Sorted.Into(rates[k], buffers.Ranked, buffers.Starts);
                rows[k] =
                    Math.Max(-sorted[0], sorted[^1]) > Explosive * Math.Max(1, Math.Abs(rows[k].Last))
                        ? rows[k] with
                        {
                            Failure = "the fitted model explodes: a path passes 1,000%",
                        }
                        : rows[k] with
                        {
                            Forecast = Forecaster.Summarise(Horizons[k], rates[k], sorted, scenarios.Recipe, Level),
                            Crps = Sorted.Crps(sorted, rows[k].Actual),
                        };
            }
            return rows;
        }
        catch (InvalidInputException error)
        {
            return Array.ConvertAll(rows, row => row with { Failure = error.Message });
        }
    }

    private sealed record Buffers(double[][] Rates, double[] Ranked, int[] Starts);
}
