namespace RateHpc;

/// <summary>Generates scenarios: equally weighted paths of the short rate, the discount factor and zero rates.</summary>
public static class Simulator
{
    /// <summary>Checks the request at once, and simulates as the batches are read, in memory that does not grow with the paths.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The times, the tenors and how to simulate.</param>
    /// <param name="cancellation">Stops the reading with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">An option is out of range or unsound; or, while reading, a path overflows.</exception>
    /// <exception cref="ArgumentNullException">The model, the options or one of their members is null.</exception>
    public static ScenarioSet Paths(Model model, ScenarioOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Tenors);
        ArgumentNullException.ThrowIfNull(options.Simulation);
        Refusals.CheckNoPathLimit(options.Simulation);
        double[] tenors = [.. options.Tenors];
        if (tenors.Distinct().Count() < tenors.Length)
            throw new InvalidInputException("A tenor is given twice. Give each once.");
        var scenarios = Scenarios.Of(model, options.Simulation, options.Horizon, options.Every, tenors);
        return new(scenarios, options with { Tenors = tenors.AsReadOnly() }, options.Simulation.ToExecution(options.Progress, cancellation));
    }
}
