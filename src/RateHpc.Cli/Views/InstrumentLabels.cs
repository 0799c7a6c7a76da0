namespace RateHpc.Cli;

/// <summary>What tables and charts call their instruments, so that each label fits on one line and tells its row from the others.</summary>
internal static class InstrumentLabels
{
    private const int Widest = 36;

    /// <summary>Labels that would be the same get the number of their row.</summary>
    public static string[] Of(IEnumerable<(string Text, string? Name)> instruments)
    {
        var all = instruments.ToList();
        var ofText = Shortener([.. all.Where(one => one.Name is null).Select(one => one.Text)]);
        string[] labels = [.. all.Select(one => Names.Shortened(one.Name ?? ofText(one.Text), Widest))];
        var repeated = labels.CountBy(label => label).Where(count => count.Value > 1).Select(count => count.Key).ToHashSet();
        return [.. labels.Select((label, row) => repeated.Contains(label) ? $"{label} #{row + 1}" : label)];
    }

    /// <summary>The texts if all are short. Otherwise each one's kind, with the keys that set it apart if those are short.</summary>
    private static Func<string, string> Shortener(string[] texts)
    {
        if (Array.TrueForAll(texts, text => text.Length <= Widest))
            return text => text;
        var shared = texts.GroupBy(KindOf).ToDictionary(kind => kind.Key, SharedPairs);
        string ByKeys(string text) => string.Join(' ', PairsOf(text).Except(shared[KindOf(text)]).Prepend(KindOf(text)));
        return Array.TrueForAll(texts, text => ByKeys(text).Length <= Widest) ? ByKeys : KindOf;
    }

    private static string KindOf(string text) => text.Split(':', 2)[0].Trim();

    private static string[] PairsOf(string text) => text.Split(':', 2)[^1].Split(',', StringSplitOptions.TrimEntries);

    private static string[] SharedPairs(IEnumerable<string> texts) =>
        texts.Select(PairsOf).Aggregate((shared, pairs) => [.. shared.Intersect(pairs)]);
}
