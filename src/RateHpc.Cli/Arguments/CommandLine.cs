using System.CommandLine;

namespace RateHpc.Cli;

/// <summary>Turns the words of a command line into settings, or prints help.</summary>
internal static class CommandLine
{
    /// <summary>Null if the words asked for help or the version.</summary>
    public static CommandFlags? Parse(string[] args, Terminal terminal)
    {
        if (args is ["help", not "help", ..])
            return Parse([.. args[1..], "--help"], terminal);
        int words = args is ["study", _, ..] ? 2 : Math.Min(1, args.Length);
        string name = string.Join(' ', args[..words]);
        if (CommandList.Find(name) is not { } info)
            Overview(args, name, terminal);
        else if (args.Contains("--help") || args.Contains("-h"))
            new HelpText(terminal.Out).Of(info);
        else
            return Read(info, args[words..]);
        return null;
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

    private static CommandFlags Read(CommandInfo info, string[] args)
    {
        string name = info.Name;
        var command = new Command(name.Split(' ')[^1]);
        var files = new Argument<string[]>("FILE") { Arity = ArgumentArity.ZeroOrMore };
        var options = Array.ConvertAll(info.Flags, OptionOf);
        command.Add(files);
        foreach (var option in options)
            command.Add(option);
        var parsed = command.Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        string[] given = [.. parsed.GetResult(files)?.Tokens.Select(token => token.Value) ?? []];
        if (Array.Find(given, word => word is ['-', _, ..] && !File.Exists(word)) is { } unknown)
        {
            string flag = unknown.Split('=')[0];
            string nearest = Names.Suggest(flag, options.Select(option => option.Name));
            throw new InvalidInputException($"{name} has no flag {flag}.{nearest} 'ratehpc {name} --help' lists its flags.");
        }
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

    private static Option OptionOf(Flag flag) =>
        flag.Kind switch
        {
            FlagKind.Switch => new Option<bool>("--" + flag.Name) { Arity = ArgumentArity.Zero },
            FlagKind.Repeated => new Option<string[]>("--" + flag.Name),
            _ => new Option<string>("--" + flag.Name, flag.Name == "output" ? ["-o"] : []),
        };

    private static void Overview(string[] args, string name, Terminal terminal)
    {
        if (args is ["--version"])
            terminal.Out.WriteLine(RunRecord.Version);
        else if (args is [] or ["--help" or "-h"] or ["help", ..])
            new HelpText(terminal.Out).Overview();
        else if (args is ["study"] or ["study", "--help" or "-h"])
            new HelpText(terminal.Out).Studies();
        else
            throw new InvalidInputException(
                $"'{name}' is not a command.{Names.Suggest(name, CommandList.Names)} 'ratehpc --help' lists them."
            );
    }
}
