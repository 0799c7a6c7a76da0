using System.Diagnostics;

namespace RateHpc.Benchmarks;

internal static class WarmTimer
{
    /// <summary>Long enough for the runtime to optimise the code, which on one core it puts off for some seconds.</summary>
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(8);

    /// <summary>
    /// A line of the name, the best seconds, and what the job found. A short job more often meets a quiet machine, so one that is compared
    /// with a longer one is timed in batches that are as long.
    /// </summary>
    public static void Print(string name, Func<string> job, int batch = 1)
    {
        var best = TimeSpan.MaxValue;
        string found = "";
        var clock = Stopwatch.StartNew();
        for (int run = 0; run < 3 || clock.Elapsed < Duration; run++)
        {
            var start = clock.Elapsed;
            for (int repeat = 0; repeat < batch; repeat++)
                found = job();
            best = TimeSpan.FromTicks(Math.Min(best.Ticks, (clock.Elapsed - start).Ticks));
        }
        Console.WriteLine($"{name} {best.TotalSeconds / batch:F6} {found}");
    }
}
