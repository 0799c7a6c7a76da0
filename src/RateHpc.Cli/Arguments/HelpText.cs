namespace RateHpc.Cli;

/// <summary>The text of --help: commands by task, and a command's main flags before the rest by topic.</summary>
internal sealed class HelpText(TextWriter writer)
{
    private const int CommandColumn = 22;
    private const int FlagColumn = 27;

    private static readonly string[] FirstSteps =
    [
        "ratehpc forecast sample --series 1Y --model trend",
        "ratehpc risk --quotes sample --vols sample --model hull-white --portfolio sample",
    ];

    public void Overview()
    {
        writer.WriteLine("ratehpc: Monte Carlo for interest rates. Usage: ratehpc COMMAND [flags]");
        foreach (var group in CommandList.Groups)
            Commands(group.Title, group.Commands.Keys);
        writer.WriteLine();
        writer.WriteLine("'ratehpc COMMAND --help' lists a command's flags, and 'ratehpc --version' gives the release.");
        writer.WriteLine("The word sample stands for a file that comes with the tool.");
        Example(FirstSteps);
    }

    public void Studies()
    {
        writer.WriteLine("Usage: ratehpc study NAME [flags]");
        Commands("Studies", CommandList.Names.Where(name => name.StartsWith("study ", StringComparison.Ordinal)));
        Example([BiasCommand.Info.Example]);
    }

    public void Of(CommandInfo command)
    {
        writer.WriteLine(Prose.Wrapped(command.Summary));
        writer.WriteLine($"Usage: ratehpc {command.Name}{FilesOf(command)} [flags]");
        string[] main = command.MainFlags.Split(',', StringSplitOptions.RemoveEmptyEntries);
        Flags("Main flags", [.. main.Select(name => command.Flags.First(flag => flag.Name == name))]);
        var rest = command.Flags.Without(main).Without(command.Splitting is null ? ["shard"] : []);
        foreach (var topic in rest.GroupBy(flag => flag.Topic).OrderBy(topic => topic.Key))
            Flags(TitleOf(topic.Key), [.. topic]);
        Example([command.Example]);
    }

    private static string FilesOf(CommandInfo command) =>
        command.Files switch
        {
            (_, 0) => "",
            (0, _) => " [FILE]",
            (_, 1) => " FILE",
            _ => " FILE...",
        };

    private static string TitleOf(FlagTopic topic) =>
        topic switch
        {
            FlagTopic.Market => "The market and the model",
            FlagTopic.Fitting => "The series and its fit",
            FlagTopic.Simulation => "How to simulate (by default the best sound choice)",
            FlagTopic.Output => "Output and running",
            FlagTopic.Reading => "If a file is misread or refused",
            _ => "More flags",
        };

    private static string Written(Flag flag) => $"{(flag.Name == "output" ? "-o, " : "")}--{flag.Name} {flag.Value}".TrimEnd();

    private void Commands(string title, IEnumerable<string> names)
    {
        Heading(title);
        foreach (string name in names)
            Entry(name, CommandList.Find(name)!.Summary, CommandColumn);
    }

    /// <summary>The files of a market share their overrides, so flags that say the same are listed together.</summary>
    private void Flags(string title, Flag[] flags)
    {
        if (flags.Length > 0)
            Heading(title);
        foreach (var alike in flags.GroupBy(flag => (flag.Value, flag.Help)))
        {
            var names = alike.SkipLast(1).Select(flag => "--" + flag.Name).Append(Written(alike.Last()));
            Entry(string.Join(", ", names), alike.Key.Help, FlagColumn);
        }
    }

    /// <summary>A long name has a line of its own.</summary>
    private void Entry(string name, string help, int column)
    {
        bool fits = name.Length + 4 <= column;
        if (!fits)
            writer.WriteLine(Prose.Hanging("  ", name));
        writer.WriteLine(Prose.Hanging((fits ? "  " + name : "").PadRight(column), help));
    }

    private void Example(string[] lines)
    {
        Heading("Example");
        foreach (string line in lines)
            writer.WriteLine("  " + (line.Length + 2 <= Prose.Width ? line : line.Replace(" --", " \\\n    --", StringComparison.Ordinal)));
    }

    private void Heading(string title)
    {
        writer.WriteLine();
        writer.WriteLine(title + ":");
    }
}
