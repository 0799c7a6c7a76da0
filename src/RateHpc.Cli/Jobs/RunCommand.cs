namespace RateHpc.Cli;

internal static class RunCommand
{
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
        return new(() =>
        {
            var runners = tasks.ConvertAll(planned => planned.Runner);
            var documents = new JsonArray();
            int status = ExitStatus.Done;
            foreach (var (index, (task, _, _, _)) in dry ? [] : tasks.Index())
            {
                if (!context.Flags.Has("quiet"))
                    context.Terminal.Error.WriteLine($"Task {task.Number} of {tasks.Count}: {task.Flags.Command.Name}");
                var runner = runners[index] ??= JobPlan.Within(task, () => new Runner(task.Flags, context.Terminal));
                status = Math.Max(status, JobPlan.Within(task, () => runner.Run(print: !context.Flags.Has("json"))));
                documents.Add((JsonNode?)runner.Document);
                if (!context.Flags.Has("json"))
                    context.Terminal.Out.WriteLine();
            }
            return new(
                new TableBuilder<PlannedTask>(tasks)
                    .Count("task", one => one.Task.Number)
                    .Text("command", one => one.Task.Flags.Command.Name)
                    .Text("output", one => one.Destination.Output)
                    .Real("rows", one => runners[one.Task.Number - 1]?.Work.Rows)
                    .Real("megabytes", one => runners[one.Task.Number - 1] is { } runner ? one.Destination.Bytes(runner.Work) / 1e6 : null)
                    .Text("reads_task", one => one.Needs.Length == 0 ? null : string.Join(',', one.Needs))
                    .Build()
            )
            {
                Summary = new() { ["tasks"] = documents },
                Headlines =
                [
                    dry
                        ? "The job is sound, and nothing was run. Sizes are estimates; a task that reads another's output has none yet."
                        : "Tasks run:",
                ],
                Status = status,
            };
        });
    }
}
