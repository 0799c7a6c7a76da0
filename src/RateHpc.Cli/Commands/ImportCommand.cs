namespace RateHpc.Cli;

internal static class ImportCommand
{
    public static CommandInfo Info =>
        new(
            "import",
            "Read and join rate files into one tidy table of decimals.",
            "ratehpc import sample --series 1Y -o rates.parquet",
            [
                new("series", "NAME", "Keep this series alone. Repeat it for more.", FlagKind.Repeated),
                Flag.Switch("explain", "Show what was decided about each file, and why; also if it is refused."),
                .. SharedFlags.Reading,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "series,explain,output",
            Files = (1, int.MaxValue),
        };

    private static Work Plan(Context context)
    {
        var options = SeriesFlags.Reading(context);
        var reading = new Reading(options.Layout);
        var (all, otherRows) = InputFile.WithinMemory(string.Join(" with ", context.Flags.Files), () => Read(context, options, reading));
        context.Tell(all.SelectMany(series => series.Notices));
        context.Record["series"] = JsonView.List(all.Select(series => series.Name));
        context.Record["units"] = string.Join(" and ", all.Select(series => series.Units).Distinct());
        int count = all.Sum(series => series.Values.Length);
        var decisions = context.Flags.Has("explain") ? reading.Decisions : null;
        return new(() => Explained(Finish(all, count, otherRows), decisions), count, SeriesTable.RowBytes);
    }

    private static (RateSeries[] Series, int OtherRows) Read(Context context, RateFileOptions options, Reading reading)
    {
        bool explains = context.Flags.Has("explain");
        try
        {
            string[] paths = Array.ConvertAll(context.Flags.Files, file => context.Input(file, Samples.Series));
            var catalogue = new SeriesCatalogue(paths, options, reading);
            var series = catalogue.Many(context.Flags.All("series"));
            if (explains)
                catalogue.Explain(series);
            context.Tell(catalogue.Warnings);
            return (SeriesTable.Arrange(series), catalogue.Layouts.Sum(layout => layout.OtherRows));
        }
        catch (InvalidInputException) when (explains)
        {
            new TextView(context.Terminal.Error).Print(ExplanationView.Of(reading.Decisions));
            throw;
        }
    }

    /// <summary>Left to itself, the collector lets spent batches pile up to several times the size of the series.</summary>
    private static IEnumerable<RecordBatch> Collected(IEnumerable<RecordBatch> batches)
    {
        foreach (var (index, batch) in batches.Index())
        {
            // The first time also returns the memory of the files' cells.
            if (index == 1)
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            else if (index % 2 == 1)
                GC.Collect();
            yield return batch;
        }
    }

    private static Result Explained(Result result, List<Decision>? decisions)
    {
        if (decisions is null)
            return result;
        result.Summary["explanation"] = ExplanationView.Json(decisions);
        return result with { Verdicts = ExplanationView.Of(decisions) };
    }

    private static Result Finish(RateSeries[] all, int count, int otherRows)
    {
        var digest = new TableBuilder<RateSeries>(all)
            .Text("series", series => series.Name)
            .Time("first", all[0].Dated, series => series.Times[0])
            .Time("last", all[0].Dated, series => series.Times[^1])
            .Count("count", series => series.Values.Length)
            .Text("units", series => series.Units)
            .Count("missing", series => series.Skipped.Missing)
            .Count("repeated", series => series.Skipped.Repeated)
            .Build();
        return new(Collected(SeriesTable.Of(all)))
        {
            Summary = new() { ["series"] = JsonView.Rows(digest), ["other_rows"] = otherRows },
            Headlines =
            [
                $"Read {Names.Counted(count, "rate")} in {all.Length:N0} series."
                    + (otherRows == 0 ? "" : $" Skipped {Names.Counted(otherRows, "row")} of titles, headers or footers."),
            ],
            Digest = digest,
            Legend = ["missing counts the rows without a value, and repeated those that repeat another. Both are left out."],
            Charts = () => SeriesCharts.Histories(all),
        };
    }
}
