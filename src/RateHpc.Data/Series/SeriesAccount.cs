namespace RateHpc.Data;

/// <summary>Adds to a reading's account what was decided about its series. Those of which the same holds share a line.</summary>
internal static class SeriesAccount
{
    public static void ExplainTenors(Sheet sheet, List<SeriesSource> series)
    {
        static string Shown(SeriesSource source) =>
            source.Tenor!.Years is { } years ? Invariant($"{Cell.Quote(source.Name)} {years:G4}") : $"{Cell.Quote(source.Name)} unclear";
        foreach (var alike in series.Where(source => source.Tenor is not null).GroupBy(source => source.Tenor!.Evidence))
            sheet.Explain("tenors in years", Listing.Of([.. alike.Select(Shown)]), alike.Key);
    }

    public static void Explain(Reading reading, string source, List<RateSeries> read, IEnumerable<string> unread)
    {
        void Add(string subject, Func<RateSeries, (string Outcome, string Evidence)> decide)
        {
            foreach (var alike in read.GroupBy(decide))
                reading.Decisions.Add(
                    new(
                        source,
                        $"{subject} of {Listing.Quoted(alike.Select(series => series.Name))}",
                        alike.Key.Outcome,
                        alike.Key.Evidence
                    )
                );
        }
        Add("units", series => (series.Units, series.UnitEvidence));
        Add("spacing", SpacingOf);
        if (Listing.Quoted(unread) is { Length: > 0 } names)
            reading.Decisions.Add(new(source, $"series {names}", "not used", "not asked for, or without values"));
    }

    private static (string, string) SpacingOf(RateSeries series)
    {
        double dt = series.Dt;
        static string Plural(double count, string unit) => count == 1 ? unit : unit + "s";
        string step = dt is > 0 and < 1 ? Invariant($"1/{1 / dt:G4} of a year") : Invariant($"{dt:G4} {Plural(dt, "year")}");
        string days = series.Dated ? $" {Plural(series.Spacing, "day")}" : "";
        return (step, Invariant($"the median distance is {series.Spacing:G6}{days}"));
    }
}
