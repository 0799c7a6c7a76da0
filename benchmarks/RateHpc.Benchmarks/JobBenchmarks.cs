namespace RateHpc.Benchmarks;

/// <summary>Whole jobs by threads.</summary>
public class ThreadBenchmarks
{
    public static IEnumerable<int> Counts => new[] { 1, 2, Environment.ProcessorCount }.Distinct();

    [ParamsSource(nameof(Counts))]
    public int Threads { get; set; }

    [Benchmark]
    public double Price() => Workload.CirEuler.Run(1 << 18, VectorWidth.Fastest, Threads).Price;

    [Benchmark]
    public int Backtest() => Jobs.Backtest(Threads);
}

/// <summary>One 250-day window of rolling GMM.</summary>
public class GmmBenchmarks : AtEveryWidth
{
    private const int Windows = 2000;

    [Benchmark(OperationsPerInvoke = Windows)]
    public double Window() => Jobs.Gmm(Windows, Bits);
}

/// <summary>One row of paths, simulated and written to a temporary file.</summary>
public class WriterBenchmarks
{
    private const int Paths = 4000;

    [Params("arrow none", "arrow lz4", "arrow zstd", "parquet none", "parquet snappy", "parquet zstd", "csv none")]
    public string Writer { get; set; } = "";

    [Benchmark(OperationsPerInvoke = Paths * Jobs.Dates)]
    public long Row() =>
        Jobs.WritePaths(Paths, Enum.Parse<ResultFormat>(Writer.Split(' ')[0], true), Enum.Parse<ResultCompression>(Writer.Split(' ')[1], true));
}
