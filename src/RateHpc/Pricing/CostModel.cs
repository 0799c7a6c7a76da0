namespace RateHpc;

/// <summary>Steps that a pilot has tried: the work of a path, in steps of a one-factor model, and the bound on their bias.</summary>
internal sealed record TriedSteps(double WorkPerPath, BiasProbe Bias)
{
    public double WorkFor(double tolerance) =>
        WorkPerPath * Math.Max(1, Scalar.Pow(Bias.Bound / (RefinementRule.BiasShare * tolerance), 1 / Bias.Order));
}

/// <summary>What a run to a tolerance will cost, extrapolated from smaller ones. It simulates nothing.</summary>
/// <param name="Steps">What the pilots have tried.</param>
/// <param name="Paths">The paths of the largest run so far.</param>
/// <param name="HalfWidth">Its widest 95% half-width.</param>
/// <param name="Rate">That falls as the paths to this power.</param>
internal sealed record CostModel(IReadOnlyList<TriedSteps> Steps, long Paths, double HalfWidth, double Rate)
{
    /// <summary>The share of a tolerance that the half-width may fill: 90% of the 60% that the bias leaves.</summary>
    private const double ErrorShare = 0.54;

    /// <summary>Pilots, and runs that fall short, cost about as much again as the last run.</summary>
    private const double Overhead = 2;
    private const double FewestPaths = 2048;

    /// <summary>The paths that a tail needs, whatever the error.</summary>
    public double PathsForTail { get; init; }

    public double Work(double tolerance)
    {
        double paths = Math.Max(FewestPaths, Paths * Scalar.Pow(HalfWidth / (ErrorShare * tolerance), 1 / Rate));
        return Overhead * Math.Max(PathsForTail, paths) * Steps.Min(steps => steps.WorkFor(tolerance));
    }

    /// <summary>The tightest of 1, 2 and 5 times a power of ten that so much work meets; null if none below 1 does.</summary>
    public double? ToleranceFor(double work)
    {
        var round = Enumerable.Range(-16, 16).SelectMany(_ => (int[])[1, 2, 5], (power, digit) => digit * Scalar.Pow(10, power));
        return round.Cast<double?>().FirstOrDefault(tolerance => Work(tolerance!.Value) <= work);
    }
}
