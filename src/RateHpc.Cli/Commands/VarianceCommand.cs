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
        var steps = flags.EachGiven("steps", one => one.Int("steps")).Cast<int?>().DefaultIfEmpty();
        var instrument = InstrumentCatalogue.One(context);
        var model = ModelCatalogue.Read(context);
        List<SimulationOptions> grids = [.. schemes.SelectMany(_ => steps, (scheme, count) => options with { Scheme = scheme, Steps = count })];
        foreach (var grid in grids)
            _ = VarianceStudy.Jobs(model, instrument, grid);
        return new(() =>
        {
            List<VarianceRow> rows = [.. grids.SelectMany(grid => VarianceStudy.Of(model, instrument, grid, context.Execution))];
            RunRecord.AddRecipe(context.Record, rows[0].Recipe, ["sampler", "bridge", "variance", "replicates", .. flags.Lists("scheme", "steps")]);
            return VarianceView.Of(rows, model.Formulas.Value(instrument.Product));
        });
    }
}
