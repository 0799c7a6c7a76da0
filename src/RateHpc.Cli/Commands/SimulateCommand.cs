namespace RateHpc.Cli;

internal static class SimulateCommand
{
    public static Flag[] ScenarioFlags =>
        [
            .. SharedFlags.Model,
            new("horizon", "YEARS", "The last simulated date."),
            new("every", "N", "Keep every Nth step, and the last (default 1)."),
            new("tenors", "LIST", "Zero rates at each date for these years or tenors, such as 3M,1,10."),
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
            Splitting = new(Merge),
        };

    public static ScenarioSet ReadScenarios(Context context, Func<Context, Model> readModel)
    {
        var flags = context.Flags;
        var options = new ScenarioOptions
        {
            Simulation = SimulationFlags.Read(context),
            Horizon = HorizonOf(context),
            Tenors = flags.Has("tenors") ? flags.Each("tenors", "", one => one.Years("tenors")) : [],
            Every = flags.Int("every") ?? 1,
            Shard = context.Shard,
            Progress = context.Execution.Progress,
        };
        var set = Simulator.Paths(readModel(context), options);
        RunRecord.AddScenarios(context.Record, set);
        context.Tell(set.Notices);
        return set;
    }

    private static double HorizonOf(Context context)
    {
        string text = context.Flags.Given("horizon") ?? throw context.Flags.Missing("horizon");
        return context.Inputs.Date is null ? context.Flags.Number("horizon")!.Value : context.Inputs.YearsOf("--horizon", text);
    }

    private static Result Paths(JsonObject run, IEnumerable<RecordBatch> paths) =>
        new(paths) { Headlines = [SimulationFlags.Describe(run)], Charts = () => PathCharts.Of(run, paths) };

    private static Work Merge(Context context, ResultFile[] shards)
    {
        if (context.Destination.Output is null)
            throw context.Flags.Missing("output");
        var run = context.Record;
        int rowBytes = PathTable.RowBytes(run["tenors"]!.AsArray().Count, (bool)run["float32"]!);
        return new(() => Paths(run, shards.SelectMany(shard => shard.Batches())), shards.Sum(shard => shard.Rows), rowBytes);
    }

    private static Work Plan(Context context)
    {
        bool float32 = context.Flags.Has("float32");
        if (context.Destination.Output is null && (float32 || context.Shard.Count > 1))
            throw new InvalidInputException("--float32 and --shard are for paths, which go to a file. Give -o FILE.");
        var set = ReadScenarios(context, ModelCatalogue.Read);
        context.Record["float32"] = float32;
        if (context.Destination.Output is not null)
        {
            double rows = (double)set.Paths * set.Times.Count / context.Shard.Count;
            return new(() => Paths(context.Record, PathTable.Of(set, float32)), rows, PathTable.RowBytes(set.Tenors.Count, float32));
        }
        if (set.Tenors.Count > 0)
            context.Note("The bands are of the short rate. Give -o FILE to get the zero rates at the tenors.");
        Result Summarise() =>
            new(BandTable(set.Scenarios, context.Execution))
            {
                Headlines = [SimulationFlags.Describe(context.Record)],
                Shown = ["time", "mean", "sd", "q05", "q50", "q95", "exact_mean", "exact_sd", "exact_q05", "exact_q95"],
                Charts = () => PathCharts.Of(context.Record, PathTable.Of(set.WithoutProgress, float32: false)),
            };
        return new(Summarise, set.Times.Count);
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
