namespace RateHpc;

/// <summary>Which scenarios to simulate. The defaults are the tool's: 10,000 independent paths, in monthly steps.</summary>
public sealed record ScenarioOptions
{
    /// <summary>The last simulated time, in years.</summary>
    public required double Horizon { get; init; }

    /// <summary>Paths are kept at time 0, on every so many steps, and on the last.</summary>
    public int Every { get; init; } = 1;

    /// <summary>The lives, in years, of the zero rates that are wanted at each time.</summary>
    public IReadOnlyList<double> Tenors { get; init; } = [];

    /// <summary>The scheme, the steps, the paths and the seed. Methods that reweight paths are refused.</summary>
    public SimulationOptions Simulation { get; init; } = new();

    internal Shard Shard { get; init; } = Shard.Whole;

    internal IProgress<double>? Progress { get; init; }
}
