#nullable enable
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RateHpc.Cli.Tests;

/// <summary>Runs the tool in this process, or the installed command that RATEHPC_TEST_TOOL names.</summary>
internal static class ToolRun
{
    public static string? Installed { get; } = Environment.GetEnvironmentVariable("RATEHPC_TEST_TOOL");

    public static (int Status, string Out, string Error) Of(string[] words)
    {
        if (Installed is not null)
            return Finish(Process.Start(Redirected(Installed, words))!);
        using var output = new StringWriter();
        using var error = new StringWriter();
        return (Tool.Run(words, new(output, error)), output.ToString(), error.ToString());
    }

    public static ProcessStartInfo Redirected(string program, string[] words)
    {
        var start = new ProcessStartInfo(program, words) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        return start;
    }

    /// <summary>Each stream has a thread of its own to read it, since tests that run in parallel keep the pool's busy.</summary>
    public static (int Status, string Out, string Error) Finish(Process process)
    {
        static Task<string> Read(StreamReader reader) =>
            Task.Factory.StartNew(reader.ReadToEnd, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        using (process)
        {
            var (output, error) = (Read(process.StandardOutput), Read(process.StandardError));
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
                process.Kill(entireProcessTree: true);
            return (process.ExitCode, output.Result, error.Result);
        }
    }
}
