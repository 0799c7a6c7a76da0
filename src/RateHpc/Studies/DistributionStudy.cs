using System.Diagnostics;

namespace RateHpc;

/// <summary>Equal bins that span the sample, with the simulated and the exact probability of each.</summary>
internal sealed record Histogram(double Low, double Width, double[] Simulated, double[] Exact)
{
    public double SquaredError => Simulated.Zip(Exact, (a, b) => Scalar.Square(a - b)).Sum();

    public static Histogram Of(double[] sorted, int bins, Law law)
    {
        double low = sorted[0];
        double width = Math.Max(1e-300, (sorted[^1] - low) / bins);
        double[] shares = new double[bins];
        foreach (double rate in sorted)
            shares[Math.Min(bins - 1, (int)((rate - low) / width))] += 1.0 / sorted.Length;
        double ExactShare(int bin) => law.Cdf(low + (bin + 1) * width) - law.Cdf(low + bin * width);
        return new(low, width, shares, [.. Enumerable.Range(0, bins).Select(ExactShare)]);
    }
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
    private const int DefaultSteps = 100;
    private const int MostBins = 100_000;

    /// <summary>Their rates are held in memory and sorted.</summary>
    private const int MostPaths = 1 << 24;

    /// <summary>The ends of the two-sided interval, then the one-sided lower and upper bounds.</summary>
    public static double[] Levels(double level) => [(1 - level) / 2, (1 + level) / 2, 1 - level, level];

    public static DistributionRow Of(Model model, SimulationOptions options, double horizon, int bins, double level, Execution execution)
    {
        var law = LawOf(model, Require.Years(Require.Positive(horizon), nameof(horizon)));
        var recipe = ScenarioRecipe.For(model, options, DefaultSteps);
        Require.Within(recipe.Paths, 2, MostPaths, "paths");
        var scenarios = new Scenarios(model, recipe, horizon, [recipe.Steps], []);
        var (rates, seconds) = TimedRates(scenarios, execution);
        double[] sorted = Sorted.Of(rates);
        var histogram = Histogram.Of(sorted, (int)Require.Within(bins, 2, MostBins), law);
        double mean = sorted.Average();
        double deviation = Math.Sqrt(sorted.Sum(rate => Scalar.Square(rate - mean)) / (sorted.Length - 1));
        double[] bounds = Array.ConvertAll(Levels(level), p => Sorted.Quantile(sorted, p));
        double distance = KolmogorovSmirnov.Distance(sorted, law.Cdf);
        bool arePathsIndependent = recipe.IsIndependent && recipe.Mirrors == 1;
        double? pValue = arePathsIndependent ? KolmogorovSmirnov.PValue(distance, sorted.Length) : null;
        return new(recipe, mean, deviation, bounds, histogram, distance, pValue)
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

    /// <summary>A first, small run compiles the kernels and starts the threads, so that the clock sees the work alone.</summary>
    private static (double[] Rates, double Seconds) TimedRates(Scenarios scenarios, Execution execution)
    {
        scenarios.Rates(scenarios.With(new(Math.Min(WarmUpDraws, scenarios.Recipe.Layout.Draws), Replicates: 1)), execution.Silent);
        var clock = Stopwatch.StartNew();
        double[] rates = scenarios.Rates(scenarios.Paths, execution)[0];
        return (rates, clock.Elapsed.TotalSeconds);
    }
}
