using System.Diagnostics;

namespace RateHpc.Cli;

/// <summary>Nanoseconds per path-step, or for HJM per node-step, and the speed-up over one scalar thread.</summary>
internal sealed record Timing(string Work, int Bits, int Threads, double Nanoseconds, double? SpeedUp = null);

internal static class BenchCommand
{
    private const double SecondsPerTrial = 0.06;
    private const int Trials = 3;

    public static CommandInfo Info =>
        new("bench", "Measure this machine's speed by vector width and threads.", "ratehpc bench", SharedFlags.Common, context =>
            new(() => Run(context))
        );

    private static Result Run(Context context)
    {
        int fastest = context.Execution.VectorBits;
        int most = context.Execution.Threads;
        (int Bits, int Threads)[] cases =
        [
            .. VectorWidth.Available.Where(bits => bits <= fastest).Reverse().Select(bits => (bits, 1)),
            .. new[] { 2, 8, 32, most }.Where(threads => threads > 1 && threads <= most).Distinct().Select(threads => (fastest, threads)),
        ];
        var rows = new List<Timing>();
        var works = Workload.All;
        foreach (var work in works)
        {
            foreach (var (bits, threads) in cases)
            {
                rows.Add(new(work.Name, bits, threads, Measure(work, bits, threads)));
                rows[^1] = rows[^1] with { SpeedUp = rows.Find(row => row.Work == work.Name)!.Nanoseconds / rows[^1].Nanoseconds };
                context.Execution.Progress?.Report((double)rows.Count / (works.Length * cases.Length));
            }
        }
        return new(
            new TableBuilder<Timing>(rows)
                .Text("work", row => row.Work)
                .Count("vector_bits", row => row.Bits)
                .Count("threads", row => row.Threads)
                .Real("ns_per_step", row => row.Nanoseconds)
                .Real("speed_up", row => row.SpeedUp)
                .Build()
        )
        {
            Headlines =
            [
                $"Nanoseconds per path-step (for HJM, per node-step), random numbers included; the best of {Trials} runs. speed_up is over one scalar thread.",
            ],
            Charts = () => StudyCharts.Speed(rows),
        };
    }

    private static double Measure(Workload work, int bits, int threads)
    {
        double Seconds(long paths)
        {
            long start = Stopwatch.GetTimestamp();
            work.Run(paths, bits, threads);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
        long paths = 1024L * threads;
        Seconds(paths);
        while (Seconds(paths) < SecondsPerTrial)
            paths *= 2;
        return Enumerable.Range(0, Trials).Min(_ => Seconds(paths)) * 1e9 / paths / work.Units;
    }
}
