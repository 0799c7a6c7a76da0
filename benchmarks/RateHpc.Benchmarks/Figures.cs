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
            Time([.. VectorWidth.Available.Select(bits => AtWidth(work, bits))]);
        }
        Time([
            new("plain-loop", () => Peers.PlainLoop(1 << 15), 256 << 15),
            new("qlnet", () => Peers.QlNet(1 << 15), 256 << 15),
            new("gmm", () => Jobs.Gmm(Jobs.Windows, Fastest), Jobs.Windows),
        ]);
    }

    private static Figure AtWidth(Workload work, int bits) =>
        new($"{work.Name}-{bits}", () => work.Run(bits * 512, bits, 1).Price, bits * 512 * work.Units);

    /// <summary>What a price costs with a single path is what no thread can share.</summary>
    private static void Threads() =>
        Time([
            new("price-threads-1", () => Workload.CirEuler.Run(1 << 21, Fastest, 1).Price),
            new("price-threads-2", () => Workload.CirEuler.Run(1 << 21, Fastest, 2).Price),
            new("backtest-threads-1", () => Jobs.Backtest(1)),
            new("backtest-threads-2", () => Jobs.Backtest(2)),
            new("price-serial", () => Workload.CirEuler.Run(1, Fastest, 1).Price),
        ]);

    private static void Writers()
    {
        const int Paths = 80_000,
            Rows = Paths * Jobs.Dates;
        var ready = PathBatches
            .Of(Jobs.Paths(Paths).Scenarios, Shard.Whole, Execution.Of(null, null, null, default))
            .Select(batch => new PathBatch([.. batch.Path], [.. batch.Time], [.. batch.Values.Select(values => values.ToArray())])
            {
                Rows = batch.Rows,
            })
            .First();
        void WriteRaw(Stream stream)
        {
            var bytes = System.Runtime.InteropServices.MemoryMarshal.AsBytes(ready.Values[0].AsSpan(0, ready.Rows));
            for (long left = 32L * Rows; left > 0; left -= bytes.Length)
                stream.Write(bytes[..(int)Math.Min(left, bytes.Length)]);
        }
        Time([
            new("arrow", () => Jobs.WritePaths(Paths, ResultFormat.Arrow, ResultCompression.None), Rows),
            new("raw", () => Jobs.ToFile(WriteRaw), Rows),
            new("parquet", () => Jobs.WritePaths(Paths, ResultFormat.Parquet, ResultCompression.Snappy), Rows),
            new("parquet-net", () => Jobs.ToFile(stream => Peers.WriteParquet(stream, ready, Rows).GetAwaiter().GetResult()), Rows),
        ]);
    }

    private static void Growth()
    {
        var (cir, hjm) = (Workload.CirEuler, Workload.Proportional(Quadrature.Trapezoid));
        static void Grow(string name, Func<int, double> work) =>
            Time([new(name + "-x1", () => work(1)), new(name + "-x10", () => work(10))]);
        static double Price(Workload work, SimulationOptions options) => (work with { Options = options }).Run(100_000, Fastest, 1).Price;
        Grow("paths", times => cir.Run(100_000 * times, Fastest, 1).Price);
        Grow("steps", times => Price(cir, cir.Options with { Steps = 256 * times }));
        Grow("nodes", times => Price(hjm, hjm.Options with { MaturityStep = 0.125 / times }));
        Grow("windows", times => Jobs.Gmm(900 * times, Fastest));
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
        var options = new SimulationOptions { Tolerance = Tolerance, Threads = 1 };
        long paths = (long)Math.Pow(1.96 * deviation / (2 * Tolerance / 3), 2);
        // A fresh model each time, since a model keeps its tables.
        Time([new("to-tolerance", () => Pricer.Price(Workload.CirEuler.Model, crude.Instrument, options).Price - exact)], trials: 200);
        Time([new("crude-euler", () => crude.Run(paths, Fastest, 1).Price - exact)], trials: 1);
    }

    /// <summary>Figures that will be compared take turns, so that a change in the machine's speed meets them all. Each keeps its best.</summary>
    private static void Time(Figure[] figures, int trials = 9)
    {
        var results = Array.ConvertAll(figures, _ => (Best: double.PositiveInfinity, Answer: 0.0));
        for (int turn = 0; turn < trials * figures.Length; turn++)
        {
            int index = turn % figures.Length;
            long start = Stopwatch.GetTimestamp();
            double answer = figures[index].Work();
            results[index] = (Math.Min(results[index].Best, Stopwatch.GetElapsedTime(start).TotalNanoseconds), answer);
        }
        foreach (var (figure, (best, answer)) in figures.Zip(results))
            Console.WriteLine($"{figure.Name} {best / figure.Units:G5} {answer:G9}");
    }

    private sealed record Figure(string Name, Func<double> Work, double Units = 1);
}
