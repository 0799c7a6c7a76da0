namespace RateHpc;

/// <summary>Calendars and indices by name. <c>ConventionsFile</c> in RateHpc.Data gives the built-in ones, and reads more.</summary>
public sealed class MarketConventions
{
    private readonly BusinessCalendar[] _calendars;
    private readonly Dictionary<string, RateIndex> _byKey = [];

    internal MarketConventions(BusinessCalendar[] calendars, RateIndex[] indices)
    {
        _calendars = calendars;
        Indices = indices;
        foreach (var index in indices)
        {
            foreach (string name in index.Aliases.Prepend(index.Name))
            {
                if (!_byKey.TryAdd(KeyOf(name), index) && _byKey[KeyOf(name)] != index)
                    throw new InvalidInputException($"'{name}' names both {_byKey[KeyOf(name)].Name} and {index.Name}. Rename one.");
            }
        }
    }

    internal IReadOnlyList<RateIndex> Indices { get; }

    /// <summary>A calendar, such as <c>target</c>.</summary>
    /// <exception cref="InvalidInputException">There is none of this name.</exception>
    /// <exception cref="ArgumentNullException">The name is null.</exception>
    public BusinessCalendar Calendar(string name)
    {
        string key = KeyOf(Require.NotNull(name));
        return Array.Find(_calendars, calendar => KeyOf(calendar.Name) == key)
            ?? throw Unknown("calendar", name, _calendars.Select(calendar => calendar.Name));
    }

    /// <summary>Capitals, spaces, hyphens and underscores do not count: EURIBOR 6M is euribor-6m.</summary>
    internal static string KeyOf(string name) =>
        string.Concat(name.Where(letter => letter is not ('-' or '_') && !char.IsWhiteSpace(letter))).ToLowerInvariant();

    internal static InvalidInputException Unknown(string kind, string name, IEnumerable<string> known) =>
        new(
            $"There is no {kind} '{Names.Shortened(name, 60)}'.{Names.Suggest(name, known)} "
                + $"Choose from {string.Join(", ", known)}, or define it in a conventions file."
        );

    internal RateIndex? Find(string name) => _byKey.GetValueOrDefault(KeyOf(name));

    internal RateIndex Index(string name) => Find(name) ?? throw Unknown("index", name, Indices.Select(index => index.Name));
}
