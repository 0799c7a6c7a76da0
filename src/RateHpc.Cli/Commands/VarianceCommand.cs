namespace RateHpc.Cli;

internal static class VarianceCommand
{
    public static CommandInfo Info =>
        new(
            "study variance",
            "Deviation and efficiency of each variance reduction.",
            "ratehpc study variance --model cir:r0=0.06,kappa=0.4,theta=0.1,sigma=0.1 --instrument zcb:maturity=2",
            [
                .. SharedFlags.Model,
                SharedFlags.Instrument,
                .. SharedFlags.Sampling.Without("sampler", "bridge", "variance", "replicates"),
                .. SharedFlags.Stepping,
                .. SharedFlags.Common,
            ],
            Plan
        );

    private static Work Plan(Context context)
    {
        var options = SimulationFlags.Read(context.Flags);
        var instrument = InstrumentCatalogue.One(context);
        var model = ModelCatalogue.Read(context);
        _ = new PricingJob(model, [instrument], options with { Variance = VarianceReduction.Antithetic });
        return new(() =>
        {
            var rows = VarianceStudy.Of(model, instrument, options, context.Execution);
            RunRecord.AddRecipe(context.Record, rows[0].Recipe, "sampler", "bridge", "variance", "replicates");
            return new(
                new TableBuilder<VarianceRow>(rows)
                    .Text("variance", row => Names.Of(row.Recipe.Variance))
                    .Text("sampler", row => Names.Of(row.Recipe.Sampler))
                    .Real("price", row => row.Price.Mean)
                    .Real("std_error", row => row.Price.Error)
                    .Real("sd", row => row.Deviation)
                    .Real("seconds", row => row.Seconds)
                    .Real("variance_ratio", row => row.VarianceRatio)
                    .Real("efficiency", row => row.Efficiency)
                    .Build()
            )
            {
                Summary = new() { ["exact"] = model.Formulas.Value(instrument.Product) },
                Headlines =
                [
                    $"Scheme {context.Record["scheme"]}, {rows[0].Recipe.Steps} steps, {rows[0].Recipe.Paths:N0} paths. variance_ratio is the gain over plain Monte Carlo at equal paths, and efficiency at equal time.",
                ],
                Shown = ["variance", "sampler", "price", "std_error", "sd", "variance_ratio", "efficiency"],
                Charts = () => StudyCharts.Variance(rows),
            };
        });
    }
}
