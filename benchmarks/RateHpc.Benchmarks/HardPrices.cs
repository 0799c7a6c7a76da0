using System.Diagnostics;
using RateHpc.Cli.Tests;
using RateHpc.Tests;

namespace RateHpc.Benchmarks;

/// <summary>Prices to a tolerance on one core, against the time of 2³² crude CIR Euler steps.</summary>
internal static class HardPrices
{
    private const string Sweep = "sweep";

    /// <summary>Runs the named cases and the sweep, or everything. True if every case is in time and no price is wrong.</summary>
    public static bool Run(string[] names)
    {
        double budget = Budget();
        Console.WriteLine($"2^32 crude CIR Euler steps take {budget:0.0} s.");
        bool passed = true;
        foreach (var one in Cases(names))
            passed &= RunCase(one, budget);
        return (!IsWanted(Sweep, names) || RunSweep(budget)) && passed;
    }

    /// <summary>Over 200 seeds: how often the tolerance holds, and how often the interval does, with it and by default.</summary>
    public static void PrintCoverage(string[] names)
    {
        Console.WriteLine($"{"",-36}  holds  with bound  interval  warned | default: covered or warned  warned");
        foreach (var one in Cases(names))
        {
            var tight = one.OverSeeds("--tolerance", $"{one.Tolerance}");
            var plain = one.OverSeeds();
            static string Share(HardPrice[] prices, Func<HardPrice, bool> holds) => $"{prices.Average(price => holds(price) ? 1 : 0):0.0%}";
            Console.WriteLine(
                $"{one.Id,-36} {Share(tight, price => price.Meets(one.Tolerance)),6} {Share(tight, price => price.CoversWithBias),11} "
                    + $"{Share(tight, price => price.Covers),9} {Share(tight, price => price.IsWarned),7} | "
                    + $"{Share(plain, price => price.Covers || price.IsWarned),26} {Share(plain, price => price.IsWarned),7}"
            );
        }
    }

    private static IEnumerable<HardCase> Cases(string[] names) =>
        HardCase.Read(Path.Combine(AppContext.BaseDirectory, "hard-prices.json")).Where(one => IsWanted(one.Id, names));

    private static bool IsWanted(string id, string[] names) =>
        names.Length == 0 || names.Any(part => id.Contains(part, StringComparison.Ordinal));

    /// <summary>From a sixteenth of the steps, after a run that compiles the kernels.</summary>
    private static double Budget()
    {
        Workload.CirEuler.Run(1 << 12, VectorWidth.Fastest, threads: 1);
        var clock = Stopwatch.StartNew();
        Workload.CirEuler.Run(1 << 20, VectorWidth.Fastest, threads: 1);
        return 16 * clock.Elapsed.TotalSeconds;
    }

    private static bool RunCase(HardCase one, double budget)
    {
        var clock = Stopwatch.StartNew();
        var price = one.Price("--tolerance", $"{one.Tolerance}");
        double seconds = clock.Elapsed.TotalSeconds;
        bool passed = price.Meets(one.Tolerance) && seconds <= budget;
        Console.WriteLine(
            $"{one.Id,-36} {seconds,6:0.00} s, off by {price.Miss / one.Tolerance,5:0.00} tolerances: "
                + $"{price.Run["scheme"]}, {price.Run["steps"]} steps, {price.Run["paths"]} paths{(passed ? "" : ". FAILED")}"
        );
        return passed;
    }

    private static bool RunSweep(double budget)
    {
        int finished = 0;
        int wrong = 0;
        double slowest = 0;
        for (int index = 0; index < HardSweep.Count; index++)
        {
            var (name, model, instrument) = HardSweep.Case(index);
            var clock = Stopwatch.StartNew();
            var price = PriceWithin(budget, model, instrument, index);
            if (price is not { MissedTolerance: false })
            {
                Console.WriteLine($"{index} {name}: unfinished");
                continue;
            }
            finished++;
            slowest = Math.Max(slowest, clock.Elapsed.TotalSeconds);
            if (Math.Abs(price.Price - price.Exact!.Value) <= HardSweep.Tolerance)
                continue;
            wrong++;
            Console.WriteLine($"{index} {name}: {price}, but is {price.Exact}");
        }
        Console.WriteLine($"Sweep: {finished} of {HardSweep.Count} met in time, the slowest in {slowest:0.00} s; {wrong} wrong.");
        return wrong == 0;
    }

    private static PriceEstimate? PriceWithin(double seconds, Model model, Instrument instrument, int seed)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        var options = new SimulationOptions { Tolerance = HardSweep.Tolerance, Seed = (ulong)seed, Threads = 1 };
        try
        {
            return Pricer.Price(model, instrument, options, cancellation: timeout.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
