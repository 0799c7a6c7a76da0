namespace RateHpc.Cli;

internal static class SimulateCommand
{
    public static Flag[] ScenarioFlags =>
        [
            .. SharedFlags.Model,
            new("horizon", "YEARS", "The last simulated date."),
            new("every", "N", "Keep every Nth step, and the last (default 1)."),
            new("tenors", "LIST", "Zero rates at each date for these years, such as 1,5,10."),
            .. SharedFlags.Sampling,
            .. SharedFlags.Stepping,
        ];

    public static CommandInfo Info =>
        new(
            "simulate",
            "Generate scenarios: paths to a file, or bands by time without one.",
            "ratehpc simulate --model cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.1 --horizon 10 --steps 120 --paths 1e4 --tenors 1,5,10 -o paths.parquet",
            [.. ScenarioFlags, Flag.Switch("float32", "Write rates and discount factors as 32-bit floats."), .. SharedFlags.Common],
            Plan
        )
        {
            Shards = true,
        };

    public static Scenarios ReadScenarios(Context context)
    {
        var flags = context.Flags;
        var options = SimulationFlags.Read(flags);
        double horizon = flags.Number("horizon") ?? throw flags.Missing("horizon");
        double[] tenors = flags.Has("tenors") ? flags.Each("tenors", "", one => one.Number("tenors")) : [];
        int every = flags.Int("every") ?? 1;
        var scenarios = Scenarios.Of(ModelCatalogue.Read(context), options, horizon, every, tenors);
        (context.Record["horizon"], context.Record["every"], context.Record["tenors"]) = (horizon, every, JsonView.List(tenors));
        SimulationFlags.Record(context.Record, scenarios.Recipe);
        if (!scenarios.Recipe.Scheme.FollowsLaw && horizon / scenarios.Recipe.Steps > 0.1)
            context.Note(
                $"Steps of {horizon / scenarios.Recipe.Steps:G3} years bias the {context.Record["scheme"]} scheme. For the same dates with less bias, multiply --steps and --every alike."
            );
        return scenarios;
    }

    public static Result Paths(JsonObject run, IEnumerable<RecordBatch> paths) =>
        new(paths) { Headlines = [SimulationFlags.Describe(run)], Charts = () => PathCharts.Of(run, paths) };

    private static Work Plan(Context context)
    {
        bool float32 = context.Flags.Has("float32");
        if (context.Destination.Output is null && (float32 || context.Shard.Count > 1))
            throw new InvalidInputException("--float32 and --shard are for paths, which go to a file. Give -o FILE.");
        var scenarios = ReadScenarios(context);
        context.Record["float32"] = float32;
        if (context.Destination.Output is not null)
        {
            return new(
                () => Paths(context.Record, PathTable.Of(scenarios, context.Shard, float32, context.Execution)),
                (double)scenarios.Recipe.Paths * scenarios.Observations.Length / context.Shard.Count,
                16 + (float32 ? 4 : 8) * (2 + scenarios.Tenors.Length)
            );
        }
        if (scenarios.Tenors.Length > 0)
            context.Note("The bands are of the short rate. Give -o FILE to get the zero rates at the tenors.");
        return new(
            () =>
                new(BandTable(scenarios, context.Execution))
                {
                    Headlines = [SimulationFlags.Describe(context.Record)],
                    Shown = ["time", "mean", "sd", "q05", "q50", "q95", "exact_mean", "exact_sd", "exact_q05", "exact_q95"],
                    Charts = () => PathCharts.Of(context.Record, PathTable.Of(scenarios, Shard.Whole, false, context.Execution.Silent)),
                },
            scenarios.Observations.Length
        );
    }

    private static List<RecordBatch> BandTable(Scenarios scenarios, Execution execution)
    {
        var table = new TableBuilder<(RateBand Band, Law? Law)>([
            .. Bands.Of(scenarios, execution).Select(band => (band, scenarios.Model.Formulas.LawAt(band.Time))),
        ])
            .Real("time", row => row.Band.Time)
            .Real("mean", row => row.Band.Mean.Mean)
            .Real("sd", row => row.Band.Deviation);
        var quantiles = Bands.Probabilities.Select((p, index) => (Name: $"q{100 * p:00}", P: p, Index: index)).ToList();
        quantiles.ForEach(q => table.Real(q.Name, row => row.Band.Quantiles[q.Index].Mean));
        table.Real("std_error", row => row.Band.Mean.Error);
        quantiles.ForEach(q => table.Real(q.Name + "_se", row => row.Band.Quantiles[q.Index].Error));
        table.Real("exact_mean", row => row.Law?.Mean).Real("exact_sd", row => row.Law?.Deviation);
        quantiles.ForEach(q => table.Real("exact_" + q.Name, row => row.Law?.Quantile(q.P)));
        return table.Build();
    }
}
