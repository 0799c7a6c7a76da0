using System.Diagnostics;

namespace RateHpc.Benchmarks;

internal static class WarmTimer
{
    /// <summary>Long enough for the runtime to optimise the code, which on one core it puts off for some seconds.</summary>
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(8);

    /// <summary>A line of the name, the best seconds, and what the job found.</summary>
    public static void Print(string name, Func<string> job)
    {
        var best = TimeSpan.MaxValue;
        string found = "";
        var clock = Stopwatch.StartNew();
        for (int run = 0; run < 3 || clock.Elapsed < Duration; run++)
        {
            var start = clock.Elapsed;
            found = job();
            best = TimeSpan.FromTicks(Math.Min(best.Ticks, (clock.Elapsed - start).Ticks));
        }
        Console.WriteLine($"{name} {best.TotalSeconds:F6} {found}");
    }
}
