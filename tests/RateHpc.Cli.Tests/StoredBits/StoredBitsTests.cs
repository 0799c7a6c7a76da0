using System.Security.Cryptography;
using System.Text;

namespace RateHpc.Cli.Tests;

/// <summary>
/// Results against the digests in Fixtures/bits. They show that a result changed, not that it is right.
/// With RATEHPC_STORE_BITS=1 the tests write the digests instead; CONTRIBUTING.md says when to.
/// </summary>
[Trait("Category", "StoredBits")]
public sealed class StoredBitsTests : IDisposable
{
    private const string ColumnsKey = "columns";
    private static readonly bool Storing = Environment.GetEnvironmentVariable("RATEHPC_STORE_BITS") == "1";
    private readonly Scratch _files = new();
    private readonly Dictionary<string, string> _inputs;

    public StoredBitsTests()
    {
        _inputs = new()
        {
            ["KINKED"] = _files.Write("curve.csv", "maturity,zero\n0.5,0.021\n1,0.03\n2,0.027\n5,0.034\n10,0.036\n"),
            ["VOLATILITIES"] = "hjm-table:file=" + _files.Write("factors.csv", "maturity,a,b\n0,0.006,-0.004\n2,0.009,0\n10,0.007,0.003\n"),
            ["BOND-VOLATILITIES"] = "bond-table:file=" + _files["factors.csv"],
            ["RATES"] = _files.Write("rates.csv", MadeUp.HistoryCsv),
        };
    }

    public void Dispose() => _files.Dispose();

    /// <summary>A file of random numbers is written once, so they cannot change under the same stream version.</summary>
    [Fact]
    public void RandomNumbersChangeOnlyWithTheStreamVersion()
    {
        string name = $"stream-{StreamKey.Version}";
        Compare(name, BitCases.Streams, toFile: true, store: Storing && !File.Exists(PathOf(name)), "discount");
    }

    [Fact]
    public void Prices() => Compare("prices", BitCases.Prices, toFile: false, Storing);

    [Fact]
    public void Exotics() => Compare("exotics", BitCases.Exotics, toFile: false, Storing);

    [Fact]
    public void Paths() => Compare("paths", BitCases.Paths, toFile: true, Storing);

    [Fact]
    public void Markets() => Compare("markets", BitCases.Markets, toFile: false, Storing);

    [Fact]
    public void Risks() => Compare("risks", BitCases.Risks, toFile: false, Storing);

    [Fact]
    public void Bands() => Compare("bands", BitCases.Bands, toFile: false, Storing);

    [Fact]
    public void Studies() => Compare("studies", BitCases.Studies, toFile: false, Storing, "seconds", "efficiency");

    [Fact]
    public void Fits() => Compare("fits", BitCases.Fits, toFile: false, Storing);

    [Fact]
    public void Forecasts() => Compare("forecasts", BitCases.Forecasts, toFile: false, Storing);

    [Fact]
    public void TrendForecasts() => Compare("trend", BitCases.TrendForecasts, toFile: false, Storing);

    [Fact]
    public void EveryModelHasStoredBits() =>
        Assert.Empty(ModelCatalogue.Standalone.Select(entry => entry.Name.ToUpperInvariant()).Except(BitCases.Models.Keys));

    private static string PathOf(string name) => Repo.At($"tests/RateHpc.Cli.Tests/Fixtures/bits/{name}.tsv");

    /// <summary>Only the columns that were stored count, so a later release may add others.</summary>
    private static string Digest(JsonArray rows, string[] columns)
    {
        if (rows is null)
            return "refused";
        var cells = rows.SelectMany(row => columns.Select(column => row[column]?.ToJsonString()));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(',', cells))))[..16];
    }

    private void Compare(string name, IEnumerable<string> commands, bool toFile, bool store, params string[] leftOut)
    {
        var results = commands.Select(command => (Command: command, Rows: RowsOf(command, toFile))).ToList();
        string[] columns = store
            ? [.. results.SelectMany(result => result.Rows?[0].AsObject() ?? []).Select(pair => pair.Key).Except(leftOut)]
            : File.ReadLines(PathOf(name)).First().Split('\t')[1].Split(' ');
        string[] lines =
        [
            $"{ColumnsKey}\t{string.Join(' ', columns)}",
            .. results.Select(result => $"{Digest(result.Rows, columns)}\t{result.Command}"),
        ];
        if (store)
            File.WriteAllText(PathOf(name), string.Join('\n', lines) + "\n");
        string[] stored = File.ReadAllLines(PathOf(name));
        Assert.True(lines.SequenceEqual(stored), $"These differ from {name}.tsv:\n{string.Join('\n', lines.Except(stored))}");
    }

    /// <summary>Null for a command that is refused.</summary>
    private JsonArray RowsOf(string command, bool toFile)
    {
        string output = _files["out.arrow"];
        var ran = Run("", [.. Expand(command), "--threads", "1", .. toFile ? new[] { "-o", output } : ["--json"]]);
        if (ran.Status == ExitStatus.BadInput)
            return null;
        ran.Succeeded();
        return (toFile ? JsonNode.Parse(Rows(output)) : JsonNode.Parse(ran.Out)["rows"]).AsArray();
    }

    private IEnumerable<string> Expand(string command) =>
        command
            .Split(' ')
            .SelectMany(word => BitCases.Words.TryGetValue(word, out string flags) ? Expand(flags) : [_inputs.GetValueOrDefault(word, word)]);
}
