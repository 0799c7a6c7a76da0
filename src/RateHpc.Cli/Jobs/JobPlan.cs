namespace RateHpc.Cli;

/// <summary>A task as far as it can be checked. Runner is null if it reads what an earlier task has yet to write.</summary>
internal sealed record PlannedTask(JobTask Task, Runner? Runner, Destination Destination, int[] Needs);

/// <summary>Checks a whole job before any of it runs.</summary>
internal static class JobPlan
{
    /// <summary>What run and submit both take.</summary>
    public static Flag[] Flags =>
        [new("set", "KEY=VALUE", "Replace a key in every task that has it, such as paths=1000.", FlagKind.Repeated), .. ForEveryTask];

    private static Flag[] ForEveryTask => SharedFlags.Common.Without("output", "compression", "report", "shard");

    public static List<PlannedTask> Of(Context context, bool absolute)
    {
        string path = context.Input(context.Flags.Files[0]);
        string folder = Path.GetDirectoryName(absolute ? Path.GetFullPath(path) : path)!;
        var settings = new JobSettings(context.Flags.All("set"), absolute ? Environment.CurrentDirectory : "");
        var tasks = WithCommonFlags(JobFile.Read(path, folder, settings), context.Flags);
        var destinations = tasks.ConvertAll(task => Within(task, () => new Destination(CommandLine.Checked(task.Flags))));
        var writers = new Dictionary<string, int>(Destination.PathComparer);
        foreach (var (task, destination) in tasks.Zip(destinations))
        {
            foreach (string file in destination.Files)
                writers.TryAdd(AtomicFile.RealPath(file), task.Number);
        }
        return tasks.ConvertAll(task => Within(task, () => Check(task, destinations[task.Number - 1], writers, path, context.Terminal)));
    }

    public static T Within<T>(JobTask task, Func<T> action) => InvalidInputException.Within($"{task.Place} (task {task.Number})", action);

    private static List<JobTask> WithCommonFlags(List<JobTask> tasks, CommandFlags flags)
    {
        foreach (string key in ForEveryTask.Select(flag => flag.Name).Where(flags.Has))
            tasks = tasks.ConvertAll(task => task with { Flags = task.Flags.With(key, flags.Text(key)!) });
        return tasks;
    }

    /// <summary>The writers give, by real path, the number of the first task that writes each file.</summary>
    private static PlannedTask Check(
        JobTask task,
        Destination destination,
        Dictionary<string, int> writers,
        string jobPath,
        Terminal terminal
    )
    {
        int Writer(string file) => writers.GetValueOrDefault(AtomicFile.RealPath(file));

        destination.CheckSpares(jobPath);
        if (destination.Files.FirstOrDefault(file => Writer(file) < task.Number) is { } twice)
            throw new InvalidInputException($"Task {Writer(twice)} also writes {twice}. Choose another name.");
        string[] inputs = [.. PathKeys.InputsOf(task.Flags)];
        if (Array.Find(inputs, file => Writer(file) >= task.Number) is { } lost)
            throw new InvalidInputException(
                $"Task {Writer(lost)} would overwrite the input {lost}. Choose another name, or put that task first."
            );
        foreach (string file in inputs.Where(file => Writer(file) == 0 && !Samples.AreMeant(file)))
            InputFile.Open(file, limited: false).Dispose();

        int[] needs = [.. inputs.Select(Writer).Where(number => number > 0)];
        try
        {
            return new(task, new(task.Flags, terminal, file => Writer(file) > 0), destination, needs);
        }
        catch (PendingInputException)
        {
            return new(task, null, destination, needs);
        }
    }
}
