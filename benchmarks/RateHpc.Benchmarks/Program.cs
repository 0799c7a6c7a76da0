using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using RateHpc.Benchmarks;

if (args is ["figures", .. var groups])
{
    Figures.Print(groups);
    return;
}

if (args is ["hard", .. var names])
{
    Environment.ExitCode = HardPrices.Run(names) ? 0 : 1;
    return;
}

if (args is ["market", var folder])
{
    MarketFigures.Print(folder);
    return;
}

if (args is ["bermudan"])
{
    BermudanFigures.Print();
    return;
}

if (args is ["risk", var day])
{
    RiskFigures.Print(day);
    return;
}

if (args is ["coverage", .. var cases])
{
    HardPrices.PrintCoverage(cases);
    return;
}

// Kernels are optimised at their first call, so short runs in this process are enough.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(2)
    .WithIterationCount(5)
    .WithIterationTime(TimeInterval.FromMilliseconds(150));
BenchmarkSwitcher
    .FromAssembly(typeof(Figures).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default));
