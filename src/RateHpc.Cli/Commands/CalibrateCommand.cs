namespace RateHpc.Cli;

internal static class CalibrateCommand
{
    public static CommandInfo Info =>
        new(
            "calibrate",
            "Fit a short-rate model to a series, whole or in rolling windows.",
            "ratehpc calibrate sample --series 1Y --model cir --window 1000 --every 500",
            [.. SharedFlags.Fitting, .. SharedFlags.Rolling, .. SharedFlags.Common],
            Plan
        )
        {
            Files = (1, 1),
            Splitting = new(Merge) { Suits = flags => flags.Has("window") },
        };

    private static Work Merge(Context context, ResultFile[] shards) =>
        new(() => FitView.Of(context.Record, ResultFile.Held(shards)), shards.Sum(shard => shard.Rows), FitTable.RowBytes);

    private static Work Plan(Context context)
    {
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
