namespace RateHpc.Cli;

/// <summary>The curves of --curve.</summary>
internal static class CurveCatalogue
{
    private const string None = "none";

    public static Entry<Curve>[] Formulas =>
        [
            new("flat", "rate%", p => Curve.Flat(p["rate"])),
            new("svensson", $"beta0%,beta1%,beta2,beta3=0,tau1,tau2={None}", p =>
                Curve.Svensson(p["beta0"], p["beta1"], p["beta2"], p["beta3"], p["tau1"], SecondDecay(p))
            ),
        ];

    public static Curve Read(Context context)
    {
        string text = context.Flags.Text("curve")
            ?? throw new InvalidInputException("This model needs --curve, such as --curve flat:rate=0.03 or a table file, or --quotes.");
        return text == Samples.Word || Specification.IsFile(text) ? FromFile(context, text) : FromFormula(context, text);
    }

    private static Curve FromFormula(Context context, string text)
    {
        static Entry<Curve> CurveOf(Entry<Model> model) =>
            new(model.Name, model.Declaration, terms =>
                model.Create(terms).InitialCurve
                ?? throw new InvalidInputException("This model has no formula for its curve. Use vasicek or cir.")
            );
        context.Flags.RefuseAny(["curve-"], "is for a curve file. Leave it out.");
        var (terms, entry) = Specification.Parse(text, "curve", [.. Formulas, .. ModelCatalogue.Standalone.Select(CurveOf)]);
        context.Record["curve"] = terms.ToString();
        return terms.Create(entry.Create, context);
    }

    private static Curve FromFile(Context context, string text)
    {
        var flags = context.Flags;
        var run = context.Record;
        var file = LayoutFlags.Curve;
        var options = MaturityFlags.Read(flags, file.Prefix) with
        {
            MaturityColumn = flags.Given("curve-maturity-column"),
            Layout = file.Read(flags),
            Date = flags.Date("curve-date"),
            Units = flags.Units("curve-units"),
            Kind = flags.Choice<CurveKind>("curve-kind"),
            Compounding = flags.Choice<Compounding>("curve-compounding"),
            DateOrder = flags.Choice<DateOrder>("date-order"),
        };
        if (Samples.AreMeant(text))
        {
            context.Note("The sample curve is made up.");
            options = options with
            {
                Units = options.Units ?? RateUnits.Decimals,
                Compounding = options.Compounding ?? Compounding.Continuous,
            };
        }
        string path = context.Input(text, Samples.Curve);
        var points = file.Reading(() => ReadPoints(path, options, context.Inputs.Date));
        context.Tell(points.Notices.Select(file.Reworded));
        run["curve"] = Path.GetFileName(text);
        run["curve_column"] = options.Column;
        run["curve_date"] = flags.Text("curve-date");
        run["curve_units"] = flags.Text("curve-units");
        run["curve_kind"] = Names.Of(points.Kind);
        run["curve_compounding"] = Names.Of(points.Compounding);
        return file.Reading(points.ToCurve);
    }

    /// <summary>The valuation date stands in for --curve-date, where the file can use it.</summary>
    private static CurvePoints ReadPoints(string path, CurveFileOptions options, DateOnly? today)
    {
        if (today is null || options.Date is not null)
            return CurvePoints.Read(path, options);
        try
        {
            return CurvePoints.Read(path, options with { Date = today });
        }
        catch (InvalidInputException)
        {
            return CurvePoints.Read(path, options);
        }
    }

    /// <summary>Without its last term the curve is Nelson and Siegel's, and any value will do.</summary>
    private static double SecondDecay(Specification terms)
    {
        if (terms.Text("tau2") != None)
            return terms["tau2"];
        return terms["beta3"] == 0 ? terms["tau1"] : throw new InvalidInputException("beta3 is not 0, so it needs tau2.");
    }
}
