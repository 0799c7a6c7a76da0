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

    /// <summary>A batch at a time, since a wide file has millions of rates.</summary>
    public static IEnumerable<RecordBatch> Of(RateSeries[] arranged)
    {
        bool dated = arranged[0].Dated;
        var rows = new List<(RateSeries Series, int At)>();
        RecordBatch Batch() =>
            new TableBuilder<(RateSeries Series, int At)>(rows)
                .Time(dated ? "date" : "time", dated, row => row.Series.Times[row.At])
                .Text("series", row => row.Series.Name)
                .Real("rate", row => row.Series.Values[row.At])
                .Build()[0];
        foreach (var series in arranged)
        {
            for (int at = 0; at < series.Values.Length; at++)
            {
                if (rows.Count == TableBuilder<int>.BatchRows)
                {
                    yield return Batch();
                    rows.Clear();
                }
                rows.Add((series, at));
            }
        }
        yield return Batch();
    }
}
