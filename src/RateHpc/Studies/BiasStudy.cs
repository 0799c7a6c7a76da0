using System.Diagnostics;

namespace RateHpc;

/// <summary>A price and its error against the reference. Order is fitted over the rows of the same scheme or quadrature rule.</summary>
internal sealed record BiasRow(Recipe Recipe, double Price, MeanEstimate Error, double Seconds, double? Order = null);

/// <summary>How the error falls with the time step, or with the maturity step.</summary>
internal static class BiasStudy
{
    /// <summary>How many times finer than the finest row the reference is.</summary>
    private const int ReferenceRefinement = 4;

    /// <summary>Only errors above this many of their standard errors are fitted.</summary>
    private const double ClearOfNoise = 4;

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
        options = WithPaths(model, options);
        var finest = new SimulationOptions
        {
            Scheme = model.BestScheme(forPrices: true),
            Steps = ReferenceRefinement * steps.Max(),
            Paths = options.Paths,
            Seed = ~options.Seed,
        };
        double? exact = model.Formulas.Value(instrument.Product);
        var reference = exact is null ? QuietPrice(model, instrument, finest, execution).Price : new(exact.Value, 0, 0);
        BiasRow Measure(Scheme scheme, int count)
        {
            // A first, small run compiles the kernels, so that the clock sees the work alone.
            QuietPrice(model, instrument, options with { Scheme = scheme, Steps = count, Paths = 1024, Replicates = null }, execution);
            var clock = Stopwatch.StartNew();
            var (recipe, price) = QuietPrice(model, instrument, options with { Scheme = scheme, Steps = count }, execution);
            double? error = price.Error is { } own ? Math.Sqrt(own * own + Scalar.Square(reference.Error ?? 0)) : null;
            return new(recipe, price.Mean, new(price.Mean - reference.Mean, error, price.Degrees), clock.Elapsed.TotalSeconds);
        }
        var rows = new List<BiasRow>();
        foreach (var scheme in schemes)
        {
            var counts = steps.Where(count => scheme != Scheme.Richardson || count % 2 == 0);
            rows.AddRange(WithOrder([.. counts.Select(count => Measure(scheme, count))], row => 1.0 / row.Recipe.Steps));
        }
        return [.. rows];
    }

    /// <summary>
    /// Errors against Simpson's rule on a quarter of the shortest maturity step, on the same time steps and increments, so that the
    /// time step's error cancels.
    /// </summary>
    public static BiasRow[] ByMaturityStep(
        Model model,
        Instrument instrument,
        SimulationOptions options,
        Quadrature[] rules,
        double[] maturitySteps,
        Execution execution
    )
    {
        options = WithPaths(model, options) with { Variance = options.Variance ?? VarianceReduction.Antithetic };
        BiasRow Measure(Quadrature rule, double step)
        {
            var job = new PricingJob(model, [instrument], options with { Quadrature = rule, MaturityStep = step });
            var clock = Stopwatch.StartNew();
            var prices = job.Plan(job.First).Estimate(execution);
            double seconds = clock.Elapsed.TotalSeconds;
            var finest = job.First.Method with { Quadrature = Quadrature.Simpson, MaturityStep = maturitySteps.Min() / ReferenceRefinement };
            var error = job.PlanDifference(job.First, finest, refinement: 1).Changes(prices, execution)[0];
            return new(job.First, prices[0].Price.Mean, error, seconds);
        }
        var rows = new List<BiasRow>();
        foreach (var rule in rules)
            rows.AddRange(WithOrder(Array.ConvertAll(maturitySteps, step => Measure(rule, step)), row => row.Recipe.Method.MaturityStep));
        return [.. rows];
    }

    /// <summary>With as little noise as the scheme allows, unless the options say otherwise.</summary>
    private static (Recipe Recipe, MeanEstimate Price) QuietPrice(
        Model model,
        Instrument instrument,
        SimulationOptions options,
        Execution execution
    )
    {
        var scheme = model.Spec(options.Scheme);
        var variance = scheme.TakesIncrements ? VarianceReduction.Antithetic : VarianceReduction.None;
        if (scheme.CanChangeMeasure && instrument.Product.IsLinear)
            variance |= VarianceReduction.MeasureChange;
        var sampler = options.Sampler == Sampler.Auto && scheme.TakesIncrements ? Sampler.Sobol : options.Sampler;
        var job = new PricingJob(model, [instrument], options with { Variance = options.Variance ?? variance, Sampler = sampler });
        return (job.First, job.Plan(job.First).Estimate(execution)[0].Price);
    }

    private static SimulationOptions WithPaths(Model model, SimulationOptions options) =>
        options with { Paths = options.Paths ?? (model.Schemes[0].MovesCurve ? 1 << 14 : 1 << 18) };

    private static IEnumerable<BiasRow> WithOrder(BiasRow[] rows, Func<BiasRow, double> step)
    {
        var clear = rows.Where(row => Math.Abs(row.Error.Mean) > ClearOfNoise * row.Error.Error);
        double? order = LogSlope.Of(clear.Select(row => (step(row), Math.Abs(row.Error.Mean))));
        return rows.Select(row => row with { Order = order });
    }
}
