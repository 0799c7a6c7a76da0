namespace RateHpc.Cli;

internal static class CurveCommand
{
    /// <summary>In years, as EIOPA publishes.</summary>
    private const int LongestExtrapolation = 150;

    public static CommandInfo Info =>
        new(
            "curve",
            "Bootstrap curves from quotes, show a curve, or fit a formula to one.",
            "ratehpc curve --quotes sample --at 1Y,5Y,2040-12-31",
            [
                .. SharedFlags.Curve,
                new("at", "LIST", "Years, tenors or dates to show (default: the curve's own points)."),
                new("fit", "NAME", "nelson-siegel, svensson or smith-wilson."),
                new("last-liquid", "YEARS", "Fit no point beyond this maturity."),
                new("ufr", "RATE", "Smith-Wilson: the ultimate forward rate, compounded yearly."),
                new("convergence", "YEARS", "Smith-Wilson: the maturity by which the forward is within 1 bp of it."),
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "quotes,date,curve,at,fit,output,report",
        };

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var shape = flags.Choice<CurveShape>("fit");
        if (shape is null)
            flags.RefuseAny(["last-liquid", "ufr", "convergence"], "is for a fit. Give --fit, or leave it out.");
        if (!context.Inputs.HasCurve)
            throw flags.Missing("quotes or --curve");
        double[]? times = flags
            .Given("at")
            ?.Split(',', StringSplitOptions.TrimEntries)
            .Select(item => TimeOf(context, item))
            .Distinct()
            .ToArray();
        var result = shape is { } formula ? Fitted(context, formula, times) : Shown(context, times);
        return new(() => result);
    }

    /// <summary>Without a date a tenor is its years.</summary>
    private static double TimeOf(Context context, string item)
    {
        double? undated = context.Inputs.Date is null ? CommandFlags.ParseYears(item) : null;
        return Require.Years(undated ?? context.Inputs.YearsOf("--at", item), "--at");
    }

    private static Result Shown(Context context, double[]? times)
    {
        if (!context.Flags.Has("quotes"))
            return TableOf(context, [new("curve", context.Inputs.Curve)], times);
        var market = context.Inputs.Market;
        int quotes = market.Curves.Values.Sum(curve => curve.Nodes.Length);
        double worst = Math.Max(1e-12, 1e4 * market.RepricingError);
        return TableOf(context, [.. market.Curves], times) with
        {
            Summary = new() { ["quotes"] = quotes, ["worst_repricing_error"] = market.RepricingError },
            Verdicts = [new($"{Names.Counted(quotes, "quote")} of {market.Date:O}, each repriced to within {worst:0e0} bp.", [])],
        };
    }

    private static Result Fitted(Context context, CurveShape shape, double[]? times)
    {
        var flags = context.Flags;
        var options = new CurveFitOptions
        {
            LastLiquid = flags.Years("last-liquid"),
            Ufr = flags.Number("ufr"),
            Convergence = flags.Years("convergence"),
        };
        var source = context.Inputs.Curve;
        var fit = CurveFitter.Run(source, shape, options);
        context.Tell(fit.Notices);
        context.Record["fit"] = Names.Of(shape);
        string whose = flags.Has("quotes") ? $" of {context.Inputs.Market.DiscountName}" : "";
        var summary = new JsonObject(fit.Parameters.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)))
        {
            ["points"] = fit.Maturities.Count,
            ["rms_bp"] = 1e4 * fit.RmsError,
            ["max_bp"] = 1e4 * fit.LargestError,
            ["curve"] =
                shape == CurveShape.SmithWilson
                    ? null
                    : $"svensson:{string.Join(',', fit.Parameters.Select(pair => $"{pair.Key}={pair.Value}"))}",
        };
        string lead = $"{Names.Of(shape)} on {Names.Counted(fit.Maturities.Count, "point")}{whose}: its zero rates miss by "
            + $"{1e4 * fit.RmsError:F2} bp (root mean square), and at most {1e4 * fit.LargestError:F2} bp.";
        return TableOf(context, [new(Names.Of(shape), fit.Curve)], times ?? PointsFor(source, fit, shape)) with
        {
            Summary = summary,
            Verdicts = [new(lead, [string.Join(", ", fit.Parameters.Select(Described)) + "."])],
            Charts = () => CurveCharts.Fitted(source, fit),
        };
    }

    private static string Described(KeyValuePair<string, double> parameter)
    {
        bool isRate = parameter.Key == "ufr" || parameter.Key.StartsWith("beta", StringComparison.Ordinal);
        return $"{parameter.Key} {(isRate ? Digits.Percent(parameter.Value) : Digits.Significant(parameter.Value, 6))}";
    }

    /// <summary>Smith-Wilson is wanted for its long end, so it goes on by whole years.</summary>
    private static double[] PointsFor(Curve source, CurveFit fit, CurveShape shape)
    {
        double[] own = CurveFitter.PointsOf(source);
        if (shape != CurveShape.SmithWilson)
            return own;
        var later = Enumerable
            .Range(1, LongestExtrapolation)
            .Select(years => (double)years)
            .Where(years => years > fit.Maturities[^1] + 0.5);
        return [.. fit.Maturities, .. later];
    }

    private static Result TableOf(Context context, KeyValuePair<string, Curve>[] curves, double[]? times)
    {
        var rows = CurveRows.Of(curves, context.Inputs.Date, times);
        return new(CurveRows.Table(rows))
        {
            Shown = ["curve", "date", "maturity", "discount", "zero_pct", "forward_pct"],
            ReportsAllRows = true,
            Legend = ["Rates are continuously compounded, and forward is that of the days after the maturity."],
            Charts = () => CurveCharts.Of(curves),
        };
    }
}
