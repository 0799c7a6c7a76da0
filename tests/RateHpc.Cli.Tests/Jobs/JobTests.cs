namespace RateHpc.Cli.Tests;

public sealed class JobTests : IDisposable
{
    private const string Paths = """
        model = "cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.06"

        [[task]]
        command = "simulate"
        horizon = 1  # years
        paths = 1000
        tenors = [1, 2.5]
        output = "it's $(touch owned) 100%.parquet"

        """;

    private const string Output = "it's $(touch owned) 100%.parquet";
    private readonly Scratch _files = new();

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Repo.At("data/jobs"), "*.toml").Select(Path.GetFileName)];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public void TheExampleJobsRun(string name)
    {
        CopyData(_files);
        var summary = Json("run --set paths=256 --quiet", _files[$"data/jobs/{name}"])["summary"];
        Assert.Equal(
            File.ReadLines(Repo.At($"data/jobs/{name}")).Count(line => line == "[[task]]"),
            summary["tasks"].AsArray().Count(task => task["run"]["seconds"] is not null)
        );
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
        string job = _files.Write("job.toml", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes($"# März\n{Paths}".Replace("\n", end))]);
        Assert.Equal(13_000, (double)Json("run --dry-run", job)["rows"][0]["rows"]);
    }

    [Fact]
    public void SlipsOfEditorsAndOfWindowsAreNamed()
    {
        Run("run", _files.Write("job.toml", System.Text.Encoding.Latin1.GetBytes($"\n# März\n{Paths}"))).Refused("line 2", "Save the file as UTF-8");
        Run("run", _files.Write("job.toml", $"{Paths}report = “a.html”\n")).Refused("line 9", "straight quotation marks");
        Run("run", _files.Write("job.toml", $"{Paths}report = \"C:\\data\\a.html\"\n")).Refused("line 9", "single quotes");
    }

    /// <summary>The stand-in for sbatch runs each job at once, so the printed script's quoting meets real shells.</summary>
    [Fact]
    public void APrintedScriptKeepsTextAsText()
    {
        _files.Write("job.toml", Paths);
        string calls = Bash(
                """
                ratehpc submit job.toml --shards 2 --partition 'a b; touch owned' --time 5 --cpus-per-task 1 --print > script.sh
                sbatch() {
                    echo "$*" >> calls
                    if [[ "$*" == *--array=0-1* ]]; then for i in 0 1; do SLURM_ARRAY_TASK_ID=$i sh -c "$(cut -c8- <<< "${!#}")" >&2; done; else sh -c "$(cut -c8- <<< "${!#}")" >&2; fi
                    echo 7
                }
                source script.sh
                cat calls
                """,
                _files.Folder
            )
            .Succeeded()
            .Out;
        Assert.Contains("--partition=a b; touch owned --time=5 --cpus-per-task=1", calls, StringComparison.Ordinal);
        Assert.Contains("--dependency=afterok:7", calls, StringComparison.Ordinal);
        Assert.DoesNotContain("owned", _files.Names);
        Assert.Equal(13_000, ResultFile.Open(_files[Output]).Rows);
    }

    /// <summary>A folder in the place of its output makes the second shard fail.</summary>
    [Fact]
    public void RealSlurmRunsAJobAndThenOnlyTheShardThatFailed()
    {
        Assert.SkipUnless(
            File.Exists("/usr/sbin/slurmctld") && Environment.IsPrivilegedProcess,
            "Needs Slurm and root: tools/local-slurm.sh --install."
        );
        _files.Write("job.toml", Paths + "[[task]]\ncommand = \"price\"\ninstrument = \"zcb:maturity=1\"\noutput = \"price.arrow\"\n");
        _files.Write(
            "steps.sh",
            """
            drain() { while [ -n "$(squeue -h)" ]; do sleep 0.3; done; }
            blocker=$(echo *.shards/part-1-of-3.parquet)
            ratehpc submit job.toml --shards 3 --partition main --time 5 --cpus-per-task 1 --json; drain
            test ! -e price.arrow
            rmdir "$blocker"
            ratehpc submit job.toml --shards 3 --json; drain
            ratehpc submit job.toml --shards 3 --json
            """
        );
        Directory.CreateDirectory(_files[$"{Output}.shards/part-1-of-3.parquet"]);
        string[] shards =
        [
            .. Bash($"{Shell.Quote(Repo.At("tools/local-slurm.sh"))} bash -e steps.sh", _files.Folder)
                .Succeeded()
                .Out.Trim()
                .Split('\n')
                .Select(line => string.Join(' ', JsonNode.Parse(line)["rows"].AsArray().Select(job => (string)job["shards"] ?? "merge"))),
        ];
        Assert.Equal(["0-2 merge 0-2 merge", "1 merge 0-2 merge", ""], shards);
        Run($"simulate {CirModel} --horizon 1 --paths 1000 --tenors 1,2.5 -o", _files["paths.arrow"]).Succeeded();
        Run($"price {CirModel} --instrument zcb:maturity=1 -o", _files["price.parquet"]).Succeeded();
        Assert.Equal((Rows(_files["paths.arrow"]), Rows(_files["price.parquet"])), (Rows(_files[Output]), Rows(_files["price.arrow"])));
    }
}
