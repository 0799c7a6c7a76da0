using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>
/// An instrument as it was written and its name in a portfolio, with its figures unless the run is one of several shards.
/// </summary>
internal sealed record RiskSubject(string Text, string? Name, IReadOnlyList<RiskFigure>? Figures);

internal static class RiskTable
{
    /// <summary>The instruments, and then their total if there are several.</summary>
    public static RiskSubject[] Subjects((string Text, string? Name)[] instruments, RiskResult? risk)
    {
        var own = instruments.Select((one, i) => new RiskSubject(one.Text, one.Name, risk?.ByInstrument[i]));
        return instruments.Length == 1 ? [.. own] : [.. own, new("total", Name: null, risk?.Total)];
    }

    /// <summary>The labels are those after the price.</summary>
    public static List<RecordBatch> Of((string Text, string? Name)[] instruments, RiskLabel[] labels, RiskResult? risk)
    {
        RiskLabel[] all = [RiskLabel.OfPrice, .. labels];
        var rows = Subjects(instruments, risk).SelectMany(one => all.Select((label, k) => new Row(one, label, one.Figures?[k])));
        return new TableBuilder<Row>([.. rows])
            .Text("instrument", row => row.Subject.Text)
            .Text("measure", row => Names.Of(row.Label.Measure).Replace('-', '_'))
            .Text("bucket", row => row.Label.Bucket)
            .Real("value", row => row.Figure?.Value)
            .Real("std_error", row => row.Figure?.StandardError)
            .Real("per_bp", row => row.Figure?.PerBasisPoint)
            .Text("name", row => row.Subject.Name)
            .Build();
    }

    private readonly record struct Row(RiskSubject Subject, RiskLabel Label, RiskFigure? Figure);
}
