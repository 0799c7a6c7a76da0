using System.ComponentModel;
using System.Diagnostics;

namespace RateHpc.Cli;

/// <summary>Sends steps to Slurm, each after the one before, or collects the same calls as a shell script.</summary>
internal sealed class Sbatch(SbatchOptions options, string folder, bool print)
{
    /// <summary>Slurm's own default.</summary>
    private const int UsualArraySize = 1001;

    private readonly Lazy<int> _arraySize = new(AskArraySize);

    /// <summary>The jobs of the step before: their numbers, or in a script the variables that hold them.</summary>
    private List<string> _previous = [];
    private string? _last;

    public List<string> Script { get; } = ["#!/bin/sh", "set -e"];

    /// <summary>
    /// The words that start this program on a node that sees the same files. Where the installer has left a launcher, each node must go
    /// through it, since the native build runs on this kind of machine alone.
    /// </summary>
    public static string[] Self
    {
        get
        {
            string launcher = Path.Combine(AppContext.BaseDirectory, "ratehpc");
            if (File.Exists(launcher))
                return [launcher];
            string assembly = Path.Combine(AppContext.BaseDirectory, "RateHpc.Cli.dll");
            return Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
            {
                "ratehpc" or "RateHpc.Cli" => [Environment.ProcessPath!],
                "dotnet" => [Environment.ProcessPath!, assembly],
                _ => ["dotnet", assembly],
            };
        }
    }

    /// <summary>Returns the job's number. The command line must be quoted already.</summary>
    public string? Submit(string name, string logFolder, string commandLine)
    {
        string job = Send(name, logFolder, $"{name}-%j.log", commandLine, array: null);
        _previous = [job];
        return print ? null : job;
    }

    /// <summary>
    /// Slurm limits the indices of an array, so more shards make several, each with an offset. The command line is a function of the
    /// shell word that gives the shard.
    /// </summary>
    public List<(int[] Shards, string? Id)> SubmitArrays(string name, string logFolder, Func<string, string> commandLine, int[] shards)
    {
        var sent = new List<(int[] Shards, string Job)>();
        foreach (var part in shards.GroupBy(shard => shard / _arraySize.Value * _arraySize.Value))
        {
            string index = part.Key == 0 ? "\"$SLURM_ARRAY_TASK_ID\"" : $"\"$((SLURM_ARRAY_TASK_ID + {part.Key}))\"";
            string array = Ranges([.. part.Select(shard => shard - part.Key)]) + (options.Throttle is { } most ? $"%{most}" : "");
            sent.Add(([.. part], Send(name, logFolder, $"{name}-%A-%a.log", commandLine(index), array)));

            // A throttle holds within one array, so throttled arrays take turns.
            if (options.Throttle is not null)
                _previous = [sent[^1].Job];
        }
        _previous = sent.ConvertAll(one => one.Job);
        return sent.ConvertAll(one => (one.Shards, print ? null : one.Job));
    }

    public static string Ranges(int[] indices) =>
        string.Join(
            ',',
            indices
                .Index()
                .GroupBy(one => one.Item - one.Index, one => one.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private static int AskArraySize()
    {
        string settings = Run("scontrol", ["show", "config"])?.Answer ?? "";
        string[]? words = settings
            .Split('\n')
            .Select(line => line.Split('=', StringSplitOptions.TrimEntries))
            .FirstOrDefault(pair => pair[0] == "MaxArraySize");
        int size = words is [_, var value] && int.TryParse(value, out int stated) ? stated : UsualArraySize;
        return size > 0
            ? size
            : throw new InvalidInputException(
                "This cluster allows no job arrays: its MaxArraySize is 0. Send each --shard as a job of its own."
            );
    }

    /// <summary>Null if the program is not installed.</summary>
    private static (bool Succeeded, string Answer, string Complaint)? Run(string program, string[] words)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, words) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            var complaint = process.StandardError.ReadToEndAsync();
            string answer = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode == 0, answer.Trim(), complaint.Result.Trim());
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private string Send(string name, string logFolder, string logName, string commandLine, string? array)
    {
        // Slurm expands % in the name of a log.
        string log = Path.Combine(logFolder.Replace("%", "%%", StringComparison.Ordinal), logName);
        List<string> words =
        [
            "--parsable",
            $"--job-name={name}",
            $"--chdir={folder}",
            $"--output={log}",
            .. options.Plain,
            $"--wrap=exec {commandLine}",
        ];
        if (array is not null)
            words.Insert(2, $"--array={array}");
        if (_previous.Count > 0)
            words.Insert(2, "--kill-on-invalid-dep=yes");
        if (print)
            return Write(logFolder, words);

        Directory.CreateDirectory(logFolder);
        var (succeeded, answer, complaint) =
            Run("sbatch", [.. Dependency(word => word), .. words])
            ?? throw new InvalidInputException(
                "sbatch was not found. Run submit on a Slurm login node, or give --print to see the commands."
            );
        string queued = _last is null ? "" : $" Jobs up to {_last} are queued; submit again to send the rest.";
        return _last = succeeded ? answer.Split(';')[0] : throw new IOException($"sbatch refused the job: {complaint}{queued}");
    }

    private string Write(string logFolder, List<string> words)
    {
        string variable = $"job{Script.Count / 2}";
        Script.Add($"mkdir -p {Shell.Quote(logFolder)}");
        Script.Add($"{variable}=$(sbatch {string.Join(' ', Dependency(Shell.Quote).Append(Shell.Line(words)))})");
        return $"\"${{{variable}%%;*}}\"";
    }

    /// <summary>Slurm cannot join a list of alternatives, written with ?, to ours. Later steps wait for that through the first.</summary>
    private string[] Dependency(Func<string, string> quote)
    {
        var conditions = new List<string>();
        if (_previous.Count > 0)
            conditions.Add($"afterok:{string.Join(':', _previous)}");
        if (options.Dependency is { } given && (_previous.Count == 0 || !given.Contains('?', StringComparison.Ordinal)))
            conditions.Add(quote(given));
        return conditions.Count == 0 ? [] : [$"--dependency={string.Join(',', conditions)}"];
    }
}
