namespace RateHpc.Cli;

internal static class VarianceCommand
{
    public static CommandInfo Info =>
        new(
            "study variance",
            "What each variance reduction gains, by scheme and steps.",
            "ratehpc study variance --model cir:r0=0.06,kappa=0.4,theta=0.1,sigma=0.1 --instrument zcb:maturity=2",
            [
                .. SharedFlags.Model,
                SharedFlags.Instrument,
                LadderFlags.Schemes,
                .. SharedFlags.Sampling.Without("scheme", "sampler", "bridge", "variance", "replicates"),
                new("steps", "LIST", $"Steps up to the last simulated date (default {VarianceStudy.DefaultSteps})."),
                .. SharedFlags.Stepping.Without("steps"),
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "model,curve,instrument,scheme,steps,report",
        };

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var options = SimulationFlags.Read(flags.Without("scheme", "steps"));
        var schemes = flags.EachGiven("scheme", one => one.Choice<Scheme>("scheme")).DefaultIfEmpty(Scheme.Auto);
        int[] steps = flags.Each("steps", $"{VarianceStudy.DefaultSteps}", one => one.Int("steps"));
        var instrument = InstrumentCatalogue.One(context);
        var model = ModelCatalogue.Read(context);
        var asked = new StepLadder([.. schemes], steps).Lines(options).SelectMany(line => line);
        List<List<PricingJob>> grids = [.. asked.Select(grid => VarianceStudy.Jobs(model, instrument, grid))];
        LadderFlags.NoteRaisedSteps(context, grids.Select(jobs => jobs[0]));
        grids = [.. grids.DistinctBy(jobs => VarianceStudy.GridOf(jobs[0].First))];
        return new(() =>
        {
            List<VarianceRow> rows = [.. grids.SelectMany(jobs => VarianceStudy.Of(jobs, context.Execution))];
            string[] varied = ["sampler", "bridge", "variance", "replicates", .. flags.Lists("scheme", "steps")];
            RunRecord.AddRecipe(context.Record, rows[0].Recipe, varied);
            return VarianceView.Of(rows, model.Formulas.Value(instrument.Product), new(model.IsAsset));
        });
    }
}
