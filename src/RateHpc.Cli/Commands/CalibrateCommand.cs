namespace RateHpc.Cli;

internal static class CalibrateCommand
{
    public static CommandInfo Info =>
        new(
            "calibrate",
            "Fit a model to a history of rates, or with --vols to swaptions and caps.",
            "ratehpc calibrate sample --series 1Y --model cir --window 1000 --every 500",
            [.. SharedFlags.Fitting.Select(WithVolModels), .. SharedFlags.Rolling, .. MarketOnly, .. SharedFlags.Common],
            Plan
        )
        {
            MainFlags = "series,model,window,every,quotes,date,vols,output,report",
            Files = (0, 1),
            Splitting = new(Merge) { Suits = flags => flags.Has("window") },
        };

    private static Flag[] MarketOnly => [.. MarketFlags.Vols, .. SharedFlags.Curve.Without("date-order")];

    private static Flag WithVolModels(Flag flag) =>
        flag.Name == "model" ? flag with { Help = $"{flag.Help} With --vols: hull-white (default) or g2." } : flag;

    private static Work Merge(Context context, ResultFile[] shards) =>
        new(() => FitView.Of(context.Record, ResultFile.Held(shards)), shards.Sum(shard => shard.Rows), FitTable.RowBytes);

    private static Work Plan(Context context) => context.Flags.Has("vols") ? PlanVols(context) : PlanHistory(context);

    /// <summary>They are not refused, since a key above a job's tasks reaches both kinds of fit.</summary>
    private static void NoteUnused(Context context, Flag[] flags, string purpose)
    {
        foreach (var flag in flags.Where(flag => context.Flags.Has(flag.Name)))
            context.Note($"calibrate uses --{flag.Name} only with {purpose}, so not here.");
    }

    private static Work PlanVols(Context context)
    {
        if (context.Flags.Files is [var file])
            throw new InvalidInputException($"calibrate fits either a series or --vols, so '{file}' is left over.");
        context.Flags.RefuseAny(["shard"], "splits the windows of a series. Leave it out with --vols.");
        NoteUnused(context, [.. SharedFlags.Fitting.Without("model", "date-order"), .. SharedFlags.Rolling], "a series");
        var calibration = context.Inputs.Calibrate();
        return new(() => VolView.Of(calibration, context.Inputs.Market), calibration.Vols.Count);
    }

    private static Work PlanHistory(Context context)
    {
        if (context.Flags.Files.Length == 0)
            throw new InvalidInputException($"calibrate needs a file, or --vols with a market. For example: {Info.Example}");
        NoteUnused(context, MarketOnly, "--vols");
        if (!context.Flags.Has("window") && (context.Flags.Has("every") || context.Flags.Has("expanding")))
            throw new InvalidInputException("--every and --expanding move a window. Give --window.");
        var (series, fitting, windows) = SeriesFlags.Read(context, [FittingFlags.Diffusion(context.Flags)], count => count);
        var range = context.Shard.Of(windows.CountWithin(series.Values.Length));
        FittedWindow Placed(long window, Fit fit) => new(windows.First(window), fit);
        Result Run()
        {
            var fits = Calibrator.Rolling(series.Values, windows, range, fitting, context.Execution, Placed);
            return FitView.Of(context.Record, FitTable.Of(fits, series.When));
        }
        return new(Run, range.Count, FitTable.RowBytes);
    }
}
