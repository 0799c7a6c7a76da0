namespace RateHpc.Cli;

/// <summary>What tables and charts call their instruments, so that each label fits on one line and tells its row from the others.</summary>
internal static class InstrumentLabels
{
    private const int Widest = 36;

    /// <summary>A name where there is one. Otherwise the text if it is short, or its kind with the keys that differ, or with its number.</summary>
    public static string[] Of(IReadOnlyList<string> texts, IReadOnlyList<string?> names)
    {
        int[] unnamed = [.. Enumerable.Range(0, texts.Count).Where(row => names[row] is null)];
        string[] Labelled(Func<int, string> label) => [.. names.Select((name, row) => name ?? label(row))];
        if (Array.TrueForAll(unnamed, row => texts[row].Length <= Widest))
            return Labelled(row => texts[row]);
        var shared = unnamed.GroupBy(row => KindOf(texts[row]), row => texts[row]).ToDictionary(kind => kind.Key, SharedPairs);
        string ByKeys(int row) => string.Join(' ', PairsOf(texts[row]).Except(shared[KindOf(texts[row])]).Prepend(KindOf(texts[row])));
        string[] byKeys = Array.ConvertAll(unnamed, ByKeys);
        bool keysWillDo = Array.TrueForAll(byKeys, label => label.Length <= Widest) && byKeys.Distinct().Count() == byKeys.Length;
        return Labelled(keysWillDo ? ByKeys : row => $"{KindOf(texts[row])} #{row + 1}");
    }

    private static string KindOf(string text) => text.Split(':', 2)[0].Trim();

    private static string[] PairsOf(string text) => text.Split(':', 2)[^1].Split(',', StringSplitOptions.TrimEntries);

    private static string[] SharedPairs(IEnumerable<string> texts) =>
        texts.Select(PairsOf).Aggregate((shared, pairs) => [.. shared.Intersect(pairs)]);
}
