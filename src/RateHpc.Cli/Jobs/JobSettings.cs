namespace RateHpc.Cli;

/// <summary>The keys of --set, which replace a job's own before those are given a meaning.</summary>
internal sealed class JobSettings
{
    private readonly Dictionary<string, string> _values = [];
    private readonly HashSet<string> _keysOfJob = [];

    /// <summary>A path that is set is relative to the folder, which is the current one.</summary>
    public JobSettings(string[] items, string folder)
    {
        Folder = folder;
        foreach (string item in items)
        {
            if (item.Split('=', 2) is not [var key, var value] || string.IsNullOrWhiteSpace(value) || key == "command")
                throw new InvalidInputException($"--set {item} must be KEY=VALUE, with any key but command.");
            _values[KeyOf(key)] = value;
        }
    }

    public string Folder { get; }

    /// <summary>A key as the flag of its name is written.</summary>
    public static string KeyOf(string written) => written == "files" ? "file" : written.Replace('_', '-');

    /// <summary>The value in place of a task's own. Null if the key is not set.</summary>
    public string? Take(string key)
    {
        _keysOfJob.Add(key);
        return _values.GetValueOrDefault(key);
    }

    public void CheckAllTaken()
    {
        foreach (var (key, value) in _values.Where(pair => !_keysOfJob.Contains(pair.Key)))
            throw new InvalidInputException(
                $"--set {key}={value} must be KEY=VALUE, with a key that a task has.{Names.Suggest(key, _keysOfJob)}"
            );
    }
}
