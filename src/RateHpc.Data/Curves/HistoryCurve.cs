namespace RateHpc.Data;

/// <summary>One date of a history of curves.</summary>
internal static class HistoryCurve
{
    public static CurvePoints Of(List<SeriesLayout> tables, CurveFileOptions options)
    {
        string path = tables[0].Sheet.Path;
        var (columns, kind, notices, titles) = CurveSeries.Of(tables, options, new() { Units = options.Units });
        var sample = columns[0].Series;
        if (options.Date is not null && !sample.Dated)
            throw new InvalidInputException($"{path} has no dates. Leave out options.Date to use its last row.");
        var times = columns.SelectMany(column => column.Series.Times);
        if (!times.Any())
            throw new InvalidInputException($"{path} has no values under its maturities.");
        double time = options.Date?.DayNumber ?? times.Max();
        var hasValue = columns
            .Select(column => (column.Maturity, column.Series, At: Array.BinarySearch(column.Series.Times, time)))
            .ToLookup(point => point.At >= 0);
        var points = hasValue[true].ToList();
        if (points.Count == 0)
        {
            string nearest = sample.Describe(times.MinBy(other => Math.Abs(other - time)));
            throw new InvalidInputException(Invariant($"{path} has no curve on {options.Date:O}. The nearest is on {nearest}."));
        }

        string lacking = hasValue[false].Any() ? $" It lacks {Listing.Quoted(hasValue[false].Select(point => point.Series.Name))}." : "";
        string choice =
            $"The curve is that of {sample.Describe(time)}, in {points[0].Series.Units}: {Names.Counted(points.Count, "point")}, "
            + Invariant($"the last at {points[^1].Maturity:G4} years, and flat beyond.{lacking}");
        List<Notice> told =
        [
            .. notices,
            .. points.SelectMany(point => point.Series.Doubts).Take(1),
            points.Count == 1 ? Notice.Warning(NoticeKind.Assumption, choice) : Notice.Note(NoticeKind.Assumption, choice),
        ];
        var compounding = options.Compounding ?? (kind == CurveKind.Zero ? CurveWords.StatedCompounding(titles, path) : null);
        if (options.Kind is null && kind != CurveKind.Zero)
            told.Add(CurvePoints.Titled(kind));
        else if (options.Kind is null && compounding is null)
            told.Add(CurvePoints.Assumption);
        return new(
            [.. points.Select(point => point.Maturity)],
            [.. points.Select(point => point.Series.Values[point.At])],
            kind,
            compounding ?? Compounding.Continuous,
            [.. told]
        );
    }
}
