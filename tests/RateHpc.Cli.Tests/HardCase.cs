#nullable enable
using System.Text.Json.Nodes;

namespace RateHpc.Cli.Tests;

/// <summary>A case of hard-prices.json, with the value of its first instrument. The tests and the benchmarks both run them.</summary>
internal sealed record HardCase(string Id, string[] Args, double Tolerance, double Value, double ValueError)
{
    private const int Seeds = 200;

    public static IEnumerable<HardCase> Read(string path) =>
        JsonNode.Parse(File.ReadAllText(path))!["cases"]!
            .AsArray()
            .Select(one => new HardCase(
                (string)one!["id"]!,
                [.. one["args"]!.AsArray().Select(arg => (string)arg!)],
                (double)one["tolerance"]!,
                (double)one["value"]!,
                (double)one["value_error"]!
            ));

    public HardPrice Price(params string[] flags)
    {
        var (status, output, error) = ToolRun.Of(["price", .. Args, .. flags, "--threads", "1", "--json", "--quiet"]);
        var result = JsonNode.Parse(output)!;
        var row = result["rows"]![0]!;
        double price = (double)row["price"]!;
        bool isWarned = error.Contains("Warning", StringComparison.Ordinal);
        double halfWidth = (double)row["upper"]! - price + ValueError;
        return new(status, price - Value, halfWidth, (double?)row["bias_bound"] ?? 0, isWarned, result["run"]!);
    }

    public HardPrice[] OverSeeds(params string[] flags)
    {
        var unseeded = this with { Args = [.. Args.TakeWhile(arg => arg != "--seed")] };
        return [.. ParallelEnumerable.Range(1, Seeds).Select(seed => unseeded.Price([.. flags, "--seed", $"{seed}"]))];
    }
}

/// <summary>The half-width includes the error of the reference.</summary>
internal sealed record HardPrice(int Status, double Miss, double HalfWidth, double BiasBound, bool IsWarned, JsonNode Run)
{
    public bool Covers => Math.Abs(Miss) <= HalfWidth;

    public bool CoversWithBias => Math.Abs(Miss) <= HalfWidth + BiasBound;

    public bool Meets(double tolerance) => Status == 0 && Math.Abs(Miss) <= tolerance;
}
