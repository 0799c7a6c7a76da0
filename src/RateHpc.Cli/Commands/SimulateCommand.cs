namespace RateHpc.Cli;

internal static class SimulateCommand
{
    /// <summary>A merge has no model, so a shard holds the exact bounds for its report.</summary>
    private const string BoundsKey = "ratehpc.bounds";

    public static Flag[] ScenarioFlags =>
        [
            .. SharedFlags.Model,
            new("horizon", "YEARS", "The last simulated time, such as 30 or 30Y; with --date also a date."),
            new("every", "N", "Keep every Nth step and the last. Steps are monthly, so 12 keeps years."),
            new("tenors", "LIST", "Zero rates at each date for these years or tenors, such as 3M,1,10."),
            .. SharedFlags.Sampling,
            .. SharedFlags.Stepping,
        ];

    public static CommandInfo Info =>
        new(
            "simulate",
            "Generate scenarios: paths to a file, or bands by time without one.",
            "ratehpc simulate --model cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.1 --horizon 10 --steps 120 --paths 1e4 --tenors 1,5,10 -o paths.parquet",
            [
                .. ScenarioFlags,
                SharedFlags.Level,
                Flag.Switch("float32", "Write rates and discount factors as 32-bit floats."),
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "quotes,date,curve,vols,model,horizon,paths,every,tenors,output,report",
            Splitting = new(Merge),
        };

    public static ScenarioSet ReadScenarios(Context context, Func<Context, Model> readModel)
    {
        var flags = context.Flags;
        var simulation = SimulationFlags.Read(context);
        double horizon = HorizonOf(context);
        var options = new ScenarioOptions
        {
            Simulation = simulation with { Steps = simulation.Steps ?? MonthsOfCalendar(context, horizon) },
            Horizon = horizon,
            Tenors = flags.EachGiven("tenors", one => one.Years("tenors")),
            Every = flags.Int("every") ?? 1,
            Shard = context.Shard,
            Progress = context.Execution.Progress,
        };
        var set = Simulator.Paths(readModel(context), options);
        RunRecord.AddScenarios(context.Record, set);
        context.Tell(set.Notices);
        return set;
    }

    public static double HorizonOf(Context context)
    {
        string text = context.Flags.Given("horizon") ?? throw context.Flags.Missing("horizon");
        return context.Inputs.Date is null ? context.Flags.Years("horizon")!.Value : context.Inputs.YearsOf("--horizon", text);
    }

    /// <summary>Null for a horizon in years. To a date, the leap days would add a step, and twelve steps would no longer be a year.</summary>
    private static int? MonthsOfCalendar(Context context, double horizon)
    {
        const double DaysInMonth = 365.25 / 12;
        bool isOnCalendar = context.Inputs.Date is not null && MarketInputs.IsDateOrTenor(context.Flags.Given("horizon")!);
        return isOnCalendar ? (int)Math.Clamp(Math.Round(365 * horizon / DaysInMonth), 1, Limits.Steps) : null;
    }

    private static Work Merge(Context context, ResultFile[] shards)
    {
        if (context.Destination.Output is null)
            throw context.Flags.Missing("output");
        var run = context.Record;
        int rowBytes = PathTable.RowBytes(run["tenors"]!.AsArray().Count, (bool)run["float32"]!);
        ExactBounds? Bounds() => ShardJson.Read<ExactBounds>(shards[0].Metadata.GetValueOrDefault(BoundsKey, "null"));
        var paths = shards.SelectMany(shard => shard.Batches());
        return new(() => ScenarioView.Of(run, paths, Bounds), shards.Sum(shard => shard.Rows), rowBytes);
    }

    private static Work Plan(Context context)
    {
        bool float32 = context.Flags.Has("float32");
        if (context.Destination.Output is null && (float32 || context.Shard.Count > 1))
            throw new InvalidInputException("--float32 and --shard are for paths, which go to a file. Give -o FILE.");
        double level = Require.Level(context.Flags.Number("level") ?? Bands.DefaultLevel);
        var set = ReadScenarios(context, ModelCatalogue.Read);
        context.Record["float32"] = float32;
        context.Record["level"] = level;
        ExactBounds? Bounds() => ExactBounds.Of(set.Scenarios.Model.Formulas, set.Options.Horizon, level);
        if (context.Destination.Output is null)
            return PlanBands(context, set, level, Bounds);
        Result Write()
        {
            var result = ScenarioView.Of(context.Record, PathTable.Of(set, float32), Bounds);
            if (context.Shard is { Index: 0, Count: > 1 })
                result.Metadata[BoundsKey] = ShardJson.Write(Bounds());
            return result;
        }
        return new(Write, (double)set.Paths * set.Times.Count / context.Shard.Count, PathTable.RowBytes(set.Tenors.Count, float32));
    }

    private static Work PlanBands(Context context, ScenarioSet set, double level, Func<ExactBounds?> bounds)
    {
        var scenarios = set.Scenarios;
        var formulas = scenarios.Model.Formulas;
        bool hasLevel = context.Flags.Given("level") is not null;
        Bands.Check(scenarios, level);
        if (set.Tenors.Count > 0)
            context.Note("The bands are of the short rate. Give -o FILE to get the zero rates at the tenors.");
        if (hasLevel && !QuantileWindow.Reaches((1 - level) / 2, scenarios.Recipe.Layout.Draws))
            context.Tell(Notice.Warning(NoticeKind.MissedTail, $"too few paths reach the level {level}, so lower and upper lie too close."));
        Result Summarise() =>
            new BandView(context.Record, formulas, hasLevel).Of(Bands.Of(scenarios, context.Execution, level)) with
            {
                Charts = () => PathCharts.Of(context.Record, PathTable.Of(set.WithoutProgress, float32: false), bounds()),
            };
        return new(Summarise, set.Times.Count);
    }
}
