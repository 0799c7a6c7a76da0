namespace RateHpc.Data;

/// <summary>A column of a market's table: its name, the other headers that mean it, and whether a table must have it.</summary>
internal sealed record MarketColumn(string Name, bool IsRequired, params string[] Synonyms)
{
    /// <summary>The rest of a header may give a unit.</summary>
    public bool IsHeaded(string header)
    {
        string[] words = Words.Spaced(header).Split(' ');
        string key = string.Concat(words.TakeWhile(word => word is not ("in" or "pct") && Words.UnitPlaces(word) is null));
        return key == Words.Key(Name) || Synonyms.Contains(key);
    }
}
