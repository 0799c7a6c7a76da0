namespace RateHpc.Cli;

internal static class ExitStatus
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2,
        MissedTolerance = 3;

    /// <summary>As a shell reports a process that the signal of this number has ended.</summary>
    public static int OfSignal(int number) => 128 + number;
}

/// <summary>Results go to Out; progress, notes and errors go to Error.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool Interactive = false)
{
    /// <summary>Ends a run that has failed. If a disk is full or the terminal gone, the exit status must speak alone.</summary>
    public void LastWords(string message)
    {
        try
        {
            Error.WriteLine(message);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException) { }
    }
}

/// <summary>Runs one command line, and turns every failure into one message and an exit status.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal)
    {
        CommandFlags? flags = null;
        try
        {
            flags = CommandLine.Parse(args, terminal);
            int status = flags is null ? ExitStatus.Done : new Runner(flags, terminal).Run();
            terminal.Out.Flush();
            return status;
        }
        catch (Exception error)
        {
            terminal.LastWords($"ratehpc: {Describe(error, flags)}");
            return error is InvalidInputException ? ExitStatus.BadInput : ExitStatus.Failed;
        }
    }

    private static string Describe(Exception error, CommandFlags? flags)
    {
        if (error is InvalidInputException or IOException or UnauthorizedAccessException)
            return Prose.Printable(OptionNames.AsFlags(error.Message));
        if (error.GetBaseException() is not OutOfMemoryException)
            return $"internal error; please report it with the command that you ran. {error}";
        return flags?.Command.Name is "import" or "pca" or "calibrate" or "merge"
            ? "the input needs more memory than this process has. Allow it more, or split the file."
            : "out of memory. Allow the process more, or use fewer threads, steps or instruments.";
    }
}
