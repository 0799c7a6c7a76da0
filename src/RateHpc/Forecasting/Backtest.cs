namespace RateHpc;

/// <summary>Runs any method of forecasting over the origins of a series. The options have been checked.</summary>
internal sealed class Backtest(double[] rates, BacktestOptions options, IForecastMethod method)
{
    /// <summary>A rate beyond which a path is reported, since one such would swamp every score.</summary>
    private const double Explosive = 10;

    private readonly int[] _horizons = [.. options.Horizons];

    /// <summary>Threads share the origins, and each simulates its own alone.</summary>
    public BacktestRow[] Run(Execution execution)
    {
        var windows = options.Windows;
        var origins = options.Origins(rates.Length);
        var rows = new BacktestRow[origins.Count][];
        var alone = execution with { Threads = 1, Progress = null };
        Driver.ForEach(
            origins,
            execution,
            arena => new Worker(method.Fitter(arena, windows.Capacity(rates.Length), execution.VectorBits)),
            (worker, window) =>
                rows[window - origins.First] = From(windows.Last(window), worker.Fit(windows.Of(rates, window)), worker, alone)
        );
        return [.. rows.SelectMany(origin => origin)];
    }

    private BacktestRow[] From(int origin, IFittedForecast fitted, Worker worker, Execution execution)
    {
        BacktestRow RowAt(int horizon) =>
            new()
            {
                Origin = origin,
                Horizon = horizon,
                Last = rates[origin],
                Actual = rates[origin + horizon],
                Status = fitted.Status,
                Reason = fitted.Reason,
                Shift = fitted.Shift,
            };
        var rows = Array.ConvertAll(Array.FindAll(_horizons, horizon => origin + horizon < rates.Length), RowAt);
        if (!fitted.IsUsable)
            return rows;
        try
        {
            var key = new StreamKey(options.Simulation.Seed, (uint)(options.Dates?[origin].DayNumber ?? origin));
            worker.Sample = fitted.Sample(_horizons, key, execution, worker.Sample);
        }
        catch (InvalidInputException error)
        {
            return Array.ConvertAll(rows, row => row.NotSimulated(error.Message));
        }
        for (int k = 0; k < rows.Length; k++)
            rows[k] = Scored(rows[k], fitted.Dt, worker.Sample, k, worker.Sort(worker.Sample.Rates[k]));
        return rows;
    }

    private BacktestRow Scored(BacktestRow row, double dt, ForecastSample sample, int index, double[] sorted)
    {
        bool explodes = Math.Max(-sorted[0], sorted[^1]) > Explosive * Math.Max(1, Math.Abs(row.Last));
        if (explodes)
            return row.NotSimulated("the fitted model explodes: a path passes 1,000%");
        return row with { Forecast = ForecastStep.Of(row.Horizon, dt, sample, index, sorted, options.Level), Crps = Sorted.Crps(sorted, row.Actual) };
    }

    /// <summary>A thread keeps its samples' memory. Fresh arrays for every origin would stop all threads for the garbage collector.</summary>
    private sealed class Worker(FitWindow fit)
    {
        private double[]? _sorted;
        private int[]? _buckets;

        public FitWindow Fit => fit;

        public ForecastSample? Sample { get; set; }

        public double[] Sort(double[] values)
        {
            _sorted ??= new double[values.Length];
            _buckets ??= new int[values.Length + 1];
            return Sorted.Into(values, _sorted, _buckets);
        }
    }
}
