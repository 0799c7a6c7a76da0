using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>An instrument as it was written and its name in a portfolio, with one figure unless the row is of a shard.</summary>
internal sealed record RiskRow(string Instrument, string? Name, RiskLabel Label, RiskFigure? Figure);

internal static class RiskTable
{
    /// <summary>What stands for the instrument in the rows of a portfolio's sums.</summary>
    public const string Total = "total";

    public static List<RecordBatch> Of(IReadOnlyList<RiskRow> rows) =>
        new TableBuilder<RiskRow>(rows)
            .Text("instrument", row => row.Instrument)
            .Text("measure", row => Names.Of(row.Label.Measure).Replace('-', '_'))
            .Text("bucket", row => row.Label.Bucket)
            .Real("value", row => row.Figure?.Value)
            .Real("std_error", row => row.Figure?.StandardError)
            .Real("per_bp", row => row.Figure?.PerBasisPoint)
            .Text("name", row => row.Name)
            .Build();
}
