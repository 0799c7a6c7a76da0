namespace RateHpc.Cli;

internal enum FlagKind
{
    Value,
    Switch,
    Repeated,
}

/// <summary>The heading under which help lists a flag that is not among its command's main ones, in the order of the headings.</summary>
internal enum FlagTopic
{
    Own,
    Market,
    Fitting,
    Simulation,
    Output,
    Reading,
}

/// <summary>A flag of the command line, which is also a key of a job file. Value is the word that stands for its value in help.</summary>
internal sealed record Flag(string Name, string Value, string Help, FlagKind Kind = FlagKind.Value)
{
    public FlagTopic Topic { get; init; }

    public static Flag Switch(string name, string help) => new(name, "", help, FlagKind.Switch);
}
