namespace RateHpc.Cli;

internal static class RunCommand
{
    private const string DryRun =
        "The job is sound, and nothing was run. Sizes are estimates; a task that reads another's output has none yet.";

    public static CommandInfo Info =>
        new(
            "run",
            "Run the tasks of a TOML job file, in order.",
            "ratehpc run data/jobs/treasury.toml --dry-run",
            [Flag.Switch("dry-run", "Check the job, and show the plan and the size of the output."), .. JobPlan.Flags],
            Plan
        )
        {
            MainFlags = "dry-run,set",
            Files = (1, 1),
        };

    private static Work Plan(Context context)
    {
        var tasks = JobPlan.Of(context, absolute: false);
        bool dry = context.Flags.Has("dry-run");
        context.Record["dry_run"] = dry;
        return new(() => dry ? Listed(tasks, DryRun) : RunAll(context, tasks));
    }

    private static Result RunAll(Context context, List<PlannedTask> tasks)
    {
        bool asJson = context.Flags.Has("json");
        var done = new List<PlannedTask>();
        int status = ExitStatus.Done;
        foreach (var planned in tasks)
        {
            var task = planned.Task;
            if (!context.Flags.Has("quiet"))
                context.Terminal.Error.WriteLine($"Task {task.Number} of {tasks.Count}: {task.Flags.Command.Name}");
            var runner = planned.Runner ?? JobPlan.Within(task, () => new Runner(task.Flags, context.Terminal));
            status = Math.Max(status, JobPlan.Within(task, () => runner.Run(print: !asJson)));
            done.Add(planned with { Runner = runner });
            if (!asJson)
                context.Terminal.Out.WriteLine();
        }
        var documents = new JsonArray([.. done.Select(planned => planned.Runner!.Document)]);
        return Listed(done, "Tasks run:") with { Summary = new() { ["tasks"] = documents }, Status = status };
    }

    private static Result Listed(List<PlannedTask> tasks, string headline)
    {
        var table = new TableBuilder<PlannedTask>(tasks)
            .Count("task", one => one.Task.Number)
            .Text("command", one => one.Task.Flags.Command.Name)
            .Text("output", one => one.Destination.Output)
            .Real("rows", one => one.Runner?.Work.Rows)
            .Real("megabytes", one => one.Runner is { } runner ? one.Destination.Bytes(runner.Work) / 1e6 : null)
            .Text("reads_task", one => one.Needs.Length == 0 ? null : string.Join(',', one.Needs));
        return new(table.Build()) { Summary = new() { ["tasks"] = new JsonArray() }, Headlines = [headline] };
    }
}
