using System.Diagnostics;

namespace RateHpc;

/// <summary>Equal bins that span the sample, with the simulated and the exact probability of each.</summary>
internal sealed record Histogram(double Low, double Width, double[] Simulated, double[] Exact)
{
    public double SquaredError => Simulated.Zip(Exact, (a, b) => Scalar.Square(a - b)).Sum();
}

/// <summary>A simulated sample against the exact law. Bounds are at <see cref="DistributionStudy.Levels"/>.</summary>
internal sealed record DistributionRow(
    Recipe Recipe,
    double Mean,
    double Deviation,
    double[] Bounds,
    Histogram Histogram,
    double Ks,
    double? KsPValue
)
{
    public required double Horizon { get; init; }

    public required Law Law { get; init; }

    /// <summary>Of the simulation alone.</summary>
    public required double Seconds { get; init; }
}

/// <summary>The simulated rate at a horizon against its exact law (the 2024 problem set).</summary>
internal static class DistributionStudy
{
    private const long WarmUpDraws = 1024;

    /// <summary>The ends of the two-sided interval, then the one-sided lower and upper bounds.</summary>
    public static double[] Levels(double level) => [(1 - level) / 2, (1 + level) / 2, 1 - level, level];

    public static DistributionRow Of(Model model, SimulationOptions options, double horizon, int bins, double level, Execution execution)
    {
        var law = LawOf(model, Require.Years(Require.Positive(horizon), nameof(horizon)));
        var recipe = ScenarioRecipe.For(model, options, steps: 100);
        Require.Within(recipe.Paths, 2, 1 << 24, "paths");
        var scenarios = new Scenarios(model, recipe, horizon, [recipe.Steps], []);
        var (rates, seconds) = TimedRates(scenarios, execution);
        double[] sorted = Sorted.Of(rates);
        double[] shares = new double[(int)Require.Within(bins, 2, 100_000)];
        double n = sorted.Length,
            low = sorted[0],
            width = Math.Max(1e-300, (sorted[^1] - low) / bins),
            mean = sorted.Average();
        foreach (double rate in sorted)
            shares[Math.Min(bins - 1, (int)((rate - low) / width))] += 1 / n;
        var histogram = new Histogram(
            low,
            width,
            shares,
            [.. Enumerable.Range(0, bins).Select(bin => law.Cdf(low + (bin + 1) * width) - law.Cdf(low + bin * width))]
        );
        double ks = Distance(sorted, law.Cdf);
        return new(
            recipe,
            mean,
            Math.Sqrt(sorted.Sum(rate => Scalar.Square(rate - mean)) / (n - 1)),
            Array.ConvertAll(Levels(level), p => Sorted.Quantile(sorted, p)),
            histogram,
            ks,
            recipe.Sampler == Sampler.Sobol || recipe.Mirrors > 1 ? null : Kolmogorov(ks * (Math.Sqrt(n) + 0.12 + 0.11 / Math.Sqrt(n)))
        )
        {
            Horizon = horizon,
            Law = law,
            Seconds = seconds,
        };
    }

    public static Law LawOf(Model model, double horizon) =>
        model.Formulas.LawAt(horizon) is { Deviation: > 0 } law
            ? law
            : throw new InvalidInputException(
                "This model's rate has no known law to compare with. Use vasicek, cir, black-karasinski, gbm, hull-white, g2 or "
                    + "hjm-gaussian, with sigma above zero; or a one-factor that is Gaussian or equals one of these."
            );

    /// <summary>The Kolmogorov-Smirnov distance. Both curves rise, so a stretch whose ends cannot beat the best so far is skipped.</summary>
    public static double Distance(double[] sorted, Func<double, double> cdf)
    {
        double n = sorted.Length,
            best = 0;
        double Visit(int i)
        {
            double p = cdf(sorted[i]);
            best = Math.Max(best, Math.Max((i + 1) / n - p, p - i / n));
            return p;
        }
        var stretches = new Queue<(int From, double Low, int To, double High)>([
            (0, Visit(0), sorted.Length - 1, Visit(sorted.Length - 1)),
        ]);
        while (stretches.TryDequeue(out var stretch))
        {
            var (from, low, to, high) = stretch;
            if (to - from < 2 || Math.Max(to / n - low, high - (from + 1) / n) <= best)
                continue;
            double middle = Visit((from + to) / 2);
            stretches.Enqueue((from, low, (from + to) / 2, middle));
            stretches.Enqueue(((from + to) / 2, middle, to, high));
        }
        return best;
    }

    /// <summary>A first, small run compiles the kernels and starts the threads, so that the clock sees the work alone.</summary>
    private static (double[] Rates, double Seconds) TimedRates(Scenarios scenarios, Execution execution)
    {
        scenarios.Rates(scenarios.With(new(Math.Min(WarmUpDraws, scenarios.Recipe.Layout.Draws), Replicates: 1)), execution.Silent);
        var clock = Stopwatch.StartNew();
        double[] rates = scenarios.Rates(scenarios.Paths, execution)[0];
        return (rates, clock.Elapsed.TotalSeconds);
    }

    private static double Kolmogorov(double x) =>
        x < 0.2 ? 1 : Math.Clamp(Enumerable.Range(1, 100).Sum(k => (k % 2 == 1 ? 2 : -2) * Scalar.Exp(-2 * k * k * x * x)), 0, 1);
}
