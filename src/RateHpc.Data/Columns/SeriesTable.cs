using Apache.Arrow;

namespace RateHpc.Data;

internal static class SeriesTable
{
    public const int RowBytes = 32;

    /// <summary>In the order of a table, which is by name.</summary>
    public static RateSeries[] Arrange(IEnumerable<RateSeries> series)
    {
        RateSeries[] all = [.. series.OrderBy(one => one.Name, StringComparer.Ordinal)];
        if (all.Any(one => one.Dated != all[0].Dated))
            throw new InvalidInputException("Some series have dates and some have none, so they cannot share a table. Import them apart.");
        return all;
    }

    public static List<RecordBatch> Of(RateSeries[] arranged)
    {
        bool dated = arranged[0].Dated;
        return new TableBuilder<(RateSeries Series, int At)>(
            [.. arranged.SelectMany(series => series.Values.Select((_, at) => (series, at)))]
        )
            .Time(dated ? "date" : "time", dated, row => row.Series.Times[row.At])
            .Text("series", row => row.Series.Name)
            .Real("rate", row => row.Series.Values[row.At])
            .Build();
    }
}
