using System.Diagnostics;

namespace RateHpc;

/// <summary>The price of a job's one instrument by its first recipe, and the seconds that it took.</summary>
internal readonly record struct TimedPrice(MeanEstimate Price, double Seconds)
{
    private const long WarmUpPaths = 2048;

    /// <summary>A run shorter than this, in seconds, is timed several times, and the least counts.</summary>
    private const double Brief = 0.005;
    private const int Repeats = 2;

    /// <summary>A study has many jobs, so a refusal names the one at fault.</summary>
    public static TimedPrice Of(PricingJob job, Execution execution)
    {
        string row = $"{Names.Of(job.First.Scheme.Name)} on {Names.Counted(job.First.Steps, "step")}";
        return InvalidInputException.Within(row, () => Best(job, execution));
    }

    private static TimedPrice Best(PricingJob job, Execution execution)
    {
        // A first, small run compiles the kernels and starts the threads, so that the clock sees the work alone.
        Once(job, job.First with { Paths = Math.Min(WarmUpPaths, job.First.Paths), Replicates = 1 }, execution);
        var best = Once(job, job.First, execution);
        for (int repeat = 0; repeat < Repeats && best.Seconds < Brief; repeat++)
            best = best with { Seconds = Math.Min(best.Seconds, Once(job, job.First, execution).Seconds) };
        return best;
    }

    private static TimedPrice Once(PricingJob job, Recipe recipe, Execution execution)
    {
        var clock = Stopwatch.StartNew();
        var price = job.Plan(recipe).Estimate(execution)[0].Price;
        return new(price, clock.Elapsed.TotalSeconds);
    }
}
