namespace RateHpc.Cli;

/// <summary>One entry of a catalogue. Keys is a comma list, in which key=value gives a default.</summary>
internal sealed record Entry<T>(string Name, string Keys, Func<Specification, T> Create);

/// <summary>A model, curve or instrument written as name:key=value,key=value. A list is a/b.</summary>
internal sealed class Specification
{
    private readonly Dictionary<string, string> _values = [];

    private Specification(string name) => Name = name;

    public string Name { get; }

    public double this[string key] =>
        List(key) is [var only] ? only : throw new InvalidInputException($"{key} takes one number here, not the list {Text(key)}.");

    /// <summary>Anything that is not name or name:key=value is the name of a file.</summary>
    public static bool IsFile(string text) =>
        text.Split(':', 2) is var parts
        && (
            parts.Length == 2 && parts[0].Length > 1 ? parts[0].AsSpan().ContainsAny('/', '\\') : text.AsSpan().ContainsAny('.', '/', '\\')
        );

    /// <summary>Checks the name and the keys, and fills in defaults.</summary>
    public static (Specification Terms, Entry<T> Entry) Parse<T>(string text, string role, Entry<T>[] catalogue)
    {
        string[] parts = text.Split(':', 2);
        var terms = new Specification(parts[0].Trim().ToLowerInvariant());
        var entry = Array.Find(catalogue, known => known.Name == terms.Name)
            ?? throw new InvalidInputException(
                $"There is no {role} '{parts[0]}'.{Names.Suggest(terms.Name, catalogue.Select(known => known.Name))} Choose from {string.Join(", ", catalogue.Select(known => known.Name))}."
            );
        string[] declared = entry.Keys.Split(','),
            keys = Array.ConvertAll(declared, key => key.Split('=')[0]);
        var given = new Dictionary<string, string>();
        string last = "";
        foreach (string item in parts.Length == 2 ? parts[1].Split(',', StringSplitOptions.RemoveEmptyEntries) : [])
        {
            string[] pair = item.Split('=', 2, StringSplitOptions.TrimEntries);
            if (last == "file" && pair.Length == 1)
                given[last] += "," + item;
            else if (pair.Length == 1)
                throw new InvalidInputException(
                    $"'{item}' in '{text}' is not key=value. Write decimals with a point, and a list as a/b. The keys are {string.Join(", ", keys)}."
                );
            else if (!keys.Contains(last = pair[0].ToLowerInvariant()))
                throw new InvalidInputException(
                    $"{entry.Name} has no key '{pair[0]}'.{Names.Suggest(last, keys)} Its keys are {string.Join(", ", keys)}."
                );
            else if (!given.TryAdd(last, pair[1]))
                throw new InvalidInputException($"{last} is given twice in '{text}'.");
        }
        for (int k = 0; k < keys.Length; k++)
        {
            terms._values[keys[k]] = given.GetValueOrDefault(keys[k])
                ?? (
                    declared[k].Split('=') is [_, var fallback]
                        ? fallback
                        : throw new InvalidInputException($"{entry.Name} needs {keys[k]}. Its keys are {string.Join(", ", keys)}.")
                );
        }
        return (terms, entry);
    }

    /// <summary>Says in a refusal which model or instrument it is about, and warns of a rate that looks like a percentage.</summary>
    public T Create<T>(Func<Specification, T> create, Context context)
    {
        var created = InvalidInputException.Within(Name, () => create(this));
        foreach (string key in _values.Keys.Where(IsRate))
            context.CheckRate($"{key}={Text(key)} in {Name}", List(key).Max(Math.Abs));
        return created;
    }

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
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => Names.Of(value).Equals(Text(key), StringComparison.OrdinalIgnoreCase))
            .Cast<T?>()
            .FirstOrDefault()
        ?? throw new InvalidInputException(
            $"{key} must be {string.Join(" or ", Enum.GetValues<T>().Select(value => Names.Of(value)))}, but is '{Text(key)}'."
        );

    private bool IsRate(string key) =>
        key switch
        {
            "strike" => Name is not ("bond-option" or "european"),
            "sigma" => Name is "vasicek" or "hull-white" or "g2" or "hjm-gaussian" or "bond-gaussian",
            _ => key is "r0" or "theta" or "rate" or "rbar" or "shift" or "coupon" or "beta0" or "beta1",
        };

    /// <summary>Every key in the catalogue's order. A file is named without its folder, since the record of the run holds its path and hash.</summary>
    public override string ToString() =>
        $"{Name}:{string.Join(',', _values.Select(pair => $"{pair.Key}={(pair.Key == "file" ? Path.GetFileName(pair.Value) : pair.Value)}"))}";
}
