namespace RateHpc.Data;

/// <summary>Whole curves on the dates that all their maturities share, oldest first, as decimals.</summary>
internal sealed record CurveHistory(double[] Maturities, double[][] Curves, double Dt, string Units, Notice[] Notices)
{
    /// <summary>A maturity that is often missing would take its dates from all the others.</summary>
    private const double LeastShareOfDates = 0.9;

    /// <summary>The columns of a history mostly repeat each other's notices.</summary>
    private const int MostNotices = 5;

    /// <summary>The options of the curve pick its columns and give their maturities.</summary>
    public static CurveHistory Read(string path, RateFileOptions options, CurveKind kind, CurveFileOptions? curve = null)
    {
        var sheets = InputFile.Read(path, new(options.Layout));
        var tables = SeriesSheets.Of(sheets, options.DateOrder);
        var (columns, _, told, _) = CurveSeries.Of(tables, (curve ?? new()) with { Kind = kind }, options);
        int most = columns.Max(column => column.Series.Values.Length);
        var unused = columns.FindAll(column =>
            column.Series.Values.Length < LeastShareOfDates * most || (column.Maturity == 0 && kind == CurveKind.Zero)
        );
        columns.RemoveAll(unused.Contains);
        if (columns.Count == 0 || most == 0)
            throw new InvalidInputException($"{path} has no curves between these dates.");

        List<Notice> notices = [.. told];
        string names = string.Join(", ", unused.Select(column => column.Series.Name));
        if (unused.Count > 0)
            notices.Add(Notice.Note(NoticeKind.LeftOut, $"Left out, as they miss over a tenth of the dates or have maturity 0: {names}."));
        var series = columns.ConvertAll(column => column.Series);
        notices.AddRange(series.SelectMany(one => one.Notices).Except(told).Take(MostNotices));

        var shared = series.Select(one => one.Times.AsEnumerable()).Aggregate(Enumerable.Intersect);
        double[] CurveAt(double time) => [.. series.Select(one => one.Values[Array.BinarySearch(one.Times, time)])];
        return new(
            [.. columns.Select(column => column.Maturity)],
            [.. shared.Select(CurveAt)],
            series[0].Dt,
            series[0].Units,
            [.. notices]
        );
    }
}
