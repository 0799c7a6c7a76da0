using System.Globalization;

namespace RateHpc.Cli;

/// <summary>A command's flags as text, from the command line or a job file, and their meaning. A flag set to auto reads as not given.</summary>
internal sealed record CommandFlags(CommandInfo Command, string[] Files, Dictionary<string, string[]> Values)
{
    /// <summary>Flags that say where and how fast a result is made, and not what it is.</summary>
    private static readonly string[] Incidental = ["output", "report", "json", "quiet", "threads", "vector-bits", "shard", "compression"];

    public bool Has(string name) => Values.ContainsKey(name);

    public string? Text(string name) => Values.GetValueOrDefault(name)?[0];

    public string[] All(string name) => Values.GetValueOrDefault(name) ?? [];

    public InvalidInputException Missing(string name) => new($"{Command.Name} needs --{name}. For example: {Command.Example}");

    /// <summary>The first given flag that is one of these, or that starts with one that ends in a hyphen.</summary>
    public string? FirstOf(string[] names) =>
        Values.Keys.FirstOrDefault(given =>
            Array.Exists(names, name => name[^1] == '-' ? given.StartsWith(name, StringComparison.Ordinal) : given == name)
        );

    public void RefuseAny(string[] names, string reason)
    {
        if (FirstOf(names) is { } given)
            throw new InvalidInputException($"--{given} {reason}");
    }

    public CommandFlags With(string name, string value) => this with { Values = new(Values) { [name] = [value] } };

    public CommandFlags Without(params string[] names) =>
        this with { Values = Values.Where(pair => !names.Contains(pair.Key)).ToDictionary() };

    public bool IsList(string name) => Text(name)?.Contains(',', StringComparison.Ordinal) == true;

    /// <summary>Those of these flags that hold lists, as the record of a run names them.</summary>
    public string[] Lists(params string[] names) => [.. names.Where(IsList).Select(name => name.Replace('-', '_'))];

    /// <summary>One copy of the settings for each item of a comma list, so that an item is read as the flag always is.</summary>
    public T[] InTurn<T>(string name, string fallback, Func<CommandFlags, T?> read)
        where T : struct =>
        [.. (Given(name) ?? fallback).Split(',').Select(item => read(With(name, item)) ?? throw Refusal(name, "a comma list of values"))];

    /// <summary>The same without repeats.</summary>
    public T[] Each<T>(string name, string fallback, Func<CommandFlags, T?> read)
        where T : struct => [.. InTurn(name, fallback, read).Distinct()];

    /// <summary>The same, and empty for a flag that is not given.</summary>
    public T[] EachGiven<T>(string name, Func<CommandFlags, T?> read)
        where T : struct => Given(name) is null ? [] : Each(name, "", read);

    /// <summary>The words that make the same values again.</summary>
    public List<string> Arguments()
    {
        List<string> words = [.. Command.Name.Split(' '), .. Files];
        foreach (var flag in Command.Flags)
        {
            if (Array.IndexOf(Incidental, flag.Name) >= 0)
                continue;
            foreach (string value in All(flag.Name))
                words.AddRange(flag.Kind == FlagKind.Switch ? ["--" + flag.Name] : ["--" + flag.Name, value]);
        }
        return words;
    }

    /// <summary>A decimal, a power such as 2^20, or a fraction such as 1/250.</summary>
    public static double? ParseNumber(string text)
    {
        static double? Plain(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
        double? number =
            text.Split('^') is [var root, var power] ? Math.Pow(Plain(root) ?? double.NaN, Plain(power) ?? double.NaN)
            : text.Split('/') is [var top, var bottom] ? Plain(top) / Plain(bottom)
            : Plain(text);
        return number is { } known && double.IsFinite(known) ? known : null;
    }

    /// <summary>A number of years, or a tenor such as 3M.</summary>
    public static double? ParseYears(string text) => ParseNumber(text) ?? Tenors.Exactly(text);

    public static DateOnly? ParseDate(string text) => DateOnly.TryParseExact(text, "O", out var date) ? date : null;

    public double? Number(string name) =>
        Given(name) is { } text ? ParseNumber(text) ?? throw Refusal(name, "a number without a unit, such as 0.25, 1/12 or 1e-5") : null;

    public double? Years(string name) =>
        Given(name) is { } text ? ParseYears(text) ?? throw Refusal(name, "years or tenors, such as 0.25 or 3M") : null;

    public long? Count(string name, long least = 1, long most = Limits.Paths)
    {
        if (Given(name) is not { } text)
            return null;
        return ParseNumber(text) is { } value && double.IsInteger(value) && value >= least && value <= most
            ? (long)value
            : throw Refusal(name, $"a whole number from {least} to the limit of {most:N0}");
    }

    public int? Int(string name, int least = 1, int most = Limits.Steps) => (int?)Count(name, least, most);

    public DateOnly? Date(string name) =>
        Given(name) is { } text ? ParseDate(text) ?? throw Refusal(name, "a date such as 2020-01-31") : null;

    /// <summary>The position of the value among the words.</summary>
    public int? Word(string name, params string[] words)
    {
        if (Given(name) is not { } text)
            return null;
        int index = Array.IndexOf(words, text.ToLowerInvariant());
        return index >= 0
            ? index
            : throw new InvalidInputException(
                $"--{name} must be one of {string.Join(", ", words)}, but is '{text}'.{Names.Suggest(text, words)}"
            );
    }

    public bool? OnOff(string name) =>
        Given(name) switch
        {
            null => null,
            "true" => true,
            "false" => false,
            _ => Word(name, "off", "on") == 1,
        };

    public T? Choice<T>(string name, T[]? allowed = null)
        where T : struct, Enum
    {
        if (Given(name) is null)
            return null;
        T[] values = allowed ?? Enum.GetValues<T>();
        return values[Word(name, Array.ConvertAll(values, value => Names.Of(value)))!.Value];
    }

    public RateUnits? Units(string name) => (RateUnits?)Word(name, "percent", "decimal", "bp");

    public ulong Seed() => ulong.TryParse(Text("seed"), out ulong seed) ? seed : (ulong)(Count("seed", 0, 1L << 53) ?? 1);

    public Shard Shard()
    {
        if (Text("shard") is not { } text)
            return RateHpc.Shard.Whole;
        int?[] numbers = Array.ConvertAll(text.Split('/'), part => int.TryParse(part, out int number) ? number : (int?)null);
        return numbers is [>= 0 and int index, int count] && index < count
            ? new(index, count)
            : throw Refusal("shard", "I/N with I from 0 to N - 1, such as 0/4");
    }

    /// <summary>Null for a flag that is left out or set to auto.</summary>
    public string? Given(string name) =>
        Text(name)?.Trim() is { } text && !text.Equals("auto", StringComparison.OrdinalIgnoreCase) ? text : null;

    public InvalidInputException Refusal(string name, string rule) => new($"--{name} must be {rule}, but is '{Text(name)}'.");
}
