using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>An instrument as it was written, its name in a portfolio, and its value by formula.</summary>
internal sealed record ValueRow(string Instrument, string? Name, Valuation Found);

internal static class ValueTable
{
    public static List<RecordBatch> Of(IReadOnlyList<ValueRow> rows) =>
        new TableBuilder<ValueRow>(rows)
            .Text("instrument", row => row.Instrument)
            .Real("value", row => row.Found.Value)
            .Real("par_rate", row => row.Found.ParRate)
            .Real("annuity", row => row.Found.Annuity)
            .Real("dirty", row => row.Found.Dirty)
            .Real("clean", row => row.Found.Clean)
            .Real("accrued", row => row.Found.Accrued)
            .Real("yield", row => row.Found.Yield)
            .Date("settlement", row => row.Found.Settlement)
            .Text("name", row => row.Name)
            .Real("notional", row => row.Found.Notional)
            .Build();

    /// <summary>The position counts the instruments from 1, since two may have the same text.</summary>
    public static List<RecordBatch> Payments(IReadOnlyList<ValueRow> rows) =>
        new TableBuilder<(int Index, ValueRow Row, TradePayment Payment)>(
            [.. rows.Index().SelectMany(one => one.Item.Found.Payments, (one, payment) => (one.Index, one.Item, payment))]
        )
            .Text("instrument", one => one.Row.Instrument)
            .Text("leg", one => Names.Of(one.Payment.Kind))
            .Date("start", one => one.Payment.Start)
            .Date("end", one => one.Payment.End)
            .Date("pay", one => one.Payment.Date)
            .Date("fixing", one => one.Payment.Fixing)
            .Real("time", one => one.Payment.Time)
            .Real("accrual", one => one.Payment.Accrual)
            .Real("notional", one => one.Payment.Notional)
            .Real("rate", one => one.Payment.Rate)
            .Real("amount", one => one.Payment.Amount)
            .Real("discount", one => one.Payment.Discount)
            .Real("present_value", one => one.Payment.PresentValue)
            .Text("name", one => one.Row.Name)
            .Count("position", one => one.Index + 1)
            .Build();
}
