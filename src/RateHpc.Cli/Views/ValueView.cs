namespace RateHpc.Cli;

/// <summary>Values by formula, or the payments behind them.</summary>
internal sealed class ValueView(ValueRow[] rows)
{
    private const string OfSwaps = "par_rate is the fixed rate at which the swap is worth nothing, and annuity the value of a rate of 100%.";

    private readonly string[] _labels = InstrumentLabels.Of(rows.Select(row => (row.Instrument, row.Name)));

    /// <summary>With the labels in place of the instruments' texts.</summary>
    private ValueRow[] Labelled => [.. rows.Zip(_labels, (row, label) => row with { Instrument = label })];

    public Result Values()
    {
        var bonds = Array.FindAll(Labelled, row => row.Found.Dirty is not null);
        SideTable Bonds() => new("Bonds, at settlement", new(ValueTable.Of(bonds), ["instrument", "dirty", "clean", "accrued", "yield_pct"]));
        bool hasSwaps = Array.Exists(rows, row => row.Found.Annuity is not null);
        return Totalled(ValueTable.Of(rows)) with
        {
            Readable = ValueTable.Of(Labelled),
            Shown = ["instrument", "value", "par_rate_pct", "annuity"],
            SideTables = () => bonds.Length == 0 ? [] : [Bonds()],
            Legend = hasSwaps ? [OfSwaps] : [],
            Charts = () => TradeCharts.Values(rows, _labels).Concat(TradeCharts.Payments(rows)),
        };
    }

    public Result Payments()
    {
        string[] which = rows.Length == 1 ? [] : ["instrument"];
        string when = rows.All(row => row.Found.Payments.All(payment => payment.Date is not null)) ? "pay" : "time";
        return Totalled(ValueTable.Payments(rows)) with
        {
            Readable = ValueTable.Payments(Labelled),
            Shown = [.. which, "leg", "start", when, "rate_pct", "amount", "discount", "present_value"],
            Notices = [.. OnPayments().Select(message => Notice.Note(NoticeKind.Method, message))],
            Charts = () => TradeCharts.Payments(rows),
        };
    }

    private IEnumerable<string> OnPayments()
    {
        foreach (var row in rows.Where(row => row.Found.Payments.Count == 0))
            yield return $"{row.Name ?? row.Instrument} has no payments to list.";
        if (rows.Any(row => row.Instrument.StartsWith("swaption", StringComparison.OrdinalIgnoreCase)))
            yield return "A swaption lists the payments of its swap, which do not add up to its value.";
    }

    private Result Totalled(List<RecordBatch> table)
    {
        double total = rows.Sum(row => row.Found.Value);
        string amount = Digits.Amount(total, rows.Max(row => Math.Abs(row.Found.Value)));
        return new(table)
        {
            Summary = new() { ["instruments"] = rows.Length, ["total"] = total },
            Verdicts = [new($"The {(rows.Length > 1 ? "total value" : "value")} is {amount}.", [])],
            ReportsAllRows = true,
        };
    }
}
