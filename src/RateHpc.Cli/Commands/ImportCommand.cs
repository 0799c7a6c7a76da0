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
                .. SharedFlags.Reading,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            Files = (1, int.MaxValue),
        };

    private static Work Plan(Context context)
    {
        var options = SeriesFlags.Reading(context);
        var catalogue = new SeriesCatalogue(Array.ConvertAll(context.Flags.Files, context.Input), options);
        var all = SeriesTable.Arrange(catalogue.Many(context.Flags.All("series")));
        context.Tell(catalogue.Warnings);
        context.Tell(all.SelectMany(series => series.Notices));
        context.Record["series"] = JsonView.List(all.Select(series => series.Name));
        context.Record["units"] = string.Join(" and ", all.Select(series => series.Units).Distinct());
        int otherRows = catalogue.Layouts.Sum(layout => layout.OtherRows);
        int count = all.Sum(series => series.Values.Length);
        return new(() => Finish(all, count, otherRows), count, SeriesTable.RowBytes);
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
        return new(SeriesTable.Of(all))
        {
            Summary = new() { ["series"] = JsonView.Rows(digest), ["other_rows"] = otherRows },
            Headlines =
            [
                $"Read {count:N0} rates. Skipped {otherRows} title, header or footer row(s), and per series the rows that are missing a value or repeat another.",
            ],
            Digest = digest,
            Charts = () => SeriesCharts.Histories(all),
        };
    }
}
