namespace RateHpc.Cli;

internal static class VarianceCommand
{
    public static CommandInfo Info =>
        new(
            "study variance",
            "Deviation, efficiency and correlation of each variance reduction, by scheme and steps.",
            "ratehpc study variance --model cir:r0=0.06,kappa=0.4,theta=0.1,sigma=0.1 --instrument zcb:maturity=2",
            [
                .. SharedFlags.Model,
                SharedFlags.Instrument,
                LadderFlags.Schemes,
                .. SharedFlags.Sampling.Without("scheme", "sampler", "bridge", "variance", "replicates"),
                new("steps", "LIST", "Steps up to the last simulated date (default 32)."),
                .. SharedFlags.Stepping.Without("steps"),
                .. SharedFlags.Common,
            ],
            Plan
        );

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var options = SimulationFlags.Read(flags.Without("scheme", "steps"));
        var schemes = flags.EachGiven("scheme", one => one.Choice<Scheme>("scheme")).DefaultIfEmpty(Scheme.Auto);
        int[] steps = flags.EachGiven("steps", one => one.Int("steps"));
        var instrument = InstrumentCatalogue.One(context);
        var model = ModelCatalogue.Read(context);
        var asked = schemes.SelectMany(scheme => StepsOf(scheme, steps), (scheme, count) => options with { Scheme = scheme, Steps = count });
        List<List<PricingJob>> grids = [.. asked.Select(grid => VarianceStudy.Jobs(model, instrument, grid))];
        LadderFlags.NoteRaisedSteps(context, grids.Select(jobs => jobs[0]));
        grids = [.. grids.DistinctBy(jobs => (jobs[0].First.Scheme.Name, jobs[0].First.Steps))];
        return new(() =>
        {
            List<VarianceRow> rows = [.. grids.SelectMany(jobs => VarianceStudy.Of(jobs, context.Execution))];
            string[] varied = ["sampler", "bridge", "variance", "replicates", .. flags.Lists("scheme", "steps")];
            RunRecord.AddRecipe(context.Record, rows[0].Recipe, varied);
            return VarianceView.Of(rows, model.Formulas.Value(instrument.Product));
        });
    }

    /// <summary>Richardson pairs its steps, so it takes the even numbers of a list that has any. Null is the default.</summary>
    private static IEnumerable<int?> StepsOf(Scheme scheme, int[] steps)
    {
        int[] even = Array.FindAll(steps, int.IsEvenInteger);
        return (scheme == Scheme.Richardson && even.Length > 0 ? even : steps).Cast<int?>().DefaultIfEmpty();
    }
}
