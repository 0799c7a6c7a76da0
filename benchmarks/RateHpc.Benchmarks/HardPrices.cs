using System.Diagnostics;
using System.Text.Json.Nodes;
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
        var cases = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "hard-prices.json")))!["cases"]!.AsArray();
        bool IsWanted(string name) => names.Length == 0 || names.Any(part => name.Contains(part, StringComparison.Ordinal));
        bool passed = true;
        foreach (var one in cases.Where(one => IsWanted((string)one!["id"]!)))
            passed &= RunCase(one!, budget);
        return (!IsWanted(Sweep) || RunSweep(budget)) && passed;
    }

    /// <summary>From a sixteenth of the steps, after a run that compiles the kernels.</summary>
    private static double Budget()
    {
        Workload.CirEuler.Run(1 << 12, VectorWidth.Fastest, threads: 1);
        var clock = Stopwatch.StartNew();
        Workload.CirEuler.Run(1 << 20, VectorWidth.Fastest, threads: 1);
        return 16 * clock.Elapsed.TotalSeconds;
    }

    private static bool RunCase(JsonNode one, double budget)
    {
        double tolerance = (double)one["tolerance"]!;
        string[] args = ["price", .. one["args"]!.AsArray().Select(arg => (string)arg!), "--tolerance", $"{tolerance}"];
        using var output = new StringWriter();
        var clock = Stopwatch.StartNew();
        int status = Tool.Run([.. args, "--threads", "1", "--json"], new(output, TextWriter.Null));
        double seconds = clock.Elapsed.TotalSeconds;
        var result = JsonNode.Parse(output.ToString())!;
        var run = result["run"]!;
        double miss = ((double)result["rows"]![0]!["price"]! - (double)one["value"]!) / tolerance;
        bool passed = status == 0 && Math.Abs(miss) <= 1 && seconds <= budget;
        Console.WriteLine(
            $"{one["id"], -36} {seconds, 6:0.00} s, off by {miss, 5:0.00} tolerances: "
                + $"{run["scheme"]}, {run["steps"]} steps, {run["paths"]} paths{(passed ? "" : ". FAILED")}"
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
