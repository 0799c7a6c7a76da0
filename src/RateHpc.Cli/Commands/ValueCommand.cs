namespace RateHpc.Cli;

internal static class ValueCommand
{
    public static CommandInfo Info =>
        new(
            "value",
            "Value swaps, bonds, caps and swaptions by formula, or list their cash flows.",
            "ratehpc value --quotes sample --instrument swap:index=euribor-6m,type=payer,maturity=10Y,strike=0.028,notional=1e6",
            [
                .. SharedFlags.Model,
                .. SharedFlags.Portfolio,
                Flag.Switch("cashflows", "List the payments in place of the values."),
                .. SharedFlags.Common,
            ],
            Plan
        );

    private static Work Plan(Context context)
    {
        if (!context.Flags.Has("model") && !context.Inputs.HasCurve)
            throw context.Flags.Missing("quotes, --curve or --model");
        var positions = InstrumentCatalogue.Read(context);
        var model = context.Flags.Has("model") || context.Flags.Has("vols") ? ModelCatalogue.Read(context) : null;
        var curve = new Lazy<Curve>(() => model is null ? context.Inputs.Curve : Valuer.CurveOf(model));
        if (positions.Exists(position => position.Holding.Dated is null))
            _ = curve.Value;
        Valuation ValueOf(Holding holding) =>
            Valuer.Of(holding, holding.Dated is null ? null : context.Inputs.Market, () => curve.Value, model);

        // Formulas are quick, and a job should meet a missing fixing before any of its tasks runs.
        ValueRow[] rows =
        [
            .. positions.Select(one => new ValueRow(one.Text, one.Label, one.Within(() => ValueOf(one.Holding)))),
        ];
        return new(() => context.Flags.Has("cashflows") ? Payments(context, rows) : Values(rows));
    }

    private static Result Values(ValueRow[] rows)
    {
        string first = rows.Any(row => row.Name is null) ? "instrument" : "name";
        var bonds = ValueTable.Of(Array.FindAll(rows, row => row.Found.Dirty is not null), inPercent: true);
        return Totalled(new(ValueTable.Of(rows)), rows) with
        {
            Readable = ValueTable.Of(rows, inPercent: true),
            Shown = [first, "value", "par_rate_pct", "annuity"],
            SideTables = () =>
                bonds[0].Length == 0 ? [] : [new("Bonds, at settlement", new(bonds, [first, "dirty", "clean", "accrued", "yield_pct"]))],
            Charts = () => TradeCharts.Values(rows).Concat(TradeCharts.Payments(rows)),
        };
    }

    private static Result Payments(Context context, ValueRow[] rows)
    {
        foreach (var row in rows.Where(row => row.Found.Payments.Count == 0))
            context.Note($"{row.Name ?? row.Instrument} has no payments to list.");
        if (rows.Any(row => row.Instrument.StartsWith("swaption", StringComparison.OrdinalIgnoreCase)))
            context.Note("A swaption lists the payments of its swap, which do not add up to its value.");
        string[] which = rows.Length == 1 ? [] : [rows.Any(row => row.Name is null) ? "position" : "name"];
        string when = rows.All(row => row.Found.Payments.All(payment => payment.Date is not null)) ? "pay" : "time";
        return Totalled(new(ValueTable.Payments(rows)), rows) with
        {
            Readable = ValueTable.Payments(rows, inPercent: true),
            Shown = [.. which, "leg", "start", when, "rate_pct", "amount", "discount", "present_value"],
            Charts = () => TradeCharts.Payments(rows),
        };
    }

    private static Result Totalled(Result result, ValueRow[] rows)
    {
        double total = rows.Sum(row => row.Found.Value);
        return result with
        {
            Summary = new() { ["instruments"] = rows.Length, ["total"] = total },
            Verdicts = [new($"The total value is {Digits.Amount(total, rows.Max(row => Math.Abs(row.Found.Value)))}.", [])],
        };
    }
}
