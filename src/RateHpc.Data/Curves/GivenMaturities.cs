namespace RateHpc.Data;

/// <summary>The maturities that the caller gives by name.</summary>
internal static class GivenMaturities
{
    public static double? Of(CurveFileOptions options, string name) =>
        options.Maturities?.Where(pair => Words.Key(pair.Key) == Words.Key(name)).Select(pair => (double?)pair.Value).FirstOrDefault();

    /// <summary>Refuses one that is no length of time, or whose name the file lacks.</summary>
    public static void Check(CurveFileOptions options, string source, IReadOnlyList<string> names)
    {
        var known = names.Select(Words.Key).ToHashSet();
        foreach (var (name, years) in options.Maturities ?? new Dictionary<string, double>())
        {
            Require.Years(years, $"The maturity of '{name}'");
            if (!known.Contains(Words.Key(name)))
                throw new InvalidInputException(
                    $"{source} has no '{name}' for options.Maturities.{Names.Suggest(name, names)} It holds {Listing.Quoted(names)}."
                );
        }
    }
}
