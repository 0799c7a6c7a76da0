namespace RateHpc.Cli.Tests;

public sealed class JobTests : IDisposable
{
    public const string Paths = """
        model = "cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.06"

        [[task]]
        command = "simulate"
        horizon = 1  # years
        paths = 1000
        tenors = [1, 2.5]
        output = "it's $(touch owned) 100%.parquet"

        """;

    public const string Output = "it's $(touch owned) 100%.parquet";
    private readonly Scratch _files = new();

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Repo.At("data/jobs"), "*.toml").Select(Path.GetFileName)];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    [Trait("Category", "Statistics")]
    public void TheExampleJobsRun(string name)
    {
        CopyData(_files);
        string text = File.ReadAllText(Repo.At($"data/jobs/{name}"));
        string[] smaller = ["paths=256", "tolerance=1e-3", "runs=3", .. name.StartsWith("cziraky", StringComparison.Ordinal) ? ["every=500"] : Array.Empty<string>()];
        var settings = smaller.Where(pair => text.Contains($"\n{pair.Split('=')[0]} = ", StringComparison.Ordinal));
        var summary = Json($"run --quiet --set {string.Join(" --set ", settings)}", _files[$"data/jobs/{name}"])["summary"];
        Assert.Equal(text.Split('\n').Count(line => line == "[[task]]"), summary["tasks"].AsArray().Count(task => task["run"]["seconds"] is not null));
    }

    [Fact]
    public void KeysMeanWhatFlagsMeanAndADryRunWritesNothing()
    {
        string job = _files.Write("job.toml", Paths);
        Assert.Equal(13_000, (double)Json("run --dry-run", job)["rows"][0]["rows"]);
        Assert.Equal(["job.toml"], _files.Names);
        Run("run", job).Succeeded();
        Run($"simulate {CirModel} --horizon 1 --paths 1000 --tenors 1,2.5 -o", _files["flags.parquet"]).Succeeded();
        Assert.Equal(Rows(_files["flags.parquet"]), Rows(_files[Output]));
    }

    [Theory]
    [InlineData("[[task]]\ncommand = \"price\"\n# the bond\ninstrumnet = \"zcb:maturity=1\"", "line 12", "Did you mean instrument?")]
    [InlineData("[[task]]\ncommand = \"price\"\ninstrument = \"zcb:maturity=-1\"", "task 2", "maturity")]
    [InlineData("[[task]]\ncommand = \"price\"\ninstrument = \"zcb:maturity=1\"\ntolerance = 1e-4\nsteps = 4", "task 2", "tolerance")]
    [InlineData("[[task]]\ncommand = \"backtest\"\nmodel = \"cir\"\nfile = \"missing.csv\"", "task 2", "missing.csv")]
    [InlineData($"[[task]]\ncommand = \"backtest\"\nmodel = \"cir\"\nwindow = 0\nfile = \"{Output}\"", "task 2", "--window")]
    [InlineData($"[[task]]\ncommand = \"simulate\"\nhorizon = 1\noutput = \"{Output}\"", "task 2", "also writes")]
    [InlineData("[[task]]\ncommand = \"simulate\"\nhorizon = 1\noutput = \"no/such.csv\"", "task 2", "folder")]
    [InlineData("[[task]]\ncommand = price", "line 10", "")]
    [InlineData("[tasks]", "line 9", "[[task]]")]
    public void TheWholeFileIsCheckedBeforeAnyWork(string more, string place, string cause)
    {
        Run("run", _files.Write("job.toml", Paths + more)).Refused(place, cause);
        Assert.Equal(["job.toml"], _files.Names);
    }

    /// <summary>Resolving a path allocates, so the bytes count the work as no clock could.</summary>
    [Fact]
    public void CheckingAJobTakesWorkInProportionToItsTasks()
    {
        long Allocated(int count)
        {
            var tasks = Enumerable.Range(0, count).Select(k => $"[[task]]\ncommand = \"info\"\noutput = \"{k}.csv\"\n");
            string job = _files.Write("job.toml", string.Concat(tasks));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Run("run --dry-run", job).Succeeded();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated(1);
        Assert.InRange(Allocated(600) / (double)Allocated(60), 1, 15);
    }

    [Theory]
    [InlineData("true", "float32=false", false)]
    [InlineData("false", "float32=true", true)]
    public void SetTurnsASwitchOffAndOn(string written, string set, bool expected)
    {
        string job = _files.Write("job.toml", $"{Paths}float32 = {written}\n");
        Assert.Equal(expected, (bool)Json($"run --set {set}", job)["summary"]["tasks"][0]["run"]["float32"]);
        Run("run --set float32=no", job).Refused("--set float32=no", "true or false");
        Run("run --set flaot32=true", job).Refused("Did you mean float32?");
    }

    [Fact]
    public void SetReplacesAFileByOneInTheCurrentFolder()
    {
        Directory.CreateDirectory(_files["jobs"]);
        _files.Write("jobs/job.toml", "[[task]]\ncommand = \"import\"\nfile = \"gone.csv\"\ndate_order = \"dmy\"\n");
        _files.Write("other.csv", SmallSeries("other"));
        const string Set = "jobs/job.toml --set file=other.csv --set date_order=mdy";
        Assert.Contains("other", Bash($"ratehpc run {Set}", _files.Folder).Succeeded().Out, StringComparison.Ordinal);
        string script = Bash($"ratehpc submit {Set} --shards 1 --print", _files.Folder).Succeeded().Out;
        Assert.Contains($"import {_files["other.csv"]} --date-order mdy", script, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(65001, "\r\n", true)]
    [InlineData(1200, "\r\n", true)]
    [InlineData(1200, "\n", false)]
    [InlineData(65001, "\r", false)]
    public void AJobReadsTheSameInEveryFormOfUnicode(int page, string end, bool marked)
    {
        var encoding = System.Text.Encoding.GetEncoding(page);
        string job = _files.Write(
            "job.toml",
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes($"# März\n{Paths}".Replace("\n", end))]
        );
        Assert.Equal(13_000, (double)Json("run --dry-run", job)["rows"][0]["rows"]);
    }

    [Fact]
    public void SlipsOfEditorsAndOfWindowsAreNamed()
    {
        Run("run", _files.Write("job.toml", System.Text.Encoding.Latin1.GetBytes($"\n# März\n{Paths}")))
            .Refused("line 2", "Save the file as UTF-8");
        Run("run", _files.Write("job.toml", $"{Paths}report = “a.html”\n")).Refused("line 9", "straight quotation marks");
        Run("run", _files.Write("job.toml", $"{Paths}every =\u00A02\n")).Refused("line 9", "no-break space");
        Run("run", _files.Write("job.toml", $"{Paths}report = \"C:\\data\\a.html\"\n")).Refused("line 9", "single quotes");
    }
}
