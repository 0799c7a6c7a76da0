namespace RateHpc.Cli;

/// <summary>A task that splits becomes a job array and a merge; any other becomes one job. Whatever is already made is left alone.</summary>
internal static class SubmitCommand
{
    private const int MostShards = 10_000;
    private static readonly string[] PassedOn = ["partition", "time", "cpus-per-task", "mem", "account"];

    public static CommandInfo Info =>
        new(
            "submit",
            "Send a job file to Slurm as job arrays with dependent merges.",
            "ratehpc submit data/jobs/treasury.toml --shards 4 --print",
            [
                new("shards", "N", "Parts for each task that can be split."),
                .. PassedOn.Select(name => new Flag(name, "VALUE", "Passed on to sbatch.")),
                new("sbatch-option", "OPTION", "Any further option for sbatch, such as qos=long.", FlagKind.Repeated),
                Flag.Switch("print", "Print the sbatch calls as a script, and send nothing."),
                .. JobPlan.Flags,
            ],
            Plan
        )
        {
            MainFlags = "shards,partition,time,cpus-per-task,print",
            Files = (1, 1),
        };

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        int shards = flags.Int("shards", most: MostShards) ?? throw flags.Missing("shards");
        _ = flags.Int("cpus-per-task");
        var tasks = JobPlan.Of(context, absolute: true);
        if (tasks.Find(one => one.Task.Flags.Has("shard")) is { } split)
            throw new InvalidInputException($"{split.Task.Place}: submit chooses the shards. Remove the key shard.");
        string folder = Path.GetDirectoryName(Path.GetFullPath(flags.Files[0]))!;
        var passedOn = PassedOn.Where(flags.Has).Select(name => $"{name}={flags.Text(name)}");
        var sbatch = new Sbatch(SbatchOptions.Of(passedOn.Concat(flags.All("sbatch-option"))), folder, flags.Has("print"));
        context.Record["shards"] = shards;
        return new(() =>
        {
            var jobs = new List<Job>();
            foreach (var planned in tasks)
            {
                bool stale = planned.Needs.Any(number => jobs.Exists(job => job.Task == number));
                jobs.AddRange(Send(planned, stale, shards, sbatch, Path.GetFullPath(flags.Files[0]) + ".logs", context.Terminal));
            }
            bool script = flags.Has("print");
            return new(
                new TableBuilder<Job>(jobs)
                    .Count("task", job => job.Task)
                    .Text("step", job => job.Step)
                    .Text("shards", job => job.Shards)
                    .Text("job_id", job => job.Id)
                    .Build()
            )
            {
                Summary = new() { ["jobs"] = jobs.Count, ["script"] = script ? string.Join('\n', sbatch.Script) : null },
                Headlines = script
                    ? []
                    :
                    [
                        jobs.Count == 0
                            ? "Every output is already made, so nothing was sent."
                            : "Sent to Slurm. If a job fails, submit again: only what is missing runs.",
                    ],
                Verbatim = script ? string.Join('\n', sbatch.Script) : null,
            };
        });
    }

    private static IEnumerable<Job> Send(PlannedTask planned, bool stale, int shards, Sbatch sbatch, string logs, Terminal terminal)
    {
        var flags = planned.Task.Flags;
        int task = planned.Task.Number;
        string? output = planned.Destination.Output;
        var runner = stale ? null : planned.Runner ?? JobPlan.Within(planned.Task, () => new Runner(flags, terminal));
        bool Has(string path, string shard) => runner is not null && IsMade(path, runner.Record, shard);
        if (output is not null && planned.Destination.Files.All(File.Exists) && Has(output, "0/1"))
            yield break;

        string[] Pass(params string[] names) =>
            [.. names.Where(flags.Has).SelectMany(flag => new[] { "--" + flag, flags.Text(flag)! })];
        string name = $"ratehpc-{task}";
        string[] views = Pass("output", "compression", "report");
        string[] work = [.. Sbatch.Self, .. flags.Arguments(), .. Pass("threads", "vector-bits")];
        bool splits = output is not null && flags.Command.Splitting?.Suits(flags) == true;
        if (!splits)
        {
            yield return new(task, flags.Command.Name, null, sbatch.Submit(name, logs, Shell.Line([.. work, .. views])));
            yield break;
        }

        string folder = output + ".shards";
        string stem = Path.Combine(folder, "part-");
        string ending = $"-of-{shards}.parquet";
        int[] missing = [.. Enumerable.Range(0, shards).Where(index => !Has($"{stem}{index}{ending}", $"{index}/{shards}"))];
        string Part(string index) => $"{Shell.Line(work)} --shard {index}/{shards} -o {Shell.Quote(stem)}{index}{ending}";
        foreach (var (indices, id) in missing.Length > 0 ? sbatch.SubmitArrays(name, folder, Part, missing) : [])
            yield return new(task, flags.Command.Name, Sbatch.Ranges(indices), id);
        string merge = $"{Shell.Line([.. Sbatch.Self, "merge", .. views])} {Shell.Quote(stem)}*{ending}";
        yield return new(task, "merge", null, sbatch.Submit(name + "-merge", folder, merge));
    }

    /// <summary>Whether a file is whole, and comes from this version, these arguments and these inputs.</summary>
    private static bool IsMade(string path, JsonObject wanted, string shard)
    {
        try
        {
            var run = ResultFile.Open(path).Run;
            return (string?)run["shard"] == shard
                && ((string[])["version", "arguments", "inputs"]).All(key => JsonNode.DeepEquals(run[key], wanted[key]));
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private sealed record Job(int Task, string Step, string? Shards, string? Id);
}
