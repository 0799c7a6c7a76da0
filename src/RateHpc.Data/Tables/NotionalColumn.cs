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
        bool IsHeaded(int column) => PortfolioTable.KeyOf(table.Headers[column]) == "notional";
        bool HasFigures(int column) =>
            rows.Any(row => cellAt(row, column) is var cell && (cell.IsError || cell.Text.Any(char.IsAsciiDigit)));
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
        bool hasDecimalCommas = rows.Any(row =>
            sheet[row].Where((cell, other) => other != column && cell.IsNumber).Any(cell => DecimalComma().IsMatch(cell.Text))
        );
        double scale = ScaleOf(table.Headers[column]);
        int[] filled = Array.FindAll(rows, row => cellAt(row) is not { IsBlank: true, IsError: false });
        double AmountOf(int row) =>
            scale * Parse(cellAt(row), hasDecimalCommas) is { } amount && Math.Abs(amount) <= Limits.Notional
                ? amount
                : throw new InvalidInputException(
                    $"{sheet.Place(row)}: the notional {cellAt(row).Quoted} is no plain number. Write it as 2500000."
                );
        var amounts = filled.ToDictionary(row => row, AmountOf);
        if (filled.Length < rows.Length)
            sheet.Notices.Add(
                Notice.Warning(
                    NoticeKind.Assumption,
                    $"{sheet.Source} has no notional in {sheet.Lines([.. rows.Except(filled)])}, so it is 1 unless a key gives it."
                )
            );
        return new(column, amounts);
    }

    /// <summary>One mark before three digits is the file's decimal mark, or else marks thousands.</summary>
    private static double? Parse(Cell cell, bool hasDecimalCommas)
    {
        var grouped = Thousands().Match(cell.IsTyped ? "" : cell.Text);
        string mark = grouped.Groups["mark"].Value;
        bool isDecimalMark = grouped.Groups["group"].Captures.Count == 1 && mark == (hasDecimalCommas ? "," : ".");
        if (!grouped.Success || isDecimalMark)
            return cell.Kind == CellKind.Number ? cell.Value : null;
        return NumberText.Parse(cell.Text.Replace(mark, "", StringComparison.Ordinal)) is { Kind: CellKind.Number } plain
            ? plain.Value
            : null;
    }

    private static double ScaleOf(string header)
    {
        string[] words = Words.Spaced(header).Split(' ');
        if (words.Any(word => word is "bn" or "billion" or "billions"))
            return 1e9;
        if (words.Any(word => word is "m" or "mm" or "mn" or "mio" or "mln" or "million" or "millions"))
            return 1e6;
        return words.Any(word => word is "k" or "000" or "000s" or "thousand" or "thousands") ? 1e3 : 1;
    }

    [GeneratedRegex(@"^[-−+(]?[1-9][0-9]{0,2}(?=(?<mark>[.,'’\s]))(?<group>\k<mark>[0-9]{3})+((?!\k<mark>)[.,][0-9]+)?\)?$")]
    private static partial Regex Thousands();

    [GeneratedRegex(",[0-9]+ ?%?$")]
    private static partial Regex DecimalComma();
}
