namespace RateHpc.Benchmarks;

/// <summary>The work that both the benchmarks and the figures time.</summary>
internal static class Jobs
{
    public const int Dates = 250;
    private static readonly double[] History = RateFile
        .Read(Path.Combine(AppContext.BaseDirectory, "data", "us-treasury-daily.parquet"), new() { Series = "1Y" })
        .Values;

    public static int Windows => History.Length - 249;

    public static ScenarioSet Paths(int paths) =>
        Simulator.Paths(
            Workload.CirEuler.Model,
            new() { Horizon = 10, Simulation = new() { Scheme = Scheme.Euler, Paths = paths, Steps = Dates - 1, Threads = 1 } }
        );

    /// <summary>Returns the first window's sigma.</summary>
    public static double Gmm(int windows, int bits) =>
        Calibrator.Rolling(History, new(250), (0, windows), new(), new(bits, 1, null, default), (_, fit) => fit.Sigma?.Value)[0]!.Value;

    public static int Backtest(int threads) => Backtester.Run(History, new() { Simulation = new() { Threads = threads } }).Rows.Count;

    /// <summary>One thread simulates while the caller's writes.</summary>
    public static long WritePaths(int paths, ResultFormat format, ResultCompression compression) =>
        ToFile(stream =>
            ResultWriter.Write(
                stream,
                format,
                compression,
                PathTable.Of(Paths(paths), float32: false),
                () => new() { [ResultWriter.RunKey] = "{}" }
            )
        );

    /// <summary>Returns the bytes written. Nothing is flushed to the disk, whose speed would hide every difference.</summary>
    public static long ToFile(Action<Stream> write)
    {
        using var stream = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        write(stream);
        return stream.Length;
    }
}
