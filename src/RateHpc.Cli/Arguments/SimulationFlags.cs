namespace RateHpc.Cli;

/// <summary>From flags to simulation options.</summary>
internal static class SimulationFlags
{
    public static SimulationOptions Read(CommandFlags flags) =>
        new()
        {
            Scheme = flags.Choice<Scheme>("scheme") ?? Scheme.Auto,
            Sampler = flags.Choice<Sampler>("sampler") ?? Sampler.Auto,
            Bridge = flags.OnOff("bridge"),
            Variance = Variance(flags),
            Steps = flags.Int("steps"),
            Paths = flags.Count("paths"),
            Tolerance = flags.Number("tolerance"),
            MaxPaths = flags.Count("max-paths"),
            Replicates = flags.Int("replicates"),
            Training = flags.Int("training"),
            Quadrature = flags.Choice<Quadrature>("quadrature") ?? Quadrature.Auto,
            MaturityStep = flags.Number("maturity-step"),
            Seed = flags.Seed(),
            Anchor = flags.OnOff("anchor"),
            ForwardMeasure = flags.Word("measure", "risk-neutral", "forward") is { } measure ? measure == 1 : null,
            VolatilityAtStart = flags.Word("volatility-at", "mid", "start") is { } point ? point == 1 : null,
        };

    /// <summary>For a call into the library, which takes its threads and width from the options.</summary>
    public static SimulationOptions Read(Context context) =>
        Read(context.Flags) with { Threads = context.Execution.Threads, VectorBits = context.Execution.VectorBits };

    public static void RecordTolerance(JsonObject run, SimulationOptions options)
    {
        run["tolerance"] = options.Tolerance;
        run["max_paths"] = options.MaxPaths;
    }

    private static VarianceReduction? Variance(CommandFlags flags)
    {
        if (flags.Text("variance") is null or "auto")
            return null;
        var methods = flags.Each("variance", "", one => one.Choice<VarianceReduction>("variance"));
        return methods.Length > 1 && methods.Contains(VarianceReduction.None)
            ? throw new InvalidInputException("--variance none cannot be combined with a method.")
            : methods.Aggregate((a, b) => a | b);
    }
}
