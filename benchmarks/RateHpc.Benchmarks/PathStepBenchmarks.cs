namespace RateHpc.Benchmarks;

/// <summary>One CIR Euler path-step, random numbers included, beside the loop that one would write first.</summary>
public class CirEulerBenchmarks : AtEveryWidth
{
    private const int Paths = 1 << 13,
        Steps = 256;

    [Benchmark(Baseline = true, OperationsPerInvoke = Paths * Steps)]
    public double PlainLoop() => Peers.PlainLoop(Paths);

    [Benchmark(OperationsPerInvoke = Paths * Steps)]
    public double Kernel() => Workload.CirEuler.Run(Paths, Bits, 1).Price;
}

/// <summary>One path-step of each scheme, on pseudo-random numbers.</summary>
public class SchemeBenchmarks : AtEveryWidth
{
    private const int Paths = 1 << 12,
        Steps = 256;

    [Params(Scheme.Euler, Scheme.Milstein, Scheme.Taylor2, Scheme.Richardson, Scheme.Qe, Scheme.Exact)]
    public Scheme Scheme { get; set; }

    [Benchmark(OperationsPerInvoke = Paths * Steps)]
    public double Cir() =>
        (Workload.CirEuler with { Options = Workload.CirEuler.Options with { Scheme = Scheme } }).Run(Paths, Bits, 1).Price;
}

/// <summary>One node-step of the two-factor proportional HJM model.</summary>
public class HjmBenchmarks : AtEveryWidth
{
    private const int Paths = 1 << 15,
        NodeSteps = 1820;

    [Params(Quadrature.Rectangle, Quadrature.Trapezoid, Quadrature.Simpson)]
    public Quadrature Rule { get; set; }

    [Benchmark(OperationsPerInvoke = Paths * NodeSteps)]
    public double Proportional() => Workload.Proportional(Rule).Run(Paths, Bits, 1).Price;
}
