namespace RateHpc.Data;

/// <summary>Finds the series that a caller means by a name.</summary>
internal static class SeriesSearch
{
    /// <summary>
    /// The parts of the series, or none. The first rule that finds anything must find one. A series without values is found too, so that
    /// no looser rule offers another in its place.
    /// </summary>
    public static List<SeriesSource> Find(string name, List<List<SeriesSource>> series, List<SeriesSource> empty)
    {
        foreach (var rule in Rules(name))
        {
            var found = series.FindAll(parts => parts.Any(rule));
            if (found.Count > 1)
                throw new InvalidInputException(
                    $"'{name}' fits several series: {Listing.Quoted(found.Select(parts => parts[0].Name))}. Give the full name."
                );
            if (found is [var only])
                return only;
            if (empty.FirstOrDefault(rule) is { } lacking)
                return [lacking];
        }
        return [];
    }

    /// <summary>By name, by another header, then by tenor or else as whole words, and last by what other columns call it.</summary>
    private static IEnumerable<Func<SeriesSource, bool>> Rules(string name)
    {
        string key = Words.Key(name);
        yield return source => Words.Key(source.Name) == key;
        yield return source => source.Aliases.Any(alias => Words.Key(alias) == key);
        bool isTenor = Tenors.IsBare(name.Trim());
        bool isWords = !isTenor && Words.Spaced(name).Any(char.IsLetter);
        if (isTenor)
        {
            double? tenor = Tenors.Of(name);
            bool Fits(SeriesSource source) => source.Tenor is null || CodedTenors.Agree(tenor, source.Tenor.Years);
            yield return source => Tenors.Of(source.Name) == tenor && Fits(source);
            yield return source => source.Aliases.Any(alias => Tenors.Of(alias) == tenor) && Fits(source);
            yield return source => source.Tenor?.Years == tenor;
        }
        yield return source => isWords && source.Aliases.Append(source.Name).Any(text => Words.Mentions(text, name));
        yield return source => source.Translations.Any(text => Words.Key(text) == key);
        yield return source => isWords && source.Translations.Any(text => Words.Mentions(text, name));
    }
}
