using System.Globalization;
using Tomlyn;
using Tomlyn.Model;

namespace RateHpc.Data;

/// <summary>A TOML table whose keys are all known, and whose values are checked as they are asked for.</summary>
internal sealed class TomlSection
{
    private readonly Dictionary<string, object> _values = [];

    public TomlSection(object table, string[] keys)
    {
        if (table is not TomlTable pairs)
            throw new InvalidInputException("It must be a table of keys and values.");
        foreach (var (written, value) in pairs)
        {
            string key = written.Replace('_', '-');
            if (!keys.Contains(key))
                throw new InvalidInputException(
                    $"There is no key '{written}'.{Names.Suggest(key, keys)} The keys are {string.Join(", ", keys)}."
                );
            if (!_values.TryAdd(key, value))
                throw new InvalidInputException($"{key} is given twice.");
        }
    }

    public static InvalidInputException Missing(string key) => new($"It needs the key {key}.");

    public bool Has(string key) => _values.ContainsKey(key);

    public string? Text(string key) => Has(key) ? TextOf(key, _values[key]) : null;

    public int? Whole(string key, int least, int most) => Has(key) ? WholeOf(key, _values[key], least, most) : null;

    public bool? Truth(string key) => Has(key) ? _values[key] as bool? ?? throw Refusal(key, "true or false") : null;

    public T? Word<T>(string key)
        where T : struct, Enum => Has(key) ? WordOf<T>(key, _values[key]) : null;

    /// <summary>A single value counts as a list of one.</summary>
    public T[]? List<T>(string key, Func<string, object, T> item) =>
        _values.GetValueOrDefault(key) switch
        {
            null => null,
            TomlArray items => [.. items.Select(one => item(key, one!))],
            TomlTableArray tables => [.. tables.Select(one => item(key, one))],
            var one => [item(key, one)],
        };

    /// <summary>The tables under a key, each with its name.</summary>
    public IEnumerable<KeyValuePair<string, object>> Tables(string key) =>
        Has(key) ? _values[key] as TomlTable ?? throw Refusal(key, $"tables that are headed [{key}.NAME]") : [];

    public static string TextOf(string key, object value) => value as string ?? throw Refusal(key, "text in quotation marks");

    public static int WholeOf(string key, object value, int least, int most) =>
        value is long number && number >= least && number <= most
            ? (int)number
            : throw Refusal(key, Invariant($"a whole number from {least} to {most}"));

    public static DateOnly DateOf(string key, object value) =>
        value switch
        {
            TomlDateTime moment => DateOnly.FromDateTime(moment.DateTime.DateTime),
            string text when DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, default, out var date) => date,
            _ => throw Refusal(key, "dates such as 2030-12-24"),
        };

    public static T WordOf<T>(string key, object value)
        where T : struct, Enum =>
        Names.Find<T>(TextOf(key, value))
        ?? throw Refusal(key, $"one of {string.Join(", ", Enum.GetValues<T>().Select(one => Names.Of(one)))}");

    private static InvalidInputException Refusal(string key, string rule) => new($"{key} must be {rule}.");
}
