namespace RateHpc.Data;

/// <summary>Lists in messages.</summary>
internal static class Listing
{
    private const int Most = 60;

    public static string Of(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(Most)) + (items.Count > Most ? Invariant($" and {items.Count - Most} more") : "");

    public static string Quoted(IEnumerable<string> names) => Of([.. names.Select(Cell.Quote)]);
}
