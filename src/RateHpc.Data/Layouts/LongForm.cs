namespace RateHpc.Data;

/// <summary>In long form, columns of labels tell apart the rows of one date.</summary>
internal sealed class LongForm
{
    private readonly TableBody _body;
    private readonly TableHead _head;

    public LongForm(TableBody body, TableHead head)
    {
        _body = body;
        _head = head;
        Labels = Choose(Array.FindAll(body.Beside, MayLabel));
    }

    /// <summary>The fewest columns that will do. Empty for wide form.</summary>
    public int[] Labels { get; }

    private Sheet Sheet => _body.Sheet;

    private int[] Rows => _body.Rows;

    /// <summary>The rows of each label. A table in wide form has one, which is empty.</summary>
    public IEnumerable<(string Label, int[] Rows)> Groups() =>
        Labels.Length == 0 ? [("", Rows)] : Rows.GroupBy(row => LabelOf(row, Labels)).Select(group => (group.Key, group.ToArray()));

    /// <summary>The other columns of text that keep one value through each group, and not the same in all.</summary>
    public int[] Translations(List<(string Label, int[] Rows)> groups)
    {
        bool Translates(int column) =>
            groups.DistinctBy(group => Sheet[group.Rows[0], column]).Count() > 1
            && groups.TrueForAll(group => Array.TrueForAll(group.Rows, row => Sheet[row, column] == Sheet[group.Rows[0], column]));
        return [.. _body.Beside.Except(_body.Values).Except(Labels).Where(Translates)];
    }

    private string LabelOf(int row, int[] labels) =>
        labels is [var only] ? Sheet[row, only].Text : string.Join(' ', labels.Select(column => Sheet[row, column].Text));

    private bool MayLabel(int column)
    {
        string name = _head.Names[column];
        bool isOfLabels = _body.IsValue(column)
            ? _body.Values.Length > 1 && (Words.NamesMaturities(name) || Words.Spaced(name) == "series")
            : WrittenDate.Parse(Sheet[Rows[^1], column]) is null;
        return isOfLabels && Rows.Count(row => Sheet[row, column].Kind != CellKind.Empty) >= 0.9 * Rows.Length;
    }

    /// <summary>To a column headed as labels, adds the one that tells most rows apart, while it parts a twentieth or more.</summary>
    private int[] Choose(int[] candidates)
    {
        if (candidates.Length == 0)
            return [];

        // A column that differs in nearly every row holds remarks or ids.
        int rowsPerDate = Rows.Length / Rows.Select(row => _body.Axis.Times[row]).Distinct().Count();
        int mostLabels = Math.Max(Rows.Length / 2, rowsPerDate + 2);
        int[] sensible = Array.FindAll(candidates, column => Rows.Select(row => Sheet[row, column].Text).Distinct().Count() <= mostLabels);
        bool IsNamed(int column) => Words.NamesSeries(_head.Names[column]) || Words.NamesMaturities(_head.Names[column]);
        int[] chosen = [.. (Sheet.IsResult ? candidates : sensible).Where(IsNamed).Take(1)];
        for (int repeats = Repeats(chosen); repeats > 0;)
        {
            var (left, column) = sensible
                .Except(chosen)
                .Select(other => (Repeats([.. chosen, other]), other))
                .DefaultIfEmpty((repeats, 0))
                .Min();
            if (left == repeats || repeats - left < Rows.Length / 20)
                break;
            chosen = [.. chosen, column];
            repeats = left;
        }
        return chosen;
    }

    private int Repeats(int[] labels) => Rows.Length - Rows.Select(row => (_body.Axis.Times[row], LabelOf(row, labels))).Distinct().Count();
}
