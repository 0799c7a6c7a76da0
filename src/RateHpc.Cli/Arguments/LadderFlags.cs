namespace RateHpc.Cli;

/// <summary>The lists of a study of convergence: schemes, steps, and for HJM the rules and a maturity step for each of the steps.</summary>
internal static class LadderFlags
{
    private const string DefaultSteps = "8,16,32,64";

    public static Flag Schemes => SharedFlags.Scheme with { Value = "LIST" };

    public static Flag[] Stepping =>
        [
            new("steps", "LIST", $"Steps up to the last simulated date (default {DefaultSteps})."),
            new("quadrature", "LIST", "HJM: any of rectangle, left-rectangle, trapezoid and simpson."),
            new("maturity-step", "LIST", "HJM: years between nodes. With a list of steps, one for each."),
            .. SharedFlags.Stepping.Without("steps", "quadrature", "maturity-step"),
        ];

    /// <summary>Without the flags that the ladder holds.</summary>
    public static SimulationOptions Options(CommandFlags flags)
    {
        var rest = flags.Without("scheme", "steps", "quadrature");
        return SimulationFlags.Read(flags.IsList("maturity-step") ? rest.Without("maturity-step") : rest);
    }

    /// <summary>It has no schemes if the user has named none.</summary>
    public static StepLadder Read(CommandFlags flags)
    {
        Quadrature[] rules = flags.EachGiven("quadrature", one => one.Choice<Quadrature>("quadrature"));
        var schemes = flags.EachGiven("scheme", one => one.Choice<Scheme>("scheme"));
        if (!flags.IsList("maturity-step"))
            return new(schemes, flags.Each("steps", DefaultSteps, one => one.Int("steps"))) { Rules = rules };
        int[] steps = flags.InTurn("steps", DefaultSteps, one => one.Int("steps"));
        double[] nodes = flags.InTurn("maturity-step", "", one => one.Number("maturity-step"));
        if (steps.Length != nodes.Length)
            throw new InvalidInputException(
                $"Lists in --steps and --maturity-step are read in pairs, but have {steps.Length} and {nodes.Length} values. "
                    + "Give as many of each."
            );
        return new(schemes, steps) { Rules = rules, MaturitySteps = nodes };
    }

    public static void NoteRaisedSteps(Context context, IEnumerable<PricingJob> jobs)
    {
        if (jobs.FirstOrDefault(job => job.First.Steps > job.Options.Steps)?.First is not { } raised)
            return;
        string scheme = Names.Of(raised.Scheme.Name);
        context.Note($"Steps land on every date and every change of the model, so {scheme} takes {raised.Steps} at least.");
    }

    /// <summary>The keys of the record that differ from row to row.</summary>
    public static string[] Varied(CommandFlags flags) => ["scheme", "steps", .. flags.Lists("quadrature", "maturity-step", "paths")];
}
