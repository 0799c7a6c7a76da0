namespace RateHpc.Cli.Tests;

/// <summary>Files as release 1.0 wrote them. They are never made again: every later release must open them as they are.</summary>
public sealed class FormatTests : IDisposable
{
    private static readonly string Folder = Repo.At("tests/RateHpc.Cli.Tests/Fixtures/format-1");
    private readonly Scratch _files = new();

    public static TheoryData<string> Names => ReadBackTests.Names;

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
        Assert.Equal(stored.Rows, today.Rows);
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
        Assert.Equal(
            Rows(Stored("prices.parquet")),
            Json("merge", Stored("shard-0.parquet"), Stored("shard-1.arrow"))["rows"].ToJsonString()
        );
        Run("price --instrument zcb:maturity=0.1 --paths 64 --model", Stored("fits.parquet")).Succeeded();
        Run(
                "price --instrument zcb:maturity=1 --paths 64 --curve flat:rate=0.03 --model",
                $"hjm-table:file={Stored("volatilities.parquet")}"
            )
            .Succeeded();
        Assert.Equal(2, Json("run", Stored("job.toml"))["summary"]["tasks"].AsArray().Count);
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
