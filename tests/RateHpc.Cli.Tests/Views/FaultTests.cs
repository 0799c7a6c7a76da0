namespace RateHpc.Cli.Tests;

public sealed class FaultTests : IDisposable
{
    private const string Earlier = "the earlier result",
        Long = $"ratehpc simulate {CirModel} --horizon 10 --steps 1e5 --every 1e4 --paths 1e7 --threads 1 -o out.parquet";
    private readonly Scratch _files = new();

    public FaultTests() => _files.Write("out.parquet", Earlier);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("HUP", 129)]
    [InlineData("INT", 130)]
    [InlineData("QUIT", 131)]
    [InlineData("TERM", 143)]
    [InlineData("KILL", 137)]
    public void ASignalLeavesTheEarlierFileAndNothingLikeAResult(string signal, int status)
    {
        var process = Start($"exec env --default-signal {Long}", _files.Folder);

        // The check for a writable folder makes a hidden file too, but only for a moment.
        for (int seen = 0; seen < 5 && !process.HasExited; Thread.Sleep(20))
            seen = _files.Names.Length > 1 ? seen + 1 : 0;
        Bash($"kill -{signal} {process.Id}", _files.Folder).Succeeded();
        Assert.Equal(status, Finish(process).Status);
        Assert.Equal(Earlier, File.ReadAllText(_files["out.parquet"]));
        string[] left = [.. _files.Names.Except(["out.parquet"])];
        if (signal != "KILL")
            Assert.Empty(left);
        foreach (string name in left)
        {
            Assert.Matches(@"^\..*\.partial$", name);
            File.SetLastWriteTimeUtc(_files[name], DateTime.UtcNow.AddDays(-1));
        }
        Run("info -o", _files["out.parquet"]).Succeeded();
        Assert.Equal(["out.parquet"], _files.Names);
    }

    [Fact]
    public void UnderNohupADroppedConnectionStopsNothing()
    {
        const string Script = """
            until [ -n "$(find . -name '*.partial')" ]; do sleep 0.02; done
            kill -HUP $!
            sleep 0.5
            kill -TERM $!
            wait $!
            """;
        Assert.Equal(143, Bash($"nohup {Long} &\n{Script}", _files.Folder).Status);
    }

    [Theory]
    [InlineData("ratehpc import rates.csv 2> /dev/full", 1)]
    [InlineData("ratehpc import rates.csv > /dev/full 2>&1", 1)]
    [InlineData("ratehpc import rates.csv > /dev/full", 1)]
    [InlineData("ratehpc import none.csv 2> /dev/full", 2)]
    public void AFullDiskUnderTheTerminalIsNoCrash(string line, int status)
    {
        _files.Write("rates.csv", SmallSeries());
        Assert.Equal(status, Bash(line, _files.Folder).Status);
    }

    /// <summary>The smaller heap runs out while the file is decoded, and the larger while its series is put together.</summary>
    [Theory]
    [InlineData(24)]
    [InlineData(72)]
    public void LackOfMemoryIsNotBlamedOnTheFile(int megabytes)
    {
        File.WriteAllLines(
            _files["long.csv"],
            Enumerable.Range(400_000, 1_000_000).Select(day => $"{DateOnly.FromDayNumber(day):O},3.5").Prepend("date,r")
        );
        var ran = Bash($"DOTNET_GCHeapHardLimit={megabytes << 20:x} ratehpc import long.csv", _files.Folder);
        ran.Refused("long.csv needs more memory");
        Assert.DoesNotContain("damaged", ran.Error, StringComparison.Ordinal);
    }

    /// <summary>A limit on file size fails a write midway, as a full disk does. The runtime's own double mapping would trip over it first.</summary>
    [Theory]
    [InlineData("parquet")]
    [InlineData("arrow")]
    [InlineData("csv")]
    public void AFailedWriteLeavesTheEarlierFile(string format)
    {
        string path = _files.Write("out." + format, Earlier);
        var ran = Bash(
            $"trap '' XFSZ; ulimit -f 500; DOTNET_EnableWriteXorExecute=0 ratehpc simulate {CirModel} --horizon 10 --paths 2000 -o out.{format}",
            _files.Folder
        );
        Assert.Equal((1, Earlier), (ran.Status, File.ReadAllText(path)));
        Assert.Contains("could not be written", ran.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(_files.Names, name => name.StartsWith('.'));
    }

    /// <summary>Each of these would run for hours if the work started.</summary>
    [Fact]
    public void WhatCannotBeWrittenIsRefusedBeforeTheWork()
    {
        const string Huge = $"price {CirModel} --instrument zcb:maturity=1 --steps 1000 --paths 1e11";
        Run(Huge, "-o", _files["no/such.csv"]).Refused("folder does not exist");
        Run(Huge, "--report", _files["out.parquet/page.html"]).Refused("Cannot write");
        if (OperatingSystem.IsLinux())
            Run(Huge, "-o", "/sys/out.csv").Refused("cannot be written to");
        Run($"simulate {CirModel} --horizon 10 --steps 1e4 --paths 1e12 -o", _files["out.parquet"]).Refused("free");
        Assert.Equal(Earlier, File.ReadAllText(_files["out.parquet"]));
    }

    [Fact]
    public void AnOutputNeverReplacesAnInput()
    {
        string input = _files.Write("rates.csv", SmallSeries());
        Run("import", input, "-o", _files["./rates.csv"]).Refused("overwrite");
        if (!OperatingSystem.IsWindows())
            Run("import", input, "-o", Path.Combine(Directory.CreateSymbolicLink(_files["link"], _files.Folder).FullName, "rates.csv"))
                .Refused("overwrite");
        Assert.Equal(SmallSeries(), File.ReadAllText(input));
    }

    [Fact]
    public void AnOverflowMidwayWritesNothing()
    {
        Run("simulate --model vasicek:r0=0.03,kappa=-30,theta=0,sigma=0.1 --horizon 50 --scheme euler -o", _files["out.parquet"])
            .Refused("overflow");
        Assert.Equal((Earlier, 1), (File.ReadAllText(_files["out.parquet"]), _files.Names.Length));
    }

    [Fact]
    public void AWideFileIsImportedWholeInLittleMemory()
    {
        string Row(int day) =>
            $"{DateOnly.FromDayNumber(700_000 + day):O}" + string.Concat(Enumerable.Range(0, 100).Select(k => $",3.{(day + k) % 1000:D3}"));
        File.WriteAllLines(
            _files["wide.csv"],
            Enumerable.Range(0, 20_000).Select(Row).Prepend("date," + string.Join(',', Enumerable.Range(100, 100).Select(k => $"s{k}")))
        );
        Bash($"DOTNET_GCHeapHardLimit={96 << 20:x} ratehpc import wide.csv -o out.parquet", _files.Folder).Succeeded();
        Assert.Equal(2_000_000, ResultFile.Open(_files["out.parquet"]).Rows);
        var last = ResultRow.All(ResultFile.Held([ResultFile.Open(_files["out.parquet"])])).Last();
        Assert.Equal(("s199", 0.03098), (last["series"], last["rate"]));
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void PeakMemoryDoesNotGrowFromTenToAHundredMillionRows()
    {
        double Megabytes(int paths)
        {
            var process = Start(
                $"exec ratehpc simulate {CirModel} --scheme euler --horizon 10 --steps 249 --paths {paths} --threads 2 -o out.parquet",
                _files.Folder
            );
            long peak = 0;
            for (; !process.WaitForExit(10); process.Refresh())
                _ = Record.Exception(() => peak = Math.Max(peak, process.PeakWorkingSet64));
            Finish(process).Succeeded();
            return peak / 1e6;
        }
        double small = Megabytes(40_000),
            large = Megabytes(400_000);
        Assert.Equal(100_000_000, ResultFile.Open(_files["out.parquet"]).Rows);
        Assert.InRange(large, 0.8 * small, Math.Min(400, 1.2 * small));
    }
}
