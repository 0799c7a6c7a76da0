using System.Diagnostics;

namespace RateHpc;

/// <summary>A price and its error against the reference. Order is fitted over the rows of the same scheme or quadrature rule.</summary>
internal sealed record BiasRow(Recipe Recipe, double Price, MeanEstimate Error, double Seconds, double? Order = null);

/// <summary>How the error falls with the time step, or with the maturity step.</summary>
internal static class BiasStudy
{
    /// <summary>Errors against the closed form, or where there is none against the best scheme on four times the most steps.</summary>
    public static BiasRow[] ByTimeStep(
        Model model,
        Instrument instrument,
        SimulationOptions options,
        Scheme[] schemes,
        int[] steps,
        Execution execution
    )
    {
        options = Quiet(model, options);
        MeanEstimate Price(SimulationOptions settings, out Recipe recipe)
        {
            var spec = model.Spec(settings.Scheme);
            var variance = spec.TakesIncrements ? VarianceReduction.Antithetic : VarianceReduction.None;
            if (spec.CanChangeMeasure && instrument.Product.IsLinear)
                variance |= VarianceReduction.MeasureChange;
            var sampler = settings.Sampler == Sampler.Auto && spec.TakesIncrements ? Sampler.Sobol : settings.Sampler;
            var job = new PricingJob(model, [instrument], settings with { Variance = settings.Variance ?? variance, Sampler = sampler });
            return job.Plan(recipe = job.First).Estimate(execution)[0].Price;
        }
        var reference = model.Formulas.Value(instrument.Product) is { } exact
            ? new MeanEstimate(exact, 0, 0)
            : Price(
                new()
                {
                    Scheme = model.BestScheme(forPrices: true),
                    Steps = 4 * steps.Max(),
                    Paths = options.Paths,
                    Seed = ~options.Seed,
                },
                out _
            );
        return
        [
            .. schemes.SelectMany(scheme =>
                WithOrder(
                    steps
                        .Where(count => scheme != Scheme.Richardson || count % 2 == 0)
                        .Select(count =>
                        {
                            // A first, small run compiles the kernels, so that the clock sees the work alone.
                            Price(options with { Scheme = scheme, Steps = 2, Paths = 1024, Replicates = null }, out _);
                            var clock = Stopwatch.StartNew();
                            var (price, error, degrees) = Price(options with { Scheme = scheme, Steps = count }, out var recipe);
                            return new BiasRow(
                                recipe,
                                price,
                                new(
                                    price - reference.Mean,
                                    error is { } own ? Math.Sqrt(own * own + Scalar.Square(reference.Error ?? 0)) : null,
                                    degrees
                                ),
                                clock.Elapsed.TotalSeconds
                            );
                        }),
                    row => 1.0 / row.Recipe.Steps
                )
            ),
        ];
    }

    /// <summary>Errors against Simpson's rule on a quarter of the shortest maturity step, on the same time steps and increments, so that the time step's error cancels.</summary>
    public static BiasRow[] ByMaturityStep(
        Model model,
        Instrument instrument,
        SimulationOptions options,
        Quadrature[] rules,
        double[] maturitySteps,
        Execution execution
    ) =>
        [
            .. rules.SelectMany(rule =>
                WithOrder(
                    maturitySteps.Select(step =>
                    {
                        var settings = Quiet(model, options) with
                        {
                            Quadrature = rule,
                            MaturityStep = step,
                            Variance = options.Variance ?? VarianceReduction.Antithetic,
                        };
                        var job = new PricingJob(model, [instrument], settings);
                        var clock = Stopwatch.StartNew();
                        var prices = job.Plan(job.First).Estimate(execution);
                        double seconds = clock.Elapsed.TotalSeconds;
                        var difference = job.PlanDifference(
                            job.First,
                            job.First.Method with
                            {
                                Quadrature = Quadrature.Simpson,
                                MaturityStep = maturitySteps.Min() / 4,
                            },
                            1
                        );
                        return new BiasRow(
                            job.First,
                            prices[0].Price.Mean,
                            difference.Changes(prices, execution)[0],
                            seconds
                        );
                    }),
                    row => row.Recipe.Method.MaturityStep
                )
            ),
        ];

    private static SimulationOptions Quiet(Model model, SimulationOptions options) =>
        options with
        {
            Paths = options.Paths ?? (model.Schemes[0].MovesCurve ? 1 << 14 : 1 << 18),
        };

    /// <summary>Only errors that stand clear of their noise are fitted.</summary>
    private static IEnumerable<BiasRow> WithOrder(IEnumerable<BiasRow> lazyRows, Func<BiasRow, double> step)
    {
        BiasRow[] rows = [.. lazyRows];
        double? order = LogSlope.Of(
            rows.Where(row => Math.Abs(row.Error.Mean) > 4 * row.Error.Error).Select(row => (step(row), Math.Abs(row.Error.Mean)))
        );
        return rows.Select(row => row with { Order = order });
    }
}
