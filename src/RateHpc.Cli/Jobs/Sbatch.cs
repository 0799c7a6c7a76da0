using System.ComponentModel;
using System.Diagnostics;

namespace RateHpc.Cli;

/// <summary>Sends jobs to Slurm, each after the one before, or collects the same calls as a shell script.</summary>
internal sealed class Sbatch(string[] options, string folder, bool print)
{
    private string? _previous;

    public List<string> Script { get; } = ["#!/bin/sh", "set -e"];

    /// <summary>The words that start this program on a node that sees the same files.</summary>
    public static string[] Self =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) is "ratehpc" or "RateHpc.Cli" or "dotnet"
            ?
            [
                Environment.ProcessPath!,
                .. Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
                    ? [typeof(Sbatch).Assembly.Location]
                    : Array.Empty<string>(),
            ]
            : ["dotnet", typeof(Sbatch).Assembly.Location];

    /// <summary>Returns the job's number. The command line must be quoted already.</summary>
    public string? Submit(string name, string logFolder, string commandLine, int[]? array)
    {
        // Slurm expands % in the name of a log.
        string log = Path.Combine(
            logFolder.Replace("%", "%%", StringComparison.Ordinal),
            array is null ? $"{name}-%j.log" : $"{name}-%A-%a.log"
        );
        List<string> words =
        [
            "--parsable",
            $"--job-name={name}",
            $"--chdir={folder}",
            $"--output={log}",
            .. options,
            $"--wrap=exec {commandLine}",
        ];
        if (array is not null)
            words.Insert(2, $"--array={Ranges(array)}");
        if (_previous is not null)
            words.Insert(2, "--kill-on-invalid-dep=yes");
        if (print)
        {
            Script.Add($"mkdir -p {Shell.Quote(logFolder)}");
            Script.Add($"job=$(sbatch {(_previous is null ? "" : "--dependency=afterok:\"${job%%;*}\" ")}{Shell.Line(words)})");
            _previous = "";
            return null;
        }
        Directory.CreateDirectory(logFolder);
        return _previous = Send([.. _previous is null ? [] : new[] { $"--dependency=afterok:{_previous}" }, .. words]);
    }

    public static string Ranges(int[] indices) =>
        string.Join(
            ',',
            indices
                .Index()
                .GroupBy(one => one.Item - one.Index, one => one.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private string Send(string[] words)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo("sbatch", words) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            var complaint = process.StandardError.ReadToEndAsync();
            string answer = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? answer.Trim().Split(';')[0]
                : throw new IOException(
                    $"sbatch refused the job: {complaint.Result.Trim()}{(_previous is null ? "" : $" Jobs up to {_previous} are queued; submit again to send the rest.")}"
                );
        }
        catch (Win32Exception error)
        {
            throw new InvalidInputException(
                "sbatch was not found. Run submit on a Slurm login node, or give --print to see the commands.",
                error
            );
        }
    }
}
