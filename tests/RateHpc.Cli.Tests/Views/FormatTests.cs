namespace RateHpc.Cli.Tests;

/// <summary>Files as release 1.0 wrote them. They are never made again: every later release must open them as they are.</summary>
public sealed class FormatTests : IDisposable
{
    private static readonly string Folder = Repo.At("tests/RateHpc.Cli.Tests/Fixtures/format-1");
    private readonly Scratch _files = new();

    public static TheoryData<string> Names => [.. ResultKinds.OfRelease1.Keys];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void AStoredResultOpensWholeAndTodaysKeepsItsColumns(string kind)
    {
        var stored = ResultFile.Open(Directory.GetFiles(Folder, kind + ".*").Single());
        Assert.Equal(stored.Rows, (long)Json("info", stored.Path)["summary"]["rows"]);
        Assert.Equal(stored.Rows, ResultRow.All(stored.Batches()).Count());
        string[] arguments = [.. stored.Run["arguments"].Texts().Select(word => word == "rates.csv" ? Stored(word) : word)];
        Run("", [.. arguments, "-o", _files["today.arrow"]]).Succeeded();
        var today = ResultFile.Open(_files["today.arrow"]);

        // Two more methods follow those that study variance had.
        Assert.Equal(stored.Rows + (kind == "variance" ? 2 : 0), today.Rows);
        Assert.Subset(
            today.Schema.FieldsList.Select(field => (field.Name, field.DataType.TypeId)).ToHashSet(),
            stored.Schema.FieldsList.Select(field => (field.Name, field.DataType.TypeId)).ToHashSet()
        );
        Assert.Subset(today.Run.Select(pair => pair.Key).ToHashSet(), stored.Run.Select(pair => pair.Key).ToHashSet());
    }

    [Fact]
    public void StoredFilesStillServeAsInputs()
    {
        Assert.Equal(RateFile.Read(Stored("rates.csv")).Values, RateFile.Read(Stored("series.parquet")).Values);
        var stored = JsonNode.Parse(Rows(Stored("prices.parquet"))).AsArray();
        var merged = Json("merge", Stored("shard-0.parquet"), Stored("shard-1.arrow"));
        Assert.Equal(stored.Count, merged["rows"].AsArray().Count);
        foreach (var (old, row) in stored.Zip(merged["rows"].AsArray()))
            Assert.All(old.AsObject(), column => Assert.Equal(column.Value?.ToJsonString(), row[column.Key]?.ToJsonString()));
        Assert.Equal(stored.Sum(row => (double)row["price"]), (double)merged["summary"]["total"]);
        Run("price --instrument zcb:maturity=0.1 --paths 64 --model", Stored("fits.parquet")).Succeeded();
        Run(
                "price --instrument zcb:maturity=1 --paths 64 --curve flat:rate=0.03 --model",
                $"hjm-table:file={Stored("volatilities.parquet")}"
            )
            .Succeeded();
        Assert.Equal(2, Json("run", Stored("job.toml"))["summary"]["tasks"].AsArray().Count);
    }

    /// <summary>They lack the model, the outcome's place and the random walk's spread. The scores are those of release 1's own merge.</summary>
    [Fact]
    public void StoredShardsOfABacktestMergeWithWhatTheyHold()
    {
        string[] shards = [Stored("backtest-shard-0.parquet"), Stored("backtest-shard-1.parquet")];
        var summary = Json("merge", [.. shards, "--report", _files["page.html"]])["summary"];
        var score = summary["scores"][0];
        Assert.Equal(("cir", 15, 0.00037549604939302262, -1.6554625393942293), ((string)score["model"], (int)score["n"], (double)score["rmse"], (double)score["dm"]));
        Assert.Equal((null, "the rows do not hold the random walk's deviation"), (score["dm_crps"], (string)score["dm_crps_note"]));
        Assert.StartsWith("1 observation ahead, cir leads the random walk in RMSE.", (string)summary["verdict"][0]["text"], StringComparison.Ordinal);
    }

    [Fact]
    public void StoredShardsOfFitsMergeWithoutAnIntervalForKappa()
    {
        var result = Json("merge", Stored("fits-shard-0.parquet"), Stored("fits-shard-1.parquet"), "--report", _files["page.html"]);
        Assert.Equal((11, null), (result["rows"].AsArray().Count, result["summary"]["shows_mean_reversion"]));
    }

    [Fact]
    public void ALaterFormatIsRefused()
    {
        byte[] bytes = File.ReadAllBytes(Stored("series.parquet"));
        bytes[bytes.AsSpan().IndexOf("\"format_version\":1"u8) + 17] = (byte)'9';
        Run("calibrate", _files.Write("later.parquet", bytes)).Refused("format version 9");
    }

    private static string Stored(string name) => Path.Combine(Folder, name);
}
