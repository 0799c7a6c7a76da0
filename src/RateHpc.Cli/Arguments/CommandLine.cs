using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace RateHpc.Cli;

/// <summary>Turns the words of a command line into settings, or prints help.</summary>
internal static class CommandLine
{
    /// <summary>Null if the words asked for help or the version.</summary>
    public static CommandFlags? Parse(string[] args, Terminal terminal)
    {
        int words = args is ["study", _, ..] ? 2 : Math.Min(1, args.Length);
        string name = string.Join(' ', args[..words]);

        // Building one command, and not the whole tree, shortens the start.
        if (CommandList.Find(name) is not { } info)
        {
            if (args is [] or ["--help" or "-h" or "--version" or "help"] or ["study"] or ["study", "--help" or "-h"])
                return Overview(args, terminal);
            throw new InvalidInputException(
                $"'{name}' is not a command.{Names.Suggest(name, CommandList.Names)} The commands are {string.Join(", ", CommandList.Names)}."
            );
        }
        var command = new Command(args[words - 1], info.Summary);
        var files = new Argument<string[]>("FILE") { Arity = ArgumentArity.ZeroOrMore, Hidden = info.Files.Most == 0 };
        var options = Array.ConvertAll(info.Flags, OptionOf);
        command.Add(files);
        foreach (var option in options)
            command.Add(option);
        if (args.Contains("--help") || args.Contains("-h"))
            return Help(words == 2 ? new Command("study") { command } : command, [.. args[..words], "--help"], info, terminal);

        var parsed = command.Parse(args[words..], new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        string[] given = [.. parsed.GetResult(files)?.Tokens.Select(token => token.Value) ?? []];
        if (Array.Find(given, word => word is ['-', _, ..] && !File.Exists(word)) is { } unknown)
            throw new InvalidInputException(
                $"{name} has no flag {unknown.Split('=')[0]}.{Names.Suggest(unknown.Split('=')[0], options.Select(option => option.Name))} 'ratehpc {name} --help' lists its flags."
            );
        if (parsed.Errors.Count > 0)
            throw new InvalidInputException($"{parsed.Errors[0].Message} See 'ratehpc {name} --help'.");
        var values = new Dictionary<string, string[]>();
        for (int k = 0; k < options.Length; k++)
        {
            if (parsed.GetResult(options[k]) is { Implicit: false } result)
                values[info.Flags[k].Name] = result.Tokens.Count == 0 ? ["true"] : [.. result.Tokens.Select(token => token.Value)];
        }
        return Checked(new(info, [.. given.SelectMany(Wildcards.Expand)], values));
    }

    public static CommandFlags Checked(CommandFlags flags)
    {
        var command = flags.Command;
        string[] files = flags.Files;
        if (files.Length < command.Files.Least)
            throw new InvalidInputException($"{command.Name} needs a file. For example: {command.Example}");
        if (files.Length > command.Files.Most)
            throw new InvalidInputException(
                $"{command.Name} takes {(command.Files.Most == 0 ? "no" : "one")} file, so '{files[^1]}' is left over.{(command.Files.Most == 0 ? "" : " import joins several into one.")} For example: {command.Example}"
            );
        foreach (var (name, values) in flags.Values)
        {
            if (Array.Exists(values, string.IsNullOrWhiteSpace))
                throw new InvalidInputException($"--{name} needs a value.");
        }
        return Array.Exists(files, string.IsNullOrWhiteSpace) ? throw new InvalidInputException("A file name is empty.") : flags;
    }

    private static Option OptionOf(Flag flag)
    {
        Option option = flag.Kind switch
        {
            FlagKind.Switch => new Option<bool>("--" + flag.Name) { Arity = ArgumentArity.Zero },
            FlagKind.Repeated => new Option<string[]>("--" + flag.Name),
            _ => new Option<string>("--" + flag.Name, flag.Name == "output" ? ["-o"] : []),
        };
        option.Description = flag.Help;
        option.HelpName = flag.Value;
        return option;
    }

    private static CommandFlags? Overview(string[] args, Terminal terminal)
    {
        if (args is ["--version"])
        {
            terminal.Out.WriteLine(RunRecord.Version);
            return null;
        }
        var study = new Command("study", "Measure bias, variance, convergence, distributions and martingales.");
        var root = new Command("ratehpc", "Monte Carlo for interest rates.");
        foreach (string name in CommandList.Names)
            (name.Contains(' ', StringComparison.Ordinal) ? study : root).Add(
                new Command(name.Split(' ')[^1], CommandList.Find(name)!.Summary)
            );
        root.Add(study);
        return args is ["study", ..]
            ? Help(root, ["study", "--help"], BiasCommand.Info, terminal)
            : Help(root, ["--help"], BacktestCommand.Info, terminal);
    }

    private static CommandFlags? Help(Command command, string[] args, CommandInfo example, Terminal terminal)
    {
        var root = command.Name == "ratehpc" ? command : new Command("ratehpc") { command };
        var help = new HelpAction { MaxWidth = Prose.Width };
        root.Add(new HelpOption { Action = help });
        var parsed = root.Parse(args);
        parsed.InvocationConfiguration.Output = terminal.Out;
        ((SynchronousCommandLineAction)help).Invoke(parsed);
        terminal.Out.WriteLine("Example:");
        terminal.Out.WriteLine(
            "  "
                + (
                    example.Example.Length < Prose.Width - 2
                        ? example.Example
                        : example.Example.Replace(" --", " \\\n    --", StringComparison.Ordinal)
                )
        );
        return null;
    }
}
