namespace RateHpc;

/// <summary>Runs any methods of forecasting over the origins of a series. The options have been checked.</summary>
internal sealed class Backtest(double[] rates, BacktestOptions options, IForecastMethod[] methods)
{
    /// <summary>A rate beyond which a path is reported, since one such would swamp every score.</summary>
    private const double Explosive = 10;

    private readonly int[] _horizons = [.. options.Horizons];

    /// <summary>Threads share the origins, and each simulates its own alone.</summary>
    public BacktestRow[] Run(Execution execution)
    {
        var origins = options.Origins(rates.Length);
        int capacity = options.Windows.Capacity(rates.Length);
        var rows = new BacktestRow[origins.Count][];
        var alone = execution with { Threads = 1, Progress = null };
        Driver.ForEach(
            origins,
            execution,
            arena => new Worker(Array.ConvertAll(methods, method => method.Fitter(arena, capacity, execution.VectorBits)), alone),
            (worker, window) => rows[window - origins.First] = From(window, worker)
        );
        return [.. rows.SelectMany(origin => origin)];
    }

    /// <summary>The rows of one origin, by horizon and then by model.</summary>
    private BacktestRow[] From(long window, Worker worker)
    {
        int origin = options.Windows.Last(window);
        var past = options.Windows.Of(rates, window);
        int horizons = _horizons.Count(horizon => origin + horizon < rates.Length);
        double stepVariance = RandomWalk.StepVariance(past);
        var rows = new BacktestRow[horizons * methods.Length];
        for (int m = 0; m < methods.Length; m++)
        {
            var fitted = worker.Fitters[m](past);
            string? failure = fitted.IsUsable ? Simulate(fitted, origin, worker) : null;
            for (int k = 0; k < horizons; k++)
            {
                var row = Unscored(methods[m].Model, fitted, origin, _horizons[k], stepVariance);
                if (fitted.IsUsable)
                    row = failure is null ? Scored(row, fitted, worker, k) : row.NotSimulated(failure);
                rows[k * methods.Length + m] = row;
            }
        }
        return rows;
    }

    private BacktestRow Unscored(ForecastModel model, IFittedForecast fitted, int origin, int horizon, double stepVariance) =>
        new()
        {
            Model = model,
            Origin = origin,
            Horizon = horizon,
            Last = rates[origin],
            Actual = rates[origin + horizon],
            RandomWalkDeviation = Math.Sqrt(horizon * stepVariance),
            Status = fitted.Status,
            Reason = fitted.Reason,
            Shift = fitted.Shift,
        };

    /// <summary>Fills the worker's sample, or says why it cannot. A model's numbers do not depend on which others are run.</summary>
    private string? Simulate(IFittedForecast fitted, int origin, Worker worker)
    {
        try
        {
            var key = new StreamKey(options.Simulation.Seed, (uint)(options.Dates?[origin].DayNumber ?? origin));
            worker.Sample = fitted.Sample(_horizons, key, worker.Execution, worker.Sample);
            return null;
        }
        catch (InvalidInputException error)
        {
            return error.Message;
        }
    }

    private BacktestRow Scored(BacktestRow row, IFittedForecast fitted, Worker worker, int index)
    {
        var sample = worker.Sample!;
        double[] sorted = worker.Sort(sample.Rates[index]);
        bool explodes = Math.Max(-sorted[0], sorted[^1]) > Explosive * Math.Max(1, Math.Abs(row.Last));
        if (explodes)
            return row.NotSimulated("the fitted model explodes: a path passes 1,000%");
        return row with
        {
            Forecast = ForecastStep.Of(row.Horizon, fitted, sample, index, sorted, options.Level),
            Crps = Sorted.Crps(sorted, row.Actual),
            Pit = Sorted.ShareBelow(sorted, row.Actual),
        };
    }

    /// <summary>A thread keeps its samples' memory. Fresh arrays for every origin would stop all threads for the garbage collector.</summary>
    private sealed class Worker(FitWindow[] fitters, Execution execution)
    {
        private double[]? _sorted;
        private int[]? _buckets;

        public FitWindow[] Fitters => fitters;

        public Execution Execution => execution;

        public ForecastSample? Sample { get; set; }

        public double[] Sort(double[] values)
        {
            _sorted ??= new double[values.Length];
            _buckets ??= new int[values.Length + 1];
            return Sorted.Into(values, _sorted, _buckets);
        }
    }
}
