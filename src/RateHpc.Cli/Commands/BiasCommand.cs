namespace RateHpc.Cli;

internal static class BiasCommand
{
    public static CommandInfo Info =>
        new(
            "study bias",
            "Error, time and fitted order by scheme and steps, or by quadrature and maturity step.",
            "ratehpc study bias --model cir:r0=0.06,kappa=0.4,theta=0.1,sigma=0.1 --instrument zcb:maturity=2 --scheme euler,taylor2,richardson --steps 8,16,32,64",
            [.. SharedFlags.Model, SharedFlags.Instrument, .. SharedFlags.Sampling, .. SharedFlags.Stepping, .. SharedFlags.Common],
            Plan
        );

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var run = context.Record;
        bool byMaturity = $"{flags.Text("quadrature")}{flags.Text("maturity-step")}".Contains(',', StringComparison.Ordinal);
        var options = SimulationFlags.Read(
            byMaturity ? flags.Without("quadrature", "maturity-step") : flags.Without("scheme", "steps")
        );
        int[] steps = flags.Each("steps", "8,16,32,64", one => one.Int("steps"));
        var named = flags.Text("scheme") is null or "auto" ? null : flags.Each("scheme", "", one => one.Choice<Scheme>("scheme"));
        var rules = flags.Each("quadrature", "rectangle,trapezoid,simpson", one => one.Choice<Quadrature>("quadrature"));
        double[] maturitySteps = flags.Each("maturity-step", "1,0.5,0.25,0.125", one => one.Number("maturity-step"));
        var instrument = InstrumentCatalogue.One(context);
        var model = ModelCatalogue.Read(context);
        bool anyHasBias = model.Schemes.Any(scheme => scheme.HasBias);
        bool IsWorthStudying(SchemeSpec scheme) => scheme is { IsSound: true, IsDirect: false } && (scheme.HasBias || !anyHasBias);
        Scheme[] schemes = named ?? [.. model.Schemes.Where(IsWorthStudying).Select(scheme => scheme.Name).Order()];
        if (!byMaturity && schemes.Contains(Scheme.Richardson) && steps.All(count => count % 2 == 1))
            throw new InvalidInputException("richardson needs even numbers of steps.");
        foreach (var scheme in byMaturity ? [options.Scheme] : schemes)
            _ = new PricingJob(model, [instrument], options with { Scheme = scheme });
        return new(() =>
        {
            var rows = byMaturity
                ? BiasStudy.ByMaturityStep(
                    model,
                    instrument,
                    options with
                    {
                        Steps = options.Steps ?? 16,
                    },
                    rules,
                    maturitySteps,
                    context.Execution
                )
                : BiasStudy.ByTimeStep(model, instrument, options, schemes, steps, context.Execution);
            RunRecord.AddRecipe(run, rows[0].Recipe, byMaturity ? ["quadrature", "maturity_step"] : ["scheme", "steps"]);
            bool onCurve = rows[0].Recipe.Scheme.HasMaturityGrid;
            double? exact = model.Formulas.Value(instrument.Product);
            var table = new TableBuilder<BiasRow>(rows)
                .Text("scheme", row => Names.Of(row.Recipe.Scheme.Name))
                .Count("steps", row => row.Recipe.Steps)
                .Text("quadrature", row => onCurve ? Names.Of(row.Recipe.Method.Quadrature) : null)
                .Real("maturity_step", row => onCurve ? row.Recipe.Method.MaturityStep : null)
                .Real("price", row => row.Price)
                .Real("error", row => row.Error.Mean)
                .Real("std_error", row => row.Error.Error)
                .Real("lower", row => row.Error.Mean - row.Error.HalfWidth95)
                .Real("upper", row => row.Error.Mean + row.Error.HalfWidth95)
                .Real("seconds", row => row.Seconds)
                .Real("order", row => row.Order)
                .Build();
            string reference =
                byMaturity ? "Simpson's rule on far closer nodes, with the same time steps and increments"
                : exact is null ? "the best scheme on four times the most steps"
                : $"the closed form, {exact:G12}";
            return new(table)
            {
                Summary = new() { ["exact"] = exact, ["reference"] = reference },
                Headlines =
                [
                    $"Errors are against {reference}; lower and upper bound them at 95%. The order is fitted to those that stand clear of their noise.",
                ],
                Shown =
                [
                    byMaturity ? "quadrature" : "scheme",
                    byMaturity ? "maturity_step" : "steps",
                    "error",
                    "std_error",
                    "lower",
                    "upper",
                    "seconds",
                    "order",
                ],
                Charts = () => StudyCharts.Bias(rows, byMaturity),
            };
        });
    }
}
