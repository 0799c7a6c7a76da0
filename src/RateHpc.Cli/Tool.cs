namespace RateHpc.Cli;

internal static class ExitStatus
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2,
        MissedTolerance = 3,
        Interrupted = 130,
        Terminated = 143;
}

/// <summary>Results go to Out; progress, notes and errors go to Error.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool Interactive = false);

/// <summary>Runs one command line, and turns every failure into one message and an exit status.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            int status = CommandLine.Parse(args, terminal) is { } flags ? new Runner(flags, terminal).Run() : ExitStatus.Done;
            terminal.Out.Flush();
            return status;
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine(
                "ratehpc: "
                    + error switch
                    {
                        InvalidInputException or IOException or UnauthorizedAccessException =>
                            TextTable.Printable(OptionNames.AsFlags(error.Message)),
                        OutOfMemoryException => "out of memory. Use fewer threads, steps or instruments.",
                        _ => $"internal error; please report it with the command that you ran. {error}",
                    }
            );
            return error is InvalidInputException ? ExitStatus.BadInput : ExitStatus.Failed;
        }
    }
}
