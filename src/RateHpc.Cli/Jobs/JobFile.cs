using Tomlyn.Syntax;

namespace RateHpc.Cli;

/// <summary>One [[task]] of a job file.</summary>
internal sealed record JobTask(int Number, string Place, CommandFlags Flags);

/// <summary>
/// Reads a TOML job into the flags that a command line would give. Keys above the first task apply to every task that has such a flag.
/// </summary>
internal static class JobFile
{
    /// <summary>Paths in the file are joined to the folder, which is the job file's own, relative or absolute as the caller needs.</summary>
    public static List<JobTask> Read(string path, string folder, JobSettings settings)
    {
        var document = TomlText.Parse(path);
        string Place(SyntaxNode node) => $"{path}, line {node.Span.Start.Line + 1}";
        List<Pair> Pairs(IEnumerable<KeyValueSyntax> items) =>
            [.. items.Select(item => new Pair(NameOf(item.Key!), Values(item.Value!, Place(item)), Place(item)))];
        var defaults = Pairs(document.KeyValues);
        var tasks = new List<JobTask>();
        foreach (var table in document.Tables)
        {
            if (table is not TableArraySyntax || NameOf(table.Name!) != "task")
                throw new InvalidInputException($"{Place(table)}: the only table of a job is [[task]], with double brackets.");
            tasks.Add(new(tasks.Count + 1, Place(table), Bind(Pairs(table.Items), defaults, Place(table), folder, settings)));
        }
        if (tasks.Count == 0)
            throw new InvalidInputException($"{path} has no task. Start each with [[task]] and a line such as command = \"price\".");
        settings.CheckAllTaken();
        string[] known = [.. tasks.SelectMany(task => KeysOf(task.Flags.Command)).Distinct()];
        return defaults.Find(pair => !known.Contains(pair.Key)) is { } unknown
            ? throw new InvalidInputException($"{unknown.Place}: no task has the key '{unknown.Key}'.{Names.Suggest(unknown.Key, known)}")
            : tasks;
    }

    private static CommandFlags Bind(List<Pair> own, List<Pair> defaults, string place, string folder, JobSettings settings)
    {
        var command = CommandOf(own.Concat(defaults), place);
        string[] keys = KeysOf(command);
        string[] files = [];
        var values = new Dictionary<string, string[]>();
        foreach (var (key, written, line) in defaults.Where(pair => keys.Contains(pair.Key)).Concat(own))
        {
            var (given, at, from) = settings.Take(key) is { } set ? ([set], $"--set {key}={set}", settings.Folder) : (written, line, folder);
            if (!keys.Contains(key))
                throw new InvalidInputException(
                    $"{line}: {command.Name} has no key '{key}'.{Names.Suggest(key, keys)} 'ratehpc {command.Name} --help' lists its flags."
                );
            var kind = Array.Find(command.Flags, flag => flag.Name == key)?.Kind;
            if (key == "file")
                files = Array.ConvertAll(given, file => PathKeys.InputPath(file, from));
            else if (kind == FlagKind.Switch && given is not ["true" or "false"])
                throw new InvalidInputException($"{at}: {key} must be true or false.");
            else if (kind == FlagKind.Switch && given is ["false"])
                values.Remove(key);
            else if (kind is not null)
                values[key] = kind == FlagKind.Repeated ? given : [PathKeys.Rebased(key, string.Join(',', given), from)];
        }
        return new(command, files, values);
    }

    private static CommandInfo CommandOf(IEnumerable<Pair> pairs, string place)
    {
        var named = pairs.FirstOrDefault(pair => pair.Key == "command")
            ?? throw new InvalidInputException($"{place}: the task needs a key such as command = \"price\".");
        string name = string.Join(' ', named.Values);
        string[] commands = [.. CommandList.Names.Except(["run", "submit"])];
        if (!commands.Contains(name))
            throw new InvalidInputException(
                $"{named.Place}: a task cannot be '{name}'.{Names.Suggest(name, commands)} Choose from {string.Join(", ", commands)}."
            );
        return CommandList.Find(name)!;
    }

    private static string[] KeysOf(CommandInfo command) =>
        ["command", .. command.Files.Most > 0 ? ["file"] : Array.Empty<string>(), .. command.Flags.Select(flag => flag.Name)];

    private static string NameOf(KeySyntax key)
    {
        string written = key is { Key: StringValueSyntax quoted } ? quoted.Value! : key.ToString().Split('\n')[^1].Trim();
        return JobSettings.KeyOf(written);
    }

    private static string[] Values(ValueSyntax value, string place) =>
        value switch
        {
            StringValueSyntax text => [text.Value!],
            IntegerValueSyntax number => [$"{number.Value}"],
            FloatValueSyntax number => [$"{number.Value}"],
            BooleanValueSyntax truth => [truth.Value ? "true" : "false"],
            DateTimeValueSyntax date => [date.Token!.Text!],
            ArraySyntax { Items.ChildrenCount: > 0 } list => [.. list.Items.SelectMany(item => Values(item.Value!, place))],
            _ => throw new InvalidInputException(
                $"{place}: a value must be text, a number, a date, true or false, or a list of them that is not empty."
            ),
        };

    private sealed record Pair(string Key, string[] Values, string Place);
}
