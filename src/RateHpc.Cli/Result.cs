namespace RateHpc.Cli;

/// <summary>A command's name, help and flags. Plan checks the settings and reads the inputs, flags first, and does no long work.</summary>
internal sealed record CommandInfo(string Name, string Summary, string Example, Flag[] Flags, Func<Context, Work> Plan)
{
    /// <summary>How many files follow the command's name.</summary>
    public (int Least, int Most) Files { get; init; }

    /// <summary>The flags that a newcomer needs, as a comma list. Help shows them first.</summary>
    public string MainFlags { get; init; } = "";

    /// <summary>Null if the command takes no --shard.</summary>
    public Splitting? Splitting { get; init; }
}

/// <summary>How a command is split over machines.</summary>
/// <param name="Merge">Plans the joining of its shards, which come in order. The context's record is already that of the whole run.</param>
internal sealed record Splitting(Func<Context, ResultFile[], Work> Merge)
{
    /// <summary>Whether submit splits a task with these flags.</summary>
    public Func<CommandFlags, bool> Suits { get; init; } = _ => true;

    /// <summary>The key of any metadata that a shard must hold beside its rows.</summary>
    public string? StateKey { get; init; }
}

/// <summary>Checked work, ready to run, with the size of its table where that is known.</summary>
internal sealed record Work(Func<Result> Execute, double? Rows = null, int RowBytes = 64);

/// <summary>What a result means: one sentence, and its grounds.</summary>
internal sealed record Verdict(string Lead, string[] Grounds);

/// <summary>A further table for people, under its title.</summary>
internal sealed record SideTable(string Title, TextTable Table);

/// <summary>What every command returns. Printing, JSON, files and reports are views of it.</summary>
/// <param name="Batches">The table. It can be enumerated again.</param>
internal sealed record Result(IEnumerable<RecordBatch> Batches)
{
    public const string SummaryKey = "ratehpc.summary";

    public JsonObject Summary { get; init; } = [];

    /// <summary>The answer in words. They lead the printed text and the report.</summary>
    public Verdict[] Verdicts { get; init; } = [];

    /// <summary>Sentences above the table.</summary>
    public string[] Headlines { get; init; } = [];

    /// <summary>How to read the table. It stands below it, and is left out with it.</summary>
    public string[] Legend { get; init; } = [];

    /// <summary>How the figures were reached.</summary>
    public string? Method { get; init; }

    /// <summary>A short table that people see in place of the rows, also when those go to a file.</summary>
    public IEnumerable<RecordBatch>? Digest { get; init; }

    /// <summary>The rows in the units that people read, if not as they are stored.</summary>
    public IEnumerable<RecordBatch>? Readable { get; init; }

    /// <summary>Whether people see the rows also when those go to a file, and see them all in a report.</summary>
    public bool RowsAreTheAnswer { get; init; }

    /// <summary>Whether a report lists the rows of a long table too.</summary>
    public bool ReportsAllRows { get; init; }

    /// <summary>The columns that people see, if not all.</summary>
    public string[]? Shown { get; init; }

    /// <summary>They are shown after the table, wherever that is.</summary>
    public Func<IEnumerable<SideTable>> SideTables { get; init; } = () => [];

    /// <summary>Text that is printed as it is, in place of headlines and table.</summary>
    public string? Verbatim { get; init; }

    public Func<IEnumerable<Chart>> Charts { get; init; } = () => [];

    public Dictionary<string, string> Metadata { get; init; } = [];

    /// <summary>What the work found that its user should know.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>Warnings that belong to the answer. They end its text, and are told as notices only where that is not printed.</summary>
    public IReadOnlyList<Notice> Cautions { get; init; } = [];

    public int Status { get; init; }

    /// <summary>Why the status is not zero.</summary>
    public string? Failure { get; init; }
}
