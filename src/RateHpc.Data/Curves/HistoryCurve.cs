namespace RateHpc.Data;

/// <summary>One date of a history of curves.</summary>
internal static class HistoryCurve
{
    public static CurvePoints FromHistory(string path, List<Sheet> sheets, CurveFileOptions options)
    {
        if (options.Column is not null)
            throw new InvalidInputException($"{path} is a history of curves. Choose one with options.Date, not options.Column.");
        var kind = options.Kind ?? CurveKind.Zero;
        var units = options.Units ?? (kind == CurveKind.Discount ? RateUnits.Decimals : null);
        var columns = new SeriesCatalogue(path, sheets, new() { Units = units, DateOrder = options.DateOrder }).ByMaturity();
        var sample = columns[0].Series;
        if (options.Date is not null && !sample.Dated)
            throw new InvalidInputException($"{path} has no dates. Leave out options.Date to use its last row.");
        double[] times = [.. columns.SelectMany(column => column.Series.Times)];
        double time = options.Date?.DayNumber ?? times.Max();
        var points = columns
            .Select(column => (column.Maturity, column.Series, At: Array.BinarySearch(column.Series.Times, time)))
            .Where(point => point.At >= 0)
            .ToList();
        if (points.Count == 0)
            throw new InvalidInputException(
                Invariant($"{path} has no curve on {options.Date:O}. The nearest is on {sample.Describe(times.MinBy(other => Math.Abs(other - time)))}.")
            );
        string choice = Invariant(
            $"The curve is that of {sample.Describe(time)}, in {sample.Units}: {points.Count} point(s), the last at {points[^1].Maturity:G4} years, and flat beyond."
        );
        List<Notice> notices =
        [
            points.Count == 1 ? Notice.Warning(NoticeKind.Assumption, choice) : Notice.Note(NoticeKind.Assumption, choice),
        ];
        if (options is { Kind: null, Compounding: null })
            notices.Add(CurvePoints.Assumption);
        return new(
            [.. points.Select(point => point.Maturity)],
            [.. points.Select(point => point.Series.Values[point.At])],
            kind,
            options.Compounding ?? Compounding.Continuous,
            [.. notices]
        );
    }
}
