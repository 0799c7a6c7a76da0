using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>A portfolio's notionals. Unlike rates they reach the thousands, so their marks are read by rules of their own.</summary>
internal sealed partial record NotionalColumn(int Column, Dictionary<int, double> Amounts)
{
    /// <summary>
    /// Null if there is none. One that cannot be read is refused if the reading is strict, and otherwise left out with a warning, since
    /// release 1 priced such a file per unit.
    /// </summary>
    public static NotionalColumn? Find(HeadedTable table, int[] rows, Func<int, int, Cell> cellAt, bool isStrict)
    {
        var sheet = table.Sheet;
        string[] keys = Array.ConvertAll(table.Headers, PortfolioTable.KeyOf);
        bool IsHeaded(int column) => keys.Contains("notional") ? keys[column] == "notional" : keys[column] is "nominal" or "principal";
        bool HasFigures(int column) =>
            rows.Any(row => cellAt(row, column) is var cell && (cell.IsError || cell.HasDigit));
        int[] columns = [.. Enumerable.Range(0, sheet.Columns).Where(column => IsHeaded(column) && HasFigures(column))];
        if (columns.Length == 0)
            return null;
        try
        {
            return columns is [var only]
                ? Read(table, only, rows, row => cellAt(row, only))
                : throw new InvalidInputException($"{sheet.Source} has several columns of notionals. Keep one.");
        }
        catch (InvalidInputException error) when (!isStrict)
        {
            sheet.Notices.Add(Notice.Warning(NoticeKind.LeftOut, $"{error.Message} Until then, every value is for a notional of 1."));
            return null;
        }
    }

    /// <summary>Null for a row that has none.</summary>
    public string? TermOf(int row) => Amounts.TryGetValue(row, out double amount) ? Invariant($"notional={amount}") : null;

    private static NotionalColumn Read(HeadedTable table, int column, int[] rows, Func<int, Cell> cellAt)
    {
        var sheet = table.Sheet;
        double scale = ScaleOf(table.Headers[column]);
        int[] filled = Array.FindAll(rows, row => cellAt(row) is not { IsBlank: true, IsError: false });
        var others = rows.SelectMany(row => sheet[row].Where((cell, other) => other != column && cell.IsNumber));
        char? mark = DecimalMarkOf([.. filled.Select(cellAt)], others) ?? (scale == 1 ? null : '.');
        double AmountOf(int row) =>
            scale * Parse(cellAt(row), mark) is { } amount && Math.Abs(amount) <= Limits.Notional
                ? amount
                : throw new InvalidInputException(
                    $"{sheet.Place(row)}: the notional {cellAt(row).Quoted} is unclear. Write it as 2500000."
                );
        var amounts = filled.ToDictionary(row => row, AmountOf);
        if (filled.Length < rows.Length)
        {
            string lacking = $"{sheet.Source} has no notional in {sheet.Lines([.. rows.Except(filled)])}, so it is 1 unless a key says.";
            sheet.Notices.Add(Notice.Warning(NoticeKind.Assumption, lacking));
        }
        return new(column, amounts);
    }

    /// <summary>A notional of several groups shows which mark is not the decimal one. Or else the other numbers show which is.</summary>
    private static char? DecimalMarkOf(Cell[] notionals, IEnumerable<Cell> others)
    {
        var proof = notionals
            .Select(GroupsOf)
            .FirstOrDefault(match => match.Groups["group"].Captures.Count > 1 && MarkOf(match) is ',' or '.');
        if (proof is not null)
            return MarkOf(proof) == ',' ? '.' : ',';
        var decimals = others.Select(cell => Decimals().Match(cell.Text)).FirstOrDefault(match => match.Success);
        return decimals is null ? null : MarkOf(decimals);
    }

    /// <summary>One mark before three digits marks thousands unless it is the decimal mark. With none known, a point is unclear.</summary>
    private static double? Parse(Cell cell, char? decimalMark)
    {
        var grouped = GroupsOf(cell);
        bool isOneMark = grouped.Groups["group"].Captures.Count == 1 && !grouped.Groups["decimals"].Success;
        if (!grouped.Success || (isOneMark && MarkOf(grouped) == decimalMark))
            return cell.Kind == CellKind.Number ? cell.Value : null;
        if (isOneMark && MarkOf(grouped) == '.' && decimalMark is null)
            return null;
        var plain = NumberText.Parse(cell.Text.Replace(grouped.Groups["mark"].Value, "", StringComparison.Ordinal));
        return plain.Kind == CellKind.Number ? plain.Value : null;
    }

    private static Match GroupsOf(Cell cell) => Thousands().Match(cell.IsTyped ? "" : cell.Text);

    private static char MarkOf(Match match) => match.Groups["mark"].ValueSpan[0];

    private static double ScaleOf(string header) =>
        Scale().Match(Words.Spaced(header)).Groups["scale"].Value switch
        {
            "" => 1,
            ['b', ..] => 1e9,
            ['m', ..] => 1e6,
            _ => 1e3,
        };

    [GeneratedRegex(@"^[-−+(]?[1-9][0-9]{0,2}(?=(?<mark>[.,'’\s]))(?<group>\k<mark>[0-9]{3})+(?<decimals>(?!\k<mark>)[.,][0-9]+)?\)?$")]
    private static partial Regex Thousands();

    [GeneratedRegex("(?<mark>[.,])[0-9]+ ?%?$")]
    private static partial Regex Decimals();

    [GeneratedRegex(@"\b(eur|usd|gbp|chf|jpy)?(?<scale>bn|billions?|m|mm|mn|mio|mln|millions?|k|000s?|thousands?)(eur|usd|gbp|chf|jpy)?\b")]
    private static partial Regex Scale();
}
