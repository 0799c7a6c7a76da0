namespace RateHpc.Cli;

/// <summary>A task as far as it can be checked. Runner is null if it reads what an earlier task has yet to write.</summary>
internal sealed record PlannedTask(JobTask Task, Runner? Runner, Destination Destination, int[] Needs);

/// <summary>Checks a whole job before any of it runs.</summary>
internal static class JobPlan
{
    public static Flag Set => new("set", "KEY=VALUE", "Replace a key in every task that has it, such as paths=1000.", FlagKind.Repeated);

    public static List<PlannedTask> Of(Context context, bool absolute)
    {
        string path = context.Input(context.Flags.Files[0]);
        var tasks = JobFile.Read(path, Path.GetDirectoryName(absolute ? Path.GetFullPath(path) : path)!);
        foreach (string item in context.Flags.All("set"))
        {
            if (item.Split('=', 2) is not [var key, var value] || !tasks.Exists(task => task.Flags.Has(key)))
                throw new InvalidInputException(
                    $"--set {item} must be KEY=VALUE, with a key that a task has.{Names.Suggest(item.Split('=')[0], tasks.SelectMany(task => task.Flags.Values.Keys))}"
                );
            tasks = tasks.ConvertAll(task => task.Flags.Has(key) ? task with { Flags = task.Flags.With(key, value) } : task);
        }
        foreach (string key in ((string[])["seed", "threads", "vector-bits", "quiet", "json"]).Where(context.Flags.Has))
            tasks = tasks.ConvertAll(task => task with { Flags = task.Flags.With(key, context.Flags.Text(key)!) });

        var planned = new List<PlannedTask>();
        var destinations = tasks.ConvertAll(task => Within(task, () => new Destination(CommandLine.Checked(task.Flags))));
        foreach (var (index, task) in tasks.Index())
        {
            int Writer(string file) =>
                destinations.FindIndex(destination => destination.Files.Any(output => Destination.AreSame(output, file)));
            planned.Add(Within(task, () =>
                {
                    destinations[index].CheckSpares(path);
                    if (destinations[index].Files.FirstOrDefault(file => Writer(file) < index) is { } twice)
                        throw new InvalidInputException($"Task {Writer(twice) + 1} also writes {twice}. Choose another name.");
                    int[] needs =
                    [
                        .. InputsOf(task.Flags)
                            .Select(file =>
                                Writer(file) is var writer && writer >= index
                                    ? throw new InvalidInputException(
                                        $"Task {writer + 1} would overwrite the input {file}. Choose another name, or put that task first."
                                    )
                                    : writer + 1
                            )
                            .Where(number => number > 0),
                    ];
                    foreach (string file in InputsOf(task.Flags).Where(file => Writer(file) < 0 && !Context.IsSample(file)))
                        InputFile.Open(file, limited: false).Dispose();
                    try
                    {
                        return new PlannedTask(
                            task,
                            new(task.Flags, context.Terminal, file => Writer(file) >= 0),
                            destinations[index],
                            needs
                        );
                    }
                    catch (PendingInputException)
                    {
                        return new PlannedTask(task, null, destinations[index], needs);
                    }
                }));
        }
        return planned;
    }

    public static T Within<T>(JobTask task, Func<T> action) => InvalidInputException.Within($"{task.Place} (task {task.Number})", action);

    private static IEnumerable<string> InputsOf(CommandFlags flags) =>
        flags
            .Files.Concat(flags.All("portfolio"))
            .Concat(
                flags
                    .All("model")
                    .Concat(flags.All("curve"))
                    .SelectMany(value => Specification.IsFile(value) ? [value] : value.Split("file=", 2)[1..])
            );
}
