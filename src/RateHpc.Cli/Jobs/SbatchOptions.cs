using System.Globalization;
using System.Text.RegularExpressions;

namespace RateHpc.Cli;

/// <summary>
/// The user's options for sbatch. Where one is given twice the last wins, so those that submit also needs are kept apart.
/// </summary>
/// <param name="Plain">Passed on to every job as they are.</param>
/// <param name="Dependency">What the jobs wait for, besides each other.</param>
/// <param name="Throttle">The most shards that may run at once.</param>
internal sealed partial record SbatchOptions(string[] Plain, string? Dependency, int? Throttle)
{
    /// <summary>The items are NAME or NAME=VALUE, with or without dashes.</summary>
    public static SbatchOptions Of(IEnumerable<string> items)
    {
        var options = new SbatchOptions([], null, null);
        foreach (string item in items.Select(item => item.TrimStart('-')))
        {
            string[] parts = item.Split(['=', ' '], 2);
            string value = parts.ElementAtOrDefault(1) ?? "";

            // sbatch takes any start of a name that fits no other.
            bool Is(string name, int shortest) => parts[0].Length >= shortest && name.StartsWith(parts[0], StringComparison.Ordinal);
            if (Is("wrap", 2) || Is("test-only", 2) || Is("quiet", 3))
                throw new InvalidInputException($"--sbatch-option {item} would keep submit from sending its jobs in order. Leave it out.");
            if (Is("dependency", 3) || parts[0] == "d")
                options = options with { Dependency = Joined(options.Dependency, value) };
            else if (Is("array", 2) || parts[0] == "a")
                options = options with { Throttle = ThrottleOf(value) };
            else
                options = options with { Plain = [.. options.Plain, "--" + item] };
        }
        return options;
    }

    private static string Joined(string? earlier, string value) =>
        value.Length == 0 ? throw new InvalidInputException("--sbatch-option dependency needs a value, such as dependency=afterok:123.")
        : earlier is null ? value
        : $"{earlier},{value}";

    private static int ThrottleOf(string array) =>
        Throttled().Match(array) is { Success: true } match
            ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : throw new InvalidInputException(
                "submit makes its own arrays from --shards. To run only N shards at once, give --sbatch-option array=%N."
            );

    [GeneratedRegex("^[-0-9,:]*%([1-9][0-9]{0,5})$")]
    private static partial Regex Throttled();
}
