namespace RateHpc.Cli;

internal static class ImportCommand
{
    public static CommandInfo Info =>
        new(
            "import",
            "Read and join rate files into one tidy table of decimals.",
            "ratehpc import sample --series 1Y -o rates.parquet",
            [new("series", "NAME", "Keep this series alone. Repeat it for more.", FlagKind.Repeated), .. SharedFlags.Reading, .. SharedFlags.Common],
            Plan
        )
        {
            Files = (1, int.MaxValue),
        };

    private static Work Plan(Context context)
    {
        var options = SeriesFlags.Reading(context);
        var catalogue = new SeriesCatalogue(Array.ConvertAll(context.Flags.Files, context.Input), options);
        RateSeries[] all = [.. catalogue.Many(context.Flags.All("series")).OrderBy(series => series.Name, StringComparer.Ordinal)];
        if (all.Any(series => series.Dated != all[0].Dated))
            throw new InvalidInputException("Some series have dates and some have none, so they cannot share a table. Import them apart.");
        context.Tell(catalogue.Warnings);
        context.Tell(all.SelectMany(series => series.Notices));
        (context.Record["series"], context.Record["units"]) = (
            JsonView.List(all.Select(series => series.Name)),
            string.Join(" and ", all.Select(series => series.Units).Distinct())
        );
        int other = catalogue.Layouts.Sum(layout => layout.OtherRows),
            count = all.Sum(series => series.Values.Length);
        return new(
            () =>
            {
                bool dated = all[0].Dated;
                var digest = new TableBuilder<RateSeries>(all)
                    .Text("series", series => series.Name)
                    .Time("first", dated, series => series.Times[0])
                    .Time("last", dated, series => series.Times[^1])
                    .Count("count", series => series.Values.Length)
                    .Text("units", series => series.Units)
                    .Count("missing", series => series.Skipped.Missing)
                    .Count("repeated", series => series.Skipped.Repeated)
                    .Build();
                return new(
                    new TableBuilder<(RateSeries Series, int At)>([
                        .. all.SelectMany(series => series.Values.Select((_, at) => (series, at))),
                    ])
                        .Time(dated ? "date" : "time", dated, row => row.Series.Times[row.At])
                        .Text("series", row => row.Series.Name)
                        .Real("rate", row => row.Series.Values[row.At])
                        .Build()
                )
                {
                    Summary = new() { ["series"] = JsonView.Rows(digest), ["other_rows"] = other },
                    Headlines =
                    [
                        $"Read {count:N0} rates. Skipped {other} title, header or footer row(s), and per series the rows that are missing a value or repeat another.",
                    ],
                    Digest = digest,
                    Charts = () => SeriesCharts.Histories(all),
                };
            },
            count,
            32
        );
    }
}
