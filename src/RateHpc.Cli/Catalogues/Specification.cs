namespace RateHpc.Cli;

/// <summary>A model, curve or instrument written as name:key=value,key=value. A list is a/b.</summary>
internal sealed class Specification
{
    private readonly Key[] _keys;
    private readonly Dictionary<string, string> _values = [];

    private Specification(string name, Key[] keys)
    {
        Name = name;
        _keys = keys;
    }

    public string Name { get; }

    public double this[string key] =>
        List(key) is [var only] ? only : throw new InvalidInputException($"{key} takes one number here, not the list {Text(key)}.");

    private string KeyList => string.Join(", ", _keys.Select(key => key.Name));

    /// <summary>Anything that is not name or name:key=value is the name of a file.</summary>
    public static bool IsFile(string text) =>
        text.Split(':', 2) is var parts
        && (
            parts.Length == 2 && parts[0].Length > 1 ? parts[0].AsSpan().ContainsAny('/', '\\') : text.AsSpan().ContainsAny('.', '/', '\\')
        );

    /// <summary>A name without keys.</summary>
    public static bool IsBare(string text) => !IsFile(text) && !text.Contains(':', StringComparison.Ordinal);

    /// <summary>The value of a key in a text that has not been checked yet.</summary>
    public static string? Peek(string text, string key)
    {
        foreach (string item in text.Split(':', 2)[^1].Split(','))
        {
            string[] pair = item.Split('=', 2, StringSplitOptions.TrimEntries);
            if (pair is [var name, var value] && name.Equals(key, StringComparison.OrdinalIgnoreCase))
                return value;
        }
        return null;
    }

    /// <summary>Checks the name and the keys, and fills in defaults.</summary>
    public static (Specification Terms, Entry<T> Entry) Parse<T>(string text, string role, Entry<T>[] catalogue)
    {
        string[] parts = text.Split(':', 2);
        string name = parts[0].Trim().ToLowerInvariant();
        var names = catalogue.Select(known => known.Name);
        var entry = Array.Find(catalogue, known => known.Name == name)
            ?? throw new InvalidInputException(
                $"There is no {role} '{parts[0]}'.{Names.Suggest(name, names)} Choose from {string.Join(", ", names)}."
            );
        var terms = new Specification(name, entry.Keys);
        var given = terms.ReadPairs(text, parts.Length == 2 ? parts[1] : "", entry.KeysOfTwin);
        foreach (var key in terms._keys)
        {
            if ((given.GetValueOrDefault(key.Name) ?? key.Default) is { } value)
                terms._values[key.Name] = value;
            else if (!key.IsOptional)
                throw new InvalidInputException($"{name} needs {key.Name}. Its keys are {terms.KeyList}.");
        }
        return (terms, entry);
    }

    /// <summary>Says in a refusal which model or instrument it is about, and warns of a rate that looks like a percentage.</summary>
    public T Create<T>(Func<Specification, T> create, Context context)
    {
        var created = InvalidInputException.Within(Name, () => create(this));
        foreach (string key in _keys.Where(key => key.IsRate && Has(key.Name) && !IsAtTheMoney(key.Name)).Select(key => key.Name))
            context.CheckRate($"{key}={Text(key)} in {Name}", List(key).Max(Math.Abs));
        return created;
    }

    public bool Has(string key) => _values.ContainsKey(key);

    public bool IsAtTheMoney(string key) => key == "strike" && Text(key).Equals("atm", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for a key that was left out.</summary>
    public double? Optional(string key) => Has(key) ? this[key] : null;

    public bool? Truth(string key) =>
        (Has(key) ? Text(key).ToLowerInvariant() : null) switch
        {
            null => null,
            "true" or "yes" or "1" => true,
            "false" or "no" or "0" => false,
            _ => throw new InvalidInputException($"{key} must be true or false, but is '{Text(key)}'."),
        };

    public int Whole(string key) =>
        this[key] is var value && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw new InvalidInputException($"{key} must be a whole number here, but is '{Text(key)}'.");

    public string Text(string key) => _values[key];

    public double[] List(string key, int? count = null)
    {
        double[] numbers = Array.ConvertAll(Text(key).Split('/'), item =>
            CommandFlags.ParseNumber(item)
            ?? throw new InvalidInputException($"{key} must be a finite number, such as 0.03, but is '{Text(key)}'.")
        );
        return count is null || numbers.Length == count
            ? numbers
            : throw new InvalidInputException($"{key} needs {count} numbers, written a/b, but is '{Text(key)}'.");
    }

    public T Word<T>(string key)
        where T : struct, Enum
    {
        if (Names.Find<T>(Text(key)) is { } word)
            return word;
        string[] words = Array.ConvertAll(Enum.GetValues<T>(), value => Names.Of(value));
        throw new InvalidInputException(
            $"{key} must be {string.Join(" or ", words)}, but is '{Text(key)}'.{Names.Suggest(Text(key), words)}"
        );
    }

    /// <summary>
    /// Every key in the catalogue's order, but a notional, which results hold in a column of its own. A file is named without its folder,
    /// since the record of the run holds its path and hash.
    /// </summary>
    public override string ToString()
    {
        string Shown(string key) => $"{key}={(key == "file" ? Path.GetFileName(Text(key)) : Text(key))}";
        return $"{Name}:{string.Join(',', _values.Keys.Where(key => key != "notional").Select(Shown))}";
    }

    private InvalidInputException NoSuchKey(string written, string[] keysOfTwin)
    {
        string nearest = Names.Suggest(written, _keys.Select(key => key.Name).Concat(keysOfTwin));
        string twin = keysOfTwin is [var mark] ? $" With the key {mark} it is a dated trade, which has others." : "";
        return new($"{Name} has no key '{written}'.{nearest} Its keys are {KeyList}.{twin}");
    }

    private Dictionary<string, string> ReadPairs(string text, string items, string[] keysOfTwin)
    {
        var given = new Dictionary<string, string>();
        string key = "";
        foreach (string item in items.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] pair = item.Split('=', 2, StringSplitOptions.TrimEntries);
            bool continuesFileName = key == "file" && pair.Length == 1;
            if (continuesFileName)
            {
                given[key] += "," + item;
                continue;
            }
            if (pair.Length == 1)
                throw new InvalidInputException(
                    $"'{item}' in '{text}' is not key=value. Write decimals with a point, and a list as a/b. The keys are {KeyList}."
                );
            key = pair[0].ToLowerInvariant();
            if (!_keys.Any(known => known.Name == key))
                throw NoSuchKey(pair[0], keysOfTwin);
            if (!given.TryAdd(key, pair[1]))
                throw new InvalidInputException($"{key} is given twice in '{text}'.");
        }
        return given;
    }
}
