namespace RateHpc.Cli;

/// <summary>A key of a model, curve or instrument. A rate is warned of when it looks like a percentage.</summary>
internal sealed record Key(string Name, bool IsRate, bool IsOptional, string? Default)
{
    public static Key Parse(string declaration)
    {
        string[] parts = declaration.Split('=');
        bool isRate = parts[0].Contains('%', StringComparison.Ordinal);
        return new(parts[0].TrimEnd('%', '?'), isRate, IsOptional: parts[0].EndsWith('?'), parts.ElementAtOrDefault(1));
    }

    public override string ToString() => IsOptional ? $"[{Name}]" : Default is null ? Name : $"{Name}={Default}";
}

/// <summary>
/// One entry of a catalogue. Declaration is a comma list of keys, in which key% marks a rate, key? may be left out, and
/// key=value gives a default.
/// </summary>
internal sealed record Entry<T>(string Name, string Declaration, Func<Specification, T> Create)
{
    /// <summary>Keys that choose another entry of the same name. A misspelling of one ends up here.</summary>
    public string[] KeysOfTwin { get; init; } = [];

    public Key[] Keys => Array.ConvertAll(Declaration.Split(','), Key.Parse);
}
