using System.Diagnostics;

namespace RateHpc.Benchmarks;

/// <summary>Our side of benchmarks/compare, in the peers' form: each line is a name, nanoseconds per unit of work, and the answer.</summary>
internal static class Figures
{
    private static readonly int Fastest = VectorWidth.Fastest;

    public static void Print(string[] groups)
    {
        (string Name, Action Print)[] all =
        [
            ("kernels", Kernels),
            ("threads", Threads),
            ("writers", Writers),
            ("growth", Growth),
            ("accuracy", Accuracy),
        ];
        foreach (var (_, print) in all.Where(group => groups.Length == 0 || groups.Contains(group.Name)))
            print();
    }

    private static void Kernels()
    {
        foreach (var work in Workload.All)
        {
            foreach (int bits in VectorWidth.Available)
                Time($"{work.Name}-{bits}", bits * 512 * work.Units, () => work.Run(bits * 512, bits, 1).Price);
        }
        Time("plain-loop", 256 << 15, () => Peers.PlainLoop(1 << 15));
        Time("qlnet", 256 << 15, () => Peers.QlNet(1 << 15));
        Time("gmm", Jobs.Windows, () => Jobs.Gmm(Jobs.Windows, Fastest));
    }

    private static void Threads()
    {
        foreach (int threads in (int[])[1, 2])
        {
            Time($"price-threads-{threads}", 1, () => Workload.CirEuler.Run(1 << 21, Fastest, threads).Price);
            Time($"backtest-threads-{threads}", 1, () => Jobs.Backtest(threads));
        }

        // What a run costs with next to no paths is what no thread can share.
        Time("price-serial", 1, () => Workload.CirEuler.Run(1, Fastest, 1).Price);
    }

    private static void Writers()
    {
        const int Paths = 80_000,
            Rows = Paths * Jobs.Dates;
        var ready = PathBatches
            .Of(Jobs.Paths(Paths), Shard.Whole, Execution.Of(new()))
            .Select(batch => new PathBatch([.. batch.Path], [.. batch.Time], [.. batch.Values.Select(values => values.ToArray())])
            {
                Rows = batch.Rows,
            })
            .First();
        Time("arrow", Rows, () => Jobs.WritePaths(Paths, ResultFormat.Arrow, Compression.None));
        Time("raw", Rows, () => Jobs.ToFile(stream =>
            {
                for (long left = 32L * Rows; left > 0; left -= 8 * ready.Rows)
                    stream.Write(
                        System.Runtime.InteropServices.MemoryMarshal.AsBytes(ready.Values[0].AsSpan(0, (int)Math.Min(left / 8, ready.Rows)))
                    );
            }));
        Time("parquet", Rows, () => Jobs.WritePaths(Paths, ResultFormat.Parquet, Compression.Snappy));
        Time("parquet-net", Rows, () => Jobs.ToFile(stream => Peers.WriteParquet(stream, ready, Rows).GetAwaiter().GetResult()));
    }

    private static void Growth()
    {
        var (cir, hjm) = (Workload.CirEuler, Workload.Proportional(Quadrature.Trapezoid));
        foreach (int times in (int[])[1, 10])
        {
            Time($"paths-x{times}", 1, () => cir.Run(100_000 * times, Fastest, 1).Price);
            Time($"steps-x{times}", 1, () =>
                (cir with { Options = cir.Options with { Steps = 256 * times } }).Run(100_000, Fastest, 1).Price
            );
            Time($"nodes-x{times}", 1, () =>
                (hjm with { Options = hjm.Options with { MaturityStep = 0.125 / times } }).Run(100_000, Fastest, 1).Price
            );
            Time($"windows-x{times}", 1, () => Jobs.Gmm(900 * times, Fastest));
        }
    }

    /// <summary>
    /// The 2-year bond to 1e-5. Crude Euler is handed its cheapest split for nothing, a third for bias and the rest for the 95% error,
    /// from its measured bias and deviation. The tolerance pays for its own pilots. The answers are errors against the closed form.
    /// </summary>
    private static void Accuracy()
    {
        const double Tolerance = 1e-5;
        var crude = Workload.CirEuler with { Instrument = Instrument.ZeroBond(2) };
        double exact = crude.Model.InitialCurve!.Discount(2),
            deviation = 1000 * crude.Run(1_000_000, Fastest, 1).StandardError!.Value;
        double biasAtOneStep =
            256
            * Math.Abs(
                Pricer
                    .Price(
                        crude.Model,
                        crude.Instrument,
                        new()
                        {
                            Scheme = Scheme.Euler,
                            Steps = 256,
                            Sampler = Sampler.Sobol,
                            Variance = VarianceReduction.MeasureChange,
                        }
                    )
                    .Price - exact
            );
        crude = crude with { Options = crude.Options with { Steps = (int)(3 * biasAtOneStep / Tolerance) } };
        Time(
            "to-tolerance",
            1,
            () => Pricer.Price(crude.Model, crude.Instrument, new() { Tolerance = Tolerance, Threads = 1 }).Price - exact,
            trials: 200
        );
        Time(
            "crude-euler",
            1,
            () => crude.Run((long)Math.Pow(1.96 * deviation / (2 * Tolerance / 3), 2), Fastest, 1).Price - exact,
            trials: 1
        );
    }

    private static void Time(string name, double units, Func<double> work, int trials = 7)
    {
        double best = double.PositiveInfinity,
            answer = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            long start = Stopwatch.GetTimestamp();
            answer = work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalNanoseconds);
        }
        Console.WriteLine($"{name} {best / units:G5} {answer:G9}");
    }
}
