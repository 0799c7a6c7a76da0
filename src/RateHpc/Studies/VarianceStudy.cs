namespace RateHpc;

/// <summary>The ratios are plain Monte Carlo's variance over this method's, at equal paths and at equal time.</summary>
internal sealed record VarianceRow(Recipe Recipe, MeanEstimate Price, double Seconds)
{
    /// <summary>Of one draw.</summary>
    public double? Deviation => Price.Error * Math.Sqrt(Recipe.Layout.Draws);

    public double? VarianceRatio { get; init; }

    public double? Efficiency { get; init; }

    public MeanEstimate? MirrorCorrelation { get; init; }

    public MeanEstimate? ControlCorrelation { get; init; }
}

/// <summary>
/// A method's gain over plain Monte Carlo at equal time, with the variances and the times summed over several schemes (Andersen's equation
/// 37). His tables sum deviations instead, at equal draws.
/// </summary>
internal sealed record PooledEfficiency(Recipe Recipe, double? ByVariance, double? ByDeviation);

/// <summary>Every variance reduction that is sound for a model and scheme, on the same steps and paths.</summary>
internal static class VarianceStudy
{
    public const int DefaultSteps = 32;

    private const VarianceReduction Mirror = VarianceReduction.Antithetic;
    private const VarianceReduction Control = VarianceReduction.Control;
    private const VarianceReduction Steer = VarianceReduction.MeasureChange;

    /// <summary>Runs the <see cref="Jobs"/> of one scheme and number of steps.</summary>
    public static List<VarianceRow> Of(List<PricingJob> jobs, Execution execution)
    {
        var rows = jobs.ConvertAll(job => Measure(job, execution));
        var plain = rows[0];
        return rows.ConvertAll(row =>
        {
            double? ratio = row.Price.Error > 0 ? plain.Price.Error * plain.Price.Error / (row.Price.Error * row.Price.Error) : null;
            return row with { VarianceRatio = ratio, Efficiency = ratio * (plain.Seconds / row.Seconds) };
        });
    }

    /// <summary>One for each method, with plain Monte Carlo first. It refuses what is unsound, and simulates nothing.</summary>
    public static List<PricingJob> Jobs(Model model, Instrument instrument, SimulationOptions options)
    {
        var scheme = options.Scheme == Scheme.Auto ? DefaultScheme(model) : model.Spec(options.Scheme);
        options = options with { Scheme = scheme.Name, Steps = options.Steps ?? DefaultSteps, Paths = options.Paths ?? 1 << 18 };
        bool canSteer = scheme.CanChangeMeasure && !instrument.Product.NeedsRiskNeutralPaths;
        (Sampler Sampler, VarianceReduction Variance, bool IsSound)[] methods =
        [
            (Sampler.Pseudo, VarianceReduction.None, true),
            (Sampler.Pseudo, Mirror, true),
            (Sampler.Pseudo, Control, !scheme.IsDirect),
            (Sampler.Pseudo, Mirror | Control, !scheme.IsDirect),
            (Sampler.Pseudo, Steer, canSteer),
            (Sampler.Pseudo, Mirror | Steer, canSteer),
            (Sampler.Pseudo, VarianceReduction.Hedge, scheme.CanHedge),
            (Sampler.Pseudo, Mirror | VarianceReduction.Hedge, scheme.CanHedge),
            (Sampler.Sobol, VarianceReduction.None, true),
            (Sampler.Sobol, canSteer ? Mirror | Steer : Mirror, true),
            (Sampler.Sobol, Control, !scheme.IsDirect),
            (Sampler.Sobol, Steer, canSteer),
        ];
        return
        [
            .. from method in methods
            where method.IsSound
            select new PricingJob(model, [instrument], options with { Sampler = method.Sampler, Variance = method.Variance }),
        ];
    }

    /// <summary>For each number of steps and each method, over the schemes that have that method.</summary>
    public static List<PooledEfficiency> Pooled(List<VarianceRow> rows)
    {
        PooledEfficiency Pool(IEnumerable<VarianceRow> method)
        {
            VarianceRow[] own = [.. method];
            var plain = Array.ConvertAll(own, row => rows.Find(other => GridOf(other.Recipe) == GridOf(row.Recipe))!);
            double? Gain(Func<VarianceRow, double?> noise, Func<VarianceRow, double> time) =>
                own.Sum(noise) > 0 ? plain.Sum(noise) * plain.Sum(time) / (own.Sum(noise) * own.Sum(time)) : null;
            return new(
                own[0].Recipe,
                Gain(row => row.Price.Error * row.Price.Error, row => row.Seconds),
                Gain(row => row.Deviation, row => row.Seconds / row.Recipe.Layout.Draws)
            );
        }
        return [.. rows.GroupBy(row => (row.Recipe.Steps, row.Recipe.Sampler, row.Recipe.Variance)).Select(Pool)];
    }

    /// <summary>What the methods that are compared have in common.</summary>
    public static (Scheme Scheme, int Steps) GridOf(Recipe recipe) => (recipe.Scheme.Name, recipe.Steps);

    /// <summary>The correlations explain the gain on independent draws, and not that on Sobol points.</summary>
    private static VarianceRow Measure(PricingJob job, Execution execution)
    {
        var recipe = job.First;
        var (price, seconds) = TimedPrice.Of(job, execution);
        return new(recipe, price, seconds)
        {
            MirrorCorrelation = recipe.IsIndependent && recipe.Uses(Mirror) ? Correlations.OfMirrors(job, execution) : null,
            ControlCorrelation = recipe.IsIndependent && recipe.Uses(Control) ? Correlations.OfControl(job, execution) : null,
        };
    }

    /// <summary>A scheme that can change the measure, unless the model is priced by splitting, as its Taylor steps may explode.</summary>
    private static SchemeSpec DefaultScheme(Model model) =>
        model.BestScheme(forPrices: true) == Scheme.Split
            ? model.Spec(Scheme.Split)
            : SchemeChoice.FirstSound(model, Scheme.Taylor2, Scheme.Euler, Scheme.Exact)!;
}
