using System.Security.Cryptography;

namespace RateHpc.Cli;

/// <summary>An input that an earlier task of the job has yet to write.</summary>
internal sealed class PendingInputException : Exception;

/// <summary>What a command has at hand: its settings, the record of the run that it fills in, and a place for notes.</summary>
internal sealed class Context
{
    private readonly Func<string, bool>? _isPending;

    public Context(CommandFlags flags, Terminal terminal, Destination destination, Func<string, bool>? isPending)
    {
        Flags = flags;
        Terminal = terminal;
        Destination = destination;
        _isPending = isPending;
        Notes = new(terminal, flags.Has("quiet"));
        Shard = flags.Shard();
        if (flags.Has("shard") && flags.Command.Splitting is null)
            throw new InvalidInputException(
                $"{flags.Command.Name} cannot be split. --shard is for simulate, price, risk, exposure, calibrate and backtest."
            );
        if (Shard.Count > 1 && destination is { Output: not null, HasMetadata: false })
            throw new InvalidInputException("merge needs the metadata that CSV lacks. Write shards as .parquet or .arrow.");
        Progress = new(terminal.Interactive && !flags.Has("quiet") ? terminal.Error : null, flags.Command.Name);
        Execution = Execution.Of(
            flags.Int("vector-bits"),
            flags.Int("threads") ?? DefaultThreads,
            Progress.IsShown ? Progress : null,
            CancellationToken.None
        );
        Record = RunRecord.Start(flags.Command.Name);
        Record["seed"] = flags.Seed();
        Record["vector_bits"] = Execution.VectorBits;
        Record["threads"] = Execution.Threads;
        Record["shard"] = $"{Shard.Index}/{Shard.Count}";
        Record["compression"] = destination.Output is null ? null : Names.Of(destination.Compression);
        Record["arguments"] = JsonView.List(flags.Arguments());
        Record["inputs"] = new JsonArray();
    }

    /// <summary>The runtime already follows the container's quota and the affinity mask; Slurm may allot fewer without pinning.</summary>
    public static int DefaultThreads =>
        int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out int allotted) && allotted > 0
            ? Math.Min(allotted, Environment.ProcessorCount)
            : Environment.ProcessorCount;

    public CommandFlags Flags { get; }

    public Terminal Terminal { get; }

    public Destination Destination { get; }

    public Shard Shard { get; }

    public Execution Execution { get; }

    /// <summary>The same, for work that may say while it runs that it will take long.</summary>
    public Execution TellingAtOnce => Execution with { Listener = TellAtOnce };

    public ProgressBar Progress { get; }

    public JsonObject Record { get; }

    /// <summary>The curves and the date, each read when it is first asked for.</summary>
    public MarketInputs Inputs => field ??= new(this);

    public NoteList Notes { get; }

    public static string Hash(string path) => InputFile.Guard(path, () =>
        {
            using var stream = InputFile.Open(path, limited: true);
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        });

    /// <summary>Records an input with its hash, makes sure that no output replaces it, and returns the path to read.</summary>
    /// <param name="path">As the user gave it.</param>
    /// <param name="sample">The shipped file that the word sample stands for, if there is one.</param>
    public string Input(string path, string? sample = null)
    {
        string file = sample is not null && Samples.AreMeant(path) ? Samples.PathOf(sample) : path;
        Record["inputs"]!.AsArray().Add((JsonNode)new JsonObject { ["path"] = path, ["sha256"] = Hash(Spared(file)) });
        return file;
    }

    /// <summary>An input that is not hashed: a result, which may be huge and holds its own record.</summary>
    public string Spared(string path)
    {
        Destination.CheckSpares(path);
        return _isPending?.Invoke(path) == true ? throw new PendingInputException() : path;
    }

    /// <summary>A remark of the tool's own.</summary>
    public void Note(string note) => Notes.Add(note, isWarning: false);

    public void Tell(Notice notice) => Notes.Add(OptionNames.AsFlags(notice.ToString()), notice.IsWarning);

    public void Tell(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices)
            Tell(notice);
    }

    /// <summary>Warns of a rate that looks like a percentage.</summary>
    public void CheckRate(string subject, double rate)
    {
        if (Math.Abs(rate) >= 0.5)
            Tell(Notice.Warning(NoticeKind.DoubtfulData, $"{subject} is 50% or more. Rates are decimals: 3% is 0.03."));
    }

    private void TellAtOnce(Notice notice)
    {
        Tell(notice);
        Notes.ShowAll();
    }
}
