namespace RateHpc.Cli;

internal static class PcaCommand
{
    public static CommandInfo Info =>
        new(
            "pca",
            "Estimate the volatilities of an HJM model from a history of curves.",
            "ratehpc pca sample --factors 3 -o volatilities.parquet",
            [
                new("factors", "N", "How many components to keep (default 3)."),
                new("kind", "KIND", "The columns are zero (default) or forward rates."),
                .. MaturityFlags.Of(prefix: ""),
                .. SharedFlags.Reading,
                SharedFlags.Dt,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "factors,kind,output",
            Files = (1, 1),
        };

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        int factors = flags.Int("factors") ?? 3;
        var givenKind = flags.Choice("kind", [CurveKind.Zero, CurveKind.Forward]);
        var kind = givenKind ?? CurveKind.Zero;
        double? givenDt = flags.Number("dt");
        var reading = SeriesFlags.Reading(context);
        var columns = MaturityFlags.Read(flags, prefix: "");
        string path = context.Input(flags.Files[0], Samples.Series);
        var history = InputFile.WithinMemory(path, () => CurveHistory.Read(path, reading, kind, columns));
        if (givenKind is null)
            context.Note("The columns are read as zero rates. Give --kind forward if they are forward rates.");
        context.Tell(history.Notices);
        double dt = givenDt ?? history.Dt;
        context.Record["factors"] = factors;
        context.Record["kind"] = Names.Of(kind);
        context.Record["dt"] = dt;
        context.Record["units"] = history.Units;
        var components = PrincipalComponents.Of(history.Maturities, history.Curves, kind == CurveKind.Zero, dt, factors);
        return new(() => Finish(components), components.Tenors.Length);
    }

    private static Result Finish(PrincipalComponents components)
    {
        var table = new TableBuilder<int>([.. Enumerable.Range(0, components.Tenors.Length)]);
        table.Real("maturity", row => components.Tenors[row]);
        foreach (var (index, volatilities) in components.Volatilities.Index())
            table.Real($"factor_{index + 1}", row => volatilities[row]);
        string shares = string.Join(", ", components.Explained.Select(share => $"{100 * share:F1}%"));
        return new(table.Build())
        {
            Summary = new() { ["changes"] = components.Changes, ["explained"] = JsonView.List(components.Explained) },
            Verdicts = [new($"The factors explain {shares} of the variance in {components.Changes:N0} changes of the forward curve.", [])],
            Shown = ["maturity", .. components.Volatilities.Select((_, index) => $"factor_{index + 1}_pct")],
            Legend = ["Each column is the volatility that one factor gives the forward rate, in percent over a year."],
            Charts = () => SeriesCharts.Volatilities(components),
        };
    }
}
