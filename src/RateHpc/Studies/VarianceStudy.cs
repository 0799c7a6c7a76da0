using System.Diagnostics;

namespace RateHpc;

/// <summary>Deviation is that of one draw. The ratios are plain Monte Carlo's variance over this method's, at equal paths and at equal time.</summary>
internal sealed record VarianceRow(
    Recipe Recipe,
    MeanEstimate Price,
    double? Deviation,
    double Seconds,
    double? VarianceRatio,
    double? Efficiency
);

/// <summary>Every variance reduction that is sound for a model and scheme, on the same steps and paths.</summary>
internal static class VarianceStudy
{
    public static List<VarianceRow> Of(Model model, Instrument instrument, SimulationOptions options, Execution execution)
    {
        var scheme = options.Scheme == Scheme.Auto ? DefaultScheme(model) : model.Spec(options.Scheme);
        options = options with { Scheme = scheme.Name, Steps = options.Steps ?? 32, Paths = options.Paths ?? 1 << 18 };
        bool steerable = scheme.CanChangeMeasure;
        const VarianceReduction Mirror = VarianceReduction.Antithetic,
            Control = VarianceReduction.Control,
            Steer = VarianceReduction.MeasureChange;
        VarianceReduction[] WithMirror(VarianceReduction method, bool isSound) => isSound ? [method, Mirror | method] : [];
        VarianceReduction[] methods =
        [
            0,
            Mirror,
            .. WithMirror(Control, !scheme.IsDirect),
            .. WithMirror(Steer, steerable),
            .. WithMirror(VarianceReduction.Hedge, scheme.CanHedge),
        ];
        var rows = new List<VarianceRow>();
        foreach (
            var (sampler, variance) in methods
                .Select(method => (Sampler.Pseudo, method))
                .Append((Sampler.Sobol, VarianceReduction.None))
                .Append((Sampler.Sobol, steerable ? Mirror | Steer : Mirror))
        )
        {
            var job = new PricingJob(model, [instrument], options with { Sampler = sampler, Variance = variance });

            // A first, small run compiles the kernels and starts the threads, so that the clock sees the work alone.
            job.Plan(job.First with { Paths = 1 << 14, Replicates = 1 }).Estimate(execution);
            var clock = Stopwatch.StartNew();
            var price = job.Plan(job.First).Estimate(execution)[0].Price;
            double seconds = clock.Elapsed.TotalSeconds;
            double? plain = rows.Count == 0 ? price.Error : rows[0].Price.Error,
                ratio = price.Error > 0 ? plain * plain / (price.Error * price.Error) : null;
            rows.Add(
                new(
                    job.First,
                    price,
                    price.Error * Math.Sqrt(job.First.Layout.Draws),
                    seconds,
                    ratio,
                    ratio * (rows.Count == 0 ? 1 : rows[0].Seconds / seconds)
                )
            );
        }
        return rows;
    }

    /// <summary>A scheme that can change the measure, unless the model is priced by splitting, as its Taylor steps may explode.</summary>
    private static SchemeSpec DefaultScheme(Model model) =>
        model.BestScheme(forPrices: true) == Scheme.Split
            ? model.Spec(Scheme.Split)
            : SchemeChoice.FirstSound(model, Scheme.Taylor2, Scheme.Euler, Scheme.Exact)!;
}
