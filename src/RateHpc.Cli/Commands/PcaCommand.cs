namespace RateHpc.Cli;

internal static class PcaCommand
{
    public static CommandInfo Info =>
        new(
            "pca",
            "Estimate factor volatilities for hjm-table from a history of curves.",
            "ratehpc pca sample --factors 3 -o volatilities.parquet",
            [
                new("factors", "N", "How many components to keep (default 3)."),
                new("kind", "KIND", "The columns are zero (default) or forward rates."),
                .. SharedFlags.Reading,
                SharedFlags.Dt,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            Files = (1, 1),
        };

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var (factors, kind, givenDt, reading) = (
            flags.Int("factors") ?? 3,
            flags.Choice("kind", [CurveKind.Zero, CurveKind.Forward]),
            flags.Number("dt"),
            SeriesFlags.Reading(context)
        );
        var columns = new SeriesCatalogue([context.Input(flags.Files[0])], reading).ByMaturity();
        if (kind is null)
            context.Note("The columns are read as zero rates. Give --kind forward if they are forward rates.");
        kind ??= CurveKind.Zero;

        // A maturity that is often missing would take its dates from all the others.
        int most = columns.Max(column => column.Series.Values.Length);
        var unused = columns.FindAll(column =>
            column.Series.Values.Length < 0.9 * most || (column.Maturity == 0 && kind == CurveKind.Zero)
        );
        if (unused.Count > 0)
            context.Note(
                $"Left out, as they miss over a tenth of the dates or have maturity 0: {string.Join(", ", unused.Select(column => column.Series.Name))}."
            );
        columns.RemoveAll(unused.Contains);
        if (columns.Count == 0 || most == 0)
            throw new InvalidInputException($"{flags.Files[0]} has no curves between these dates.");
        context.Tell(columns.SelectMany(column => column.Series.Notices).Take(5));
        double[] times = [.. columns.Select(column => (IEnumerable<double>)column.Series.Times).Aggregate(Enumerable.Intersect)];
        double[][] curves = Array.ConvertAll(times, time =>
            columns.Select(column => column.Series.Values[Array.BinarySearch(column.Series.Times, time)]).ToArray()
        );
        double dt = givenDt ?? columns[0].Series.Dt;
        (context.Record["factors"], context.Record["kind"], context.Record["dt"], context.Record["units"]) = (
            factors,
            Names.Of(kind),
            dt,
            columns[0].Series.Units
        );
        var components = PrincipalComponents.Of(
            [.. columns.Select(column => column.Maturity)],
            curves,
            kind == CurveKind.Zero,
            dt,
            factors
        );
        return new(
            () =>
            {
                var table = new TableBuilder<int>([.. Enumerable.Range(0, components.Tenors.Length)]).Real("maturity", row =>
                    components.Tenors[row]
                );
                foreach (var (index, volatilities) in components.Volatilities.Index())
                    table.Real($"factor_{index + 1}", row => volatilities[row]);
                return new(table.Build())
                {
                    Summary = new() { ["changes"] = components.Changes, ["explained"] = JsonView.List(components.Explained) },
                    Headlines =
                    [
                        $"From {components.Changes:N0} changes of the forward curve. The factors explain {string.Join(", ", components.Explained.Select(share => $"{100 * share:F1}%"))} of the variance.",
                    ],
                    Charts = () => SeriesCharts.Volatilities(components),
                };
            },
            components.Tenors.Length
        );
    }
}
