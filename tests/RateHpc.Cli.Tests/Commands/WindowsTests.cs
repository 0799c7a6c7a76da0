namespace RateHpc.Cli.Tests;

/// <summary>What Windows needs, as far as any system can show it.</summary>
public sealed class WindowsTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void WildcardsThatTheShellLeftAreExpanded()
    {
        const string Paths = $"simulate {CirModel} --horizon 1 --paths 1000";
        foreach (int index in new[] { 0, 1 })
            Run($"{Paths} --shard {index}/2 -o", _files[$"part-{index}.parquet"]).Succeeded();
        Run($"{Paths} -o", _files["whole.parquet"]).Succeeded();
        Run("merge", _files["part-?.parq*"], "-o", _files["merged.parquet"]).Succeeded();
        Assert.Equal(Rows(_files["whole.parquet"]), Rows(_files["merged.parquet"]));
        Run("merge", _files["none-*.parquet"]).Refused("none-*.parquet does not exist");
    }

    /// <summary>The runtime refuses a share's name on Windows as it refuses these everywhere.</summary>
    [Fact]
    public void FreeSpaceMayBeUnknown()
    {
        Assert.Null(Destination.FreeBytes(""));
        Assert.Null(Destination.FreeBytes(@"\\server\share"));
        Assert.True(Destination.FreeBytes(_files.Folder) > 0);
    }
}
