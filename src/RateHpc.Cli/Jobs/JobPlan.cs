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
        return tasks.ConvertAll(task => Within(task, () => Check(task, destinations, path, context.Terminal)));
    }

    public static T Within<T>(JobTask task, Func<T> action) => InvalidInputException.Within($"{task.Place} (task {task.Number})", action);

    private static List<JobTask> WithCommonFlags(List<JobTask> tasks, CommandFlags flags)
    {
        foreach (string key in ForEveryTask.Select(flag => flag.Name).Where(flags.Has))
            tasks = tasks.ConvertAll(task => task with { Flags = task.Flags.With(key, flags.Text(key)!) });
        return tasks;
    }

    private static PlannedTask Check(JobTask task, List<Destination> destinations, string jobPath, Terminal terminal)
    {
        // The number of the first task that writes a file, or 0 if none does.
        int Writer(string file) => 1 + destinations.FindIndex(one => one.Files.Any(output => Destination.AreSame(output, file)));

        var destination = destinations[task.Number - 1];
        destination.CheckSpares(jobPath);
        if (destination.Files.FirstOrDefault(file => Writer(file) < task.Number) is { } twice)
            throw new InvalidInputException($"Task {Writer(twice)} also writes {twice}. Choose another name.");
        string[] inputs = [.. PathKeys.InputsOf(task.Flags)];
        if (Array.Find(inputs, file => Writer(file) >= task.Number) is { } lost)
            throw new InvalidInputException(
                $"Task {Writer(lost)} would overwrite the input {lost}. Choose another name, or put that task first."
            );
        foreach (string file in inputs.Where(file => Writer(file) == 0 && !Context.IsSample(file)))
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
