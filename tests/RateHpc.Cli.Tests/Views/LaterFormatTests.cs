namespace RateHpc.Cli.Tests;

/// <summary>The kinds of file that release 1.1 brought, as it wrote them. They are never made again.</summary>
public sealed class LaterFormatTests : IDisposable
{
    private const string Market = "--quotes quotes.csv --date 2026-06-15 --fixings fixings.csv --conventions conventions.toml";

    private static readonly string Folder = Repo.At("tests/RateHpc.Cli.Tests/Fixtures/release-1.1");
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheStoredJobRunsAndItsResultsKeepTheirColumnsAndKeys()
    {
        foreach (string file in Directory.GetFiles(Folder))
            File.Copy(file, _files[Path.GetFileName(file)]);
        Run("run", _files["job.toml"]).Succeeded();
        string[] results = [.. Directory.GetFiles(Folder).Where(file => Path.GetExtension(file) is ".parquet" or ".arrow")];
        Assert.Equal(25, results.Length);
        Assert.All(results, path =>
        {
            var stored = ResultFile.Open(path);
            var today = ResultFile.Open(_files[Path.GetFileName(path)]);
            Assert.Equal(stored.Rows, (long)Json("info", path)["summary"]["rows"]);
            Assert.Equal((stored.Rows, stored.Rows), (ResultRow.All(stored.Batches()).LongCount(), today.Rows));
            Assert.Subset(NamesIn(today), NamesIn(stored));
        });
    }

    [Theory]
    [InlineData("exercise")]
    [InlineData("risk")]
    [InlineData("exposure")]
    [InlineData("backtest")]
    [InlineData("paths")]
    public void StoredShardsMergeToTheStoredWhole(string kind)
    {
        string[] shards = [Stored($"{kind}-shard-0.parquet"), Stored($"{kind}-shard-1.arrow")];
        Run("merge", [.. shards, "-o", _files["merged.arrow"], "--report", _files["page.html"]]).Succeeded();
        var whole = JsonNode.Parse(Rows(Stored($"{kind}.parquet"))).AsArray();
        var merged = JsonNode.Parse(Rows(_files["merged.arrow"])).AsArray();
        Assert.Equal(whole.Count, merged.Count);
        foreach (var (old, row) in whole.Zip(merged))
            Assert.All(old.AsObject(), column => Assert.Equal(column.Value?.ToJsonString(), row[column.Key]?.ToJsonString()));
    }

    [Theory]
    [InlineData("model.parquet", "values.parquet")]
    [InlineData("model.csv", "cashflows.arrow")]
    public void AStoredCalibrationValuesTheStoredBookAsItDid(string model, string values)
    {
        string[] words = [.. $"{Market} --portfolio book.csv --model {model}".Split(' ').Select(word => word.Contains('.', StringComparison.Ordinal) ? Stored(word) : word)];
        Check.Relative((double)SummaryOf(ResultFile.Open(Stored(values)))["total"], (double)Json("value", words)["summary"]["total"], 1e-9);
    }

    [Theory]
    [InlineData("curves.parquet", "curves.parquet", "estr")]
    [InlineData("curves.csv", "curves.parquet", "euribor-6m")]
    [InlineData("fitted-curve.arrow", "fitted-curve.arrow", "smith-wilson")]
    public void AStoredCurveGivesItsOwnDiscountFactors(string curve, string table, string name)
    {
        var stored = ResultRow.All(ResultFile.Held([ResultFile.Open(Stored(table))])).Where(row => row.Text("curve") == name).ToList();
        var rows = Json($"curve --curve-column {name} --curve", Stored(curve))["rows"].AsArray();
        Assert.Equal(stored.Count, rows.Count);
        Assert.All(stored.Zip(rows), pair => Check.Relative(pair.First.Real("discount").Value, (double)pair.Second["discount"], 1e-13));
    }

    private static string Stored(string name) => Path.Combine(Folder, name);

    private static JsonObject SummaryOf(ResultFile file) => JsonNode.Parse(file.Metadata[Result.SummaryKey]).AsObject();

    private static HashSet<string> NamesIn(ResultFile file) =>
        [
            .. file.Schema.FieldsList.Select(field => $"column {field.Name} {field.DataType.TypeId}"),
            .. file.Run.Select(pair => $"run {pair.Key}"),
            .. SummaryOf(file).Select(pair => $"summary {pair.Key}"),
        ];
}
