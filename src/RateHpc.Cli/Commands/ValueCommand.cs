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
        )
        {
            MainFlags = "instrument,portfolio,quotes,date,curve,vols,model,cashflows,output",
        };

    private static Work Plan(Context context)
    {
        if (!context.Flags.Has("model") && !context.Inputs.HasCurve)
            throw context.Flags.Missing("quotes, --curve or --model");
        var positions = InstrumentCatalogue.Read(context);
        var model = ModelCatalogue.ReadIfGiven(context);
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
        var view = new ValueView(rows);
        return new(context.Flags.Has("cashflows") ? view.Payments : view.Values);
    }
}
