namespace RateHpc.Data;

/// <summary>Parses the texts of one file. A label that fills a column is parsed and stored once.</summary>
internal sealed class CellParser
{
    private const int MostRemembered = 1 << 16;
    private readonly Dictionary<string, Cell>.AlternateLookup<ReadOnlySpan<char>> _seen =
        new Dictionary<string, Cell>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public Cell Parse(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return default;
        if (NumberText.TryParsePlain(text.Trim(' '), out var cell) || _seen.TryGetValue(text, out cell))
            return cell;
        string written = text.ToString();
        cell = NumberText.Parse(written);
        if (_seen.Dictionary.Count < MostRemembered)
            _seen.Dictionary[written] = cell;
        return cell;
    }
}
