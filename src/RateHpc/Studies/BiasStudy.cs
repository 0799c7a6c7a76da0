using System.Diagnostics;

namespace RateHpc;

/// <summary>A price and its error against the reference. Order is fitted over the rows of the same line.</summary>
internal sealed record BiasRow(Recipe Recipe, double Price, MeanEstimate Error, double Seconds, double? Order = null)
{
    /// <summary>Counts the lines of the study from 0.</summary>
    public int Line { get; init; }

    /// <summary>The end of the error's 95% interval that is further from zero.</summary>
    public double? WorstCase => Math.Abs(Error.Mean) + Error.HalfWidth95;
}

/// <summary>The reference is null where each row has its own.</summary>
internal sealed record BiasResult(BiasRow[] Rows, MeanEstimate? Reference);

/// <summary>How the error falls with the time step, or with the maturity step.</summary>
internal static class BiasStudy
{
    /// <summary>How many times finer than the finest row the reference is.</summary>
    private const int ReferenceRefinement = 4;

    /// <summary>Only errors above this many of their standard errors are fitted.</summary>
    private const double ClearOfNoise = 4;

    /// <summary>Errors against the closed form, or where there is none against the best scheme on four times the most steps.</summary>
    public static BiasResult ByTimeStep(Model model, Instrument instrument, List<PricingJob[]> jobs, Execution execution)
    {
        var reference = Reference(model, instrument, [.. jobs.SelectMany(line => line)], execution);
        BiasRow Measure(PricingJob job)
        {
            var (price, seconds) = TimedPrice.Of(job, execution);
            double? error = price.Error is { } own ? Math.Sqrt(own * own + Scalar.Square(reference.Error ?? 0)) : null;
            return new(job.First, price.Mean, new(price.Mean - reference.Mean, error, price.Degrees), seconds);
        }
        IEnumerable<BiasRow> Line(PricingJob[] line, int index) =>
            AsLine(index, Array.ConvertAll(line, Measure), line.Select(job => job.FirstGrid.Coarseness));
        return new([.. jobs.SelectMany(Line)], reference);
    }

    /// <summary>Refuses what is unsound, and simulates nothing.</summary>
    public static List<PricingJob[]> Jobs(Model model, Instrument instrument, List<SimulationOptions[]> lines) =>
        lines.ConvertAll(line => Array.ConvertAll(line, rung => QuietJob(model, instrument, WithPaths(model, rung))));

    /// <summary>
    /// Errors against Simpson's rule on a quarter of the shortest maturity step, on the same time steps and increments, so that the
    /// time step's error cancels.
    /// </summary>
    public static BiasResult ByMaturityStep(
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
        IEnumerable<BiasRow> Line(Quadrature rule, int index) =>
            AsLine(index, Array.ConvertAll(maturitySteps, step => Measure(rule, step)), maturitySteps);
        return new([.. rules.SelectMany(Line)], Reference: null);
    }

    private static MeanEstimate Reference(Model model, Instrument instrument, PricingJob[] jobs, Execution execution)
    {
        if (model.Formulas.Value(instrument.Product) is { } exact)
            return new(exact, 0, 0);
        bool movesNodes = jobs.DistinctBy(job => job.Options.MaturityStep).Skip(1).Any();
        var finest = new SimulationOptions
        {
            Scheme = model.BestScheme(forPrices: true),
            Steps = ReferenceRefinement * jobs.Max(job => job.Options.Steps),
            MaturityStep = movesNodes ? jobs.Min(job => StepLadder.NodesOfReference(job.First.Method)) : null,
            Paths = jobs.Max(job => job.Options.Paths),
            Seed = ~jobs[0].Options.Seed,
        };
        var job = QuietJob(model, instrument, finest);
        return job.Plan(job.First).Estimate(execution)[0].Price;
    }

    /// <summary>With as little noise as the scheme allows, unless the options say otherwise.</summary>
    private static PricingJob QuietJob(Model model, Instrument instrument, SimulationOptions options)
    {
        var scheme = model.Spec(options.Scheme);
        var variance = scheme.TakesIncrements ? VarianceReduction.Antithetic : VarianceReduction.None;
        if (scheme.CanChangeMeasure && instrument.Product.IsLinear)
            variance |= VarianceReduction.MeasureChange;
        var sampler = options.Sampler == Sampler.Auto && scheme.TakesIncrements ? Sampler.Sobol : options.Sampler;
        return new(model, [instrument], options with { Variance = options.Variance ?? variance, Sampler = sampler });
    }

    private static SimulationOptions WithPaths(Model model, SimulationOptions options) =>
        options with { Paths = options.Paths ?? (model.Schemes[0].MovesCurve ? 1 << 14 : 1 << 18) };

    private static IEnumerable<BiasRow> AsLine(int index, BiasRow[] rows, IEnumerable<double> steps)
    {
        var points = steps.Zip(rows, (step, row) => (Step: step, Size: Math.Abs(row.Error.Mean), Noise: row.Error.Error));
        var clear = points.Where(point => point.Size > ClearOfNoise * point.Noise);
        double? order = LogSlope.Of(clear.Select(point => (point.Step, point.Size)));
        return rows.Select(row => row with { Line = index, Order = order });
    }
}
