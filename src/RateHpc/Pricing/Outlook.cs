using System.Diagnostics;

namespace RateHpc;

/// <summary>
/// Tells a listener when a tolerance will take long. It reads the clock, so nothing that it finds may reach the result: its own trial
/// runs are thrown away.
/// </summary>
internal sealed class Outlook(PricingJob job, Execution execution)
{
    private const double LongSeconds = 60;
    private const double FewSeconds = 5;

    /// <summary>In steps of a one-factor model: work that no machine needs a minute for, and that of the run that is timed.</summary>
    private const double SurelyQuick = 1L << 33;
    private const double TimedWork = 1 << 26;

    /// <summary>A run this many times smaller comes first. It compiles the kernels, and shows how fast the error falls.</summary>
    private const int Smaller = 16;
    private const double SlowestRate = 0.5;

    /// <summary>The listener is told again only if the time has grown this many times.</summary>
    private const double WorthRepeating = 10;

    /// <summary>Early pilots know little of the steps, so pilots that have not settled them are waited for this long.</summary>
    private const double PatientSeconds = 2;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<TriedSteps> _tried = [];
    private Timing? _timing;
    private double _toldSeconds;

    public void After(Pilot pilot)
    {
        _tried.Add(new(pilot.WorkPerPath, pilot.Readings.MaxBy(reading => reading.InTime.Bound)!.InTime));
        if (_toldSeconds > 0 || _clock.Elapsed.TotalSeconds < PatientSeconds)
            return;
        double halfWidth = pilot.Readings.Max(reading => reading.Price.HalfWidth95!.Value);
        After(pilot.Recipe with { Paths = pilot.Paths }, halfWidth, job.LeastPaths(pilot.Recipe), pilot.Readings.Max(reading => reading.Gap));
    }

    /// <summary>
    /// After a run of the recipe that left this half-width, too wide for the tolerance. A duality gap that is wider still soon ends the run.
    /// </summary>
    public void After(Recipe recipe, double halfWidth, double pathsForTail, double gap)
    {
        if (execution.Listener is not { } listener || job.Options.Tolerance is not { } tolerance || gap >= tolerance)
            return;
        var cost = new CostModel(_tried, recipe.Paths, halfWidth, RateAtWorst(recipe)) { PathsForTail = pathsForTail };
        if (cost.Work(tolerance) < SurelyQuick)
            return;
        var timing = _timing ??= Time(recipe);
        cost = cost with { Rate = timing.Rate };
        if (timing.Paths > cost.Paths)
            cost = cost with { Paths = timing.Paths, HalfWidth = timing.HalfWidth };
        double seconds = timing.SecondsPerWork * cost.Work(tolerance);
        if (!(seconds > Math.Max(LongSeconds, WorthRepeating * _toldSeconds)))
            return;
        _toldSeconds = seconds;
        listener(NoticeOf(tolerance, seconds, cost.ToleranceFor(FewSeconds / timing.SecondsPerWork)));
    }

    internal static string Duration(double seconds) =>
        seconds switch
        {
            < 2 * 3600 => Names.Counted((long)Math.Round(seconds / 60), "minute"),
            < 2 * 86_400 => Names.Counted((long)Math.Round(seconds / 3600), "hour"),
            < 1000 * 86_400 => Names.Counted((long)Math.Round(seconds / 86_400), "day"),
            _ => Names.Counted((long)Math.Round(seconds / 86_400 / 365), "year"),
        };

    private static Notice NoticeOf(double tolerance, double seconds, double? looser)
    {
        string time = Invariant($"A tolerance of {tolerance:0.##e0} needs about {Duration(seconds)} here.");
        string quick = looser is null ? "" : Invariant($" A few seconds would give {looser:0e0}.");
        return Notice.Note(NoticeKind.LongRun, $"{time}{quick} The run goes on, within its limit on paths.");
    }

    private static double RateAtWorst(Recipe recipe) => recipe.Scheme.Factors > 0 ? SlowestRate : recipe.ErrorRate;

    private Timing Time(Recipe recipe)
    {
        double workPerPath = job.Plan(recipe).WorkPerPath;
        long least = (long)Smaller * Recipe.DefaultReplicates * recipe.Mirrors;
        long paths = Math.Max(least, 1L << (int)long.Log2(1 + (long)(TimedWork * execution.Threads / workPerPath)));
        double HalfWidth(PricingPlan plan) => plan.Estimate(execution.Silent).Max(price => price.Price.HalfWidth95!.Value);
        double before = HalfWidth(job.Plan(recipe.AsPilot(paths / Smaller)));
        var plan = job.Plan(recipe.AsPilot(paths));
        var clock = Stopwatch.StartNew();
        double halfWidth = HalfWidth(plan);
        double seconds = clock.Elapsed.TotalSeconds;
        double seen = halfWidth > 0 ? Scalar.Log(before / halfWidth) / Scalar.Log(Smaller) : SlowestRate;
        double rate = Math.Clamp(seen, RateAtWorst(recipe), recipe.ErrorRate);
        return new(paths, halfWidth, rate, seconds / (paths * workPerPath));
    }

    private sealed record Timing(long Paths, double HalfWidth, double Rate, double SecondsPerWork);
}
