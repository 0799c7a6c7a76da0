namespace RateHpc;

/// <summary>What a study of convergence varies. Each scheme, rule and number of paths makes a line, with a rung for each step.</summary>
internal sealed record StepLadder(Scheme[] Schemes, int[] Steps)
{
    /// <summary>Simpson's rule on nodes this close, in years, has an error far below that of the other rules on any nodes.</summary>
    private const double CloseNodes = 0.125;

    /// <summary>One for each of the steps, or none for that of the options.</summary>
    public double[] MaturitySteps { get; init; } = [];

    /// <summary>None for that of the options.</summary>
    public Quadrature[] Rules { get; init; } = [];

    /// <summary>None for that of the options.</summary>
    public long[] Paths { get; init; } = [];

    public bool IsPaired => MaturitySteps.Length > 0;

    public bool HasEvenSteps => Array.Exists(Steps, int.IsEvenInteger);

    /// <summary>The spacing on which Simpson's rule can stand for the truth beside a method.</summary>
    public static double NodesOfReference(Discretisation method) =>
        method.Quadrature == Quadrature.Simpson ? Math.Min(CloseNodes, method.MaturityStep / 2) : CloseNodes;

    public List<SimulationOptions[]> Lines(SimulationOptions options)
    {
        Quadrature[] rules = Rules.Length > 0 ? Rules : [options.Quadrature];
        long?[] counts = Paths.Length > 0 ? [.. Paths.Cast<long?>()] : [options.Paths];
        return
        [
            .. from scheme in Schemes
            from rule in rules
            from paths in counts
            select Rungs(options with { Scheme = scheme, Quadrature = rule, Paths = paths }),
        ];
    }

    /// <summary>Richardson pairs its steps, so it skips the odd numbers of a list that has an even one.</summary>
    private SimulationOptions[] Rungs(SimulationOptions line) =>
        [
            .. Steps
                .Select((steps, i) => line with { Steps = steps, MaturityStep = IsPaired ? MaturitySteps[i] : line.MaturityStep })
                .Where(rung => rung.Scheme != Scheme.Richardson || rung.Steps % 2 == 0 || !HasEvenSteps),
        ];
}
