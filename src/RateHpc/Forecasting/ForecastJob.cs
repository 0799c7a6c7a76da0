namespace RateHpc;

/// <summary>A forecast whose window has been fitted, and whose paths are yet to be simulated.</summary>
internal sealed class ForecastJob
{
    /// <summary>Refuses all that can be refused without simulating.</summary>
    public ForecastJob(ReadOnlySpan<double> rates, ForecastOptions options)
    {
        Require.FiniteRates(rates);
        Rates = rates.ToArray();
        Options = options.Checked(rates.Length);
        int window = Options.Window!.Value;
        var method = ForecastMethods.For([Options.Model!.Value], Options.Fitting, Options.Simulation)[0];
        using var arena = new Arena();
        Fitted = method.Fitter(arena, window, VectorWidth.Resolve(Options.Simulation.VectorBits))(rates[^window..]);
        if (!Fitted.IsUsable)
            throw new InvalidInputException($"The window could not be fitted: {Fitted.Reason}. options.Model = Trend can fit any window.");
        Recipe = Fitted.Recipe(Options.Horizon).CheckedFor(Options.Horizon);
    }

    public double[] Rates { get; }

    /// <summary>They have been checked.</summary>
    public ForecastOptions Options { get; }

    public IFittedForecast Fitted { get; }

    public DrawRecipe Recipe { get; }

    public ForecastResult Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        var execution = Options.Simulation.ToExecution(progress, cancellation);
        double share = Recipe.Paths / (Recipe.Paths + (double)Options.TrackRecord * TrackRecord.MostPaths(Options.Horizon));
        var steps = Forecaster.Forecast(Fitted, Options.Horizon, Options.Level, new(Options.Simulation.Seed), execution.Part(0, share));
        var record = TrackRecord.Of(this, execution.Part(share, 1));
        progress?.Report(1);
        return new(this, steps, record);
    }
}
