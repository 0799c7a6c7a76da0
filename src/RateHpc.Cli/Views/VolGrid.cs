namespace RateHpc.Cli;

/// <summary>A figure for each quoted vol, laid out as desks read them: expiries down, and tenors across.</summary>
internal static class VolGrid
{
    /// <summary>The figures are shown in basis points, to a tenth.</summary>
    public static SideTable Of<T>(string title, IReadOnlyList<T> items, Func<T, QuotedOption> optionOf, Func<T, double?> figure)
    {
        var label = Labeller([.. items.Select(optionOf)]);
        var sorted = items
            .OrderBy(item => optionOf(item).Quote.Instrument)
            .ThenBy(item => optionOf(item).Quote.Expiry?.RoughYears)
            .ThenBy(item => optionOf(item).Quote.Strike);
        string TenorOf(T item) => optionOf(item).Quote.Tenor.ToString();
        string CellOf(T item) => figure(item) is { } value ? $"{Math.Round(1e4 * value, 1) + 0:F1}" : "";
        var tenors = items.OrderBy(item => optionOf(item).Quote.Tenor.RoughYears).Select(TenorOf);
        return new(title, CrossTable.Of(sorted, "expiry", item => label(optionOf(item)), TenorOf, CellOf, tenors));
    }

    /// <summary>The name of a quote's row. It has the strike and the index only where quotes would otherwise share a cell.</summary>
    private static Func<QuotedOption, string> Labeller(QuotedOption[] options)
    {
        bool hasIndices = options.DistinctBy(option => option.Index.Name).Count() > 1;
        string Plain(QuotedOption option) =>
            (option.Quote.Expiry?.ToString() ?? Names.Of(option.Quote.Instrument)) + (hasIndices ? $" {option.Index.Name}" : "");
        var crowded = options.GroupBy(option => (Plain(option), option.Quote.Tenor)).Where(cell => cell.Count() > 1);
        var withStrikes = crowded.Select(cell => cell.Key.Item1).ToHashSet();
        return option =>
            withStrikes.Contains(Plain(option)) && option.Quote.Strike is { } strike
                ? $"{Plain(option)} at {100 * strike:0.####}%"
                : Plain(option);
    }
}
