namespace RateHpc.Cli.Tests;

public sealed class SubmitTests : IDisposable
{
    private const string Paths = JobTests.Paths;
    private const string Output = JobTests.Output;
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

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
    [Trait("Category", "Statistics")]
    public void RealSlurmRunsAJobAndThenOnlyTheShardThatFailed()
    {
        _files.Write("job.toml", Paths + "[[task]]\ncommand = \"price\"\ninstrument = \"zcb:maturity=1\"\noutput = \"price.arrow\"\n");
        const string Steps = """
            blocker=$(echo *.shards/part-1-of-3.parquet)
            ratehpc submit job.toml --shards 3 --partition main --time 5 --cpus-per-task 1 --json; drain
            test ! -e price.arrow
            rmdir "$blocker"
            ratehpc submit job.toml --shards 3 --json; drain
            ratehpc submit job.toml --shards 3 --json
            """;
        Directory.CreateDirectory(_files[$"{Output}.shards/part-1-of-3.parquet"]);
        string[] shards =
        [
            .. OnCluster(Steps)
                .Select(line => string.Join(' ', JsonNode.Parse(line)["rows"].AsArray().Select(job => (string)job["shards"] ?? "merge"))),
        ];
        Assert.Equal(["0-2 merge 0-2 merge", "1 merge 0-2 merge", ""], shards);
        Run($"simulate {CirModel} --horizon 1 --paths 1000 --tenors 1,2.5 -o", _files["paths.arrow"]).Succeeded();
        Run($"price {CirModel} --instrument zcb:maturity=1 -o", _files["price.parquet"]).Succeeded();
        Assert.Equal((Rows(_files["paths.arrow"]), Rows(_files["price.parquet"])), (Rows(_files[Output]), Rows(_files["price.arrow"])));
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void RealSlurmSplitsRiskAndExposure()
    {
        const string Job = """
            quotes = "sample"
            vols = "sample"
            model = "hull-white"
            instrument = "bermudan:index=euribor-6m,type=payer,expiry=1Y,maturity=4Y,strike=atm"
            paths = 2048
            [[task]]
            command = "risk"
            output = "risk.parquet"
            [[task]]
            command = "exposure"
            output = "exposure.parquet"
            """;
        _files.Write("job.toml", Job);
        var jobs = JsonNode.Parse(OnCluster("ratehpc submit job.toml --shards 2 --json; drain")[0])["rows"].AsArray();
        Assert.Equal(["0-1", null, "0-1", null], jobs.Select(job => (string)job["shards"]));
        Run("run", _files.Write("whole.toml", Job.Replace(".parquet", ".arrow"))).Succeeded();
        Assert.All(["risk", "exposure"], name => Assert.Equal(Rows(_files[name + ".arrow"]), Rows(_files[name + ".parquet"])));
    }

    /// <summary>Nothing runs, since all wait for a job that is held. Slurm's default allows no index above 1,000.</summary>
    [Fact]
    [Trait("Category", "Statistics")]
    public void RealSlurmTakesADependencyAThrottleAndThousandsOfShards()
    {
        _files.Write("job.toml", Paths);
        const string Steps = """
            held=$(sbatch --parsable --hold --wrap true)
            ratehpc submit job.toml --shards 2 --sbatch-option dependency=afterok:$held --sbatch-option array=0-3%2 > /dev/null
            ratehpc submit job.toml --shards 2000 --sbatch-option "depend=afterok:$held?afterany:$held" > /dev/null
            squeue -h -S i -o '%F %K %E' | sed 's/(unfulfilled)//g'
            scancel -u root
            """;
        string[] expected =
        [
            "1 N/A (null)",
            "2 0-1%2 afterok:1",
            "3 N/A afterok:2_*,afterok:1",
            "4 0-1000 afterok:1?afterany:1",
            "5 0-998 afterok:1?afterany:1",
            "6 N/A afterok:4_*,afterok:5_*",
        ];
        Assert.Equal(expected, OnCluster(Steps));
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void RealSlurmRunsShardsBeyondItsArraySizeAlsoFromAScript()
    {
        _files.Write("job.toml", Paths);
        _files.Write("second.toml", Paths.Replace(Output, "second.parquet"));
        const string Steps = """
            ratehpc submit job.toml --shards 3 --json
            ratehpc submit second.toml --shards 3 --sbatch-option array=%1 --sbatch-option 'dependency=afterany:1' --print | sh
            drain
            """;
        var jobs = JsonNode.Parse(OnCluster(Steps, "MaxArraySize=2")[0])["rows"].AsArray();
        Assert.Equal(["0-1", "2", null], jobs.Select(job => (string)job["shards"]));
        Run($"simulate {CirModel} --horizon 1 --paths 1000 --tenors 1,2.5 -o", _files["paths.arrow"]).Succeeded();
        Assert.All([Output, "second.parquet"], file => Assert.Equal(Rows(_files["paths.arrow"]), Rows(_files[file])));
    }

    [Theory]
    [InlineData("array=0-3", "array=%N")]
    [InlineData("wrap=true", "Leave it out")]
    [InlineData("--dependency", "needs a value")]
    public void AnOptionThatWouldUndoOursIsRefused(string option, string remedy) =>
        Run("submit --shards 2 --print", _files.Write("job.toml", Paths), $"--sbatch-option={option}").Refused(remedy);

    /// <summary>The lines that the steps print beside a one-node Slurm.</summary>
    private string[] OnCluster(string steps, string settings = "") => Cluster.Run(_files, steps, settings).Out.Trim().Split('\n');
}
