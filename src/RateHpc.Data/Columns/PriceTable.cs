using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>An instrument as it was written, its name in a portfolio, and its price unless the row is of a shard that gives none.</summary>
internal sealed record PriceRow(string Instrument, string? Name, PriceEstimate? Estimate);

internal static class PriceTable
{
    public static List<RecordBatch> Of(IReadOnlyList<PriceRow> rows) =>
        new TableBuilder<PriceRow>(rows)
            .Text("instrument", row => row.Instrument)
            .Real("price", row => row.Estimate?.Price)
            .Real("std_error", row => row.Estimate?.StandardError)
            .Real("lower", row => row.Estimate?.Lower)
            .Real("upper", row => row.Estimate?.Upper)
            .Real("exact", row => row.Estimate?.Exact)
            .Real("bias_bound", row => row.Estimate?.BiasBound)
            .Text("name", row => row.Name)
            .Real("notional", row => row.Estimate?.Notional)
            .Real("value", row => row.Estimate?.Value)
            .Real("value_se", row => row.Estimate is { } estimate ? Math.Abs(estimate.Notional) * estimate.StandardError : null)
            .Real("duality_gap", row => row.Estimate?.Exercise?.DualityGap)
            .Build();
}
