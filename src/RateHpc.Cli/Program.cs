using System.Globalization;
using System.Runtime.InteropServices;

namespace RateHpc.Cli;

internal static class Program
{
    /// <summary>The signals that ask a process to stop, with their numbers in POSIX. The runtime leaves alone one that nohup has turned off.</summary>
    private static readonly (PosixSignal Signal, int Number)[] Stops =
    [
        (PosixSignal.SIGHUP, 1),
        (PosixSignal.SIGINT, 2),
        (PosixSignal.SIGQUIT, 3),
        (PosixSignal.SIGTERM, 15),
    ];

    private static int Main(string[] args)
    {
        // An environment variable can turn the runtime's cultures back on.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        using var console = new WindowsConsole();

        // Disposing them would try again a write that has failed, and throw where nothing catches it.
        var output = new StreamWriter(Console.OpenStandardOutput());
        var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
        var terminal = new Terminal(output, error, Interactive: !Console.IsErrorRedirected);
        void Interrupt(PosixSignalContext context, int number)
        {
            context.Cancel = true;
            AtomicFile.AbandonAll();
            terminal.LastWords(
                $"{(terminal.Interactive ? ProgressBar.Restore : "")}ratehpc: interrupted. Unfinished output was not written."
            );
            console.Dispose();
            Environment.Exit(ExitStatus.OfSignal(number));
        }
        var registrations = Array.ConvertAll(
            Stops,
            stop => PosixSignalRegistration.Create(stop.Signal, context => Interrupt(context, stop.Number))
        );
        int status = Tool.Run(args, terminal);
        GC.KeepAlive(registrations);
        return status;
    }
}
