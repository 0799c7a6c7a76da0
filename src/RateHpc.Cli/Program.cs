using System.Globalization;
using System.Runtime.InteropServices;

namespace RateHpc.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        // An environment variable can turn the runtime's cultures back on.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        using var output = new StreamWriter(Console.OpenStandardOutput());
        using var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
        var terminal = new Terminal(output, error, Interactive: !Console.IsErrorRedirected);
        void Interrupt(PosixSignalContext context)
        {
            context.Cancel = true;
            AtomicFile.AbandonAll();
            error.WriteLine($"{(terminal.Interactive ? ProgressBar.Restore : "")}ratehpc: interrupted. Unfinished output was not written.");
            Environment.Exit(context.Signal == PosixSignal.SIGINT ? ExitStatus.Interrupted : ExitStatus.Terminated);
        }
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        return Tool.Run(args, terminal);
    }
}
