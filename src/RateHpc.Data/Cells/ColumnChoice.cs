namespace RateHpc.Data;

/// <summary>Finds the column that the caller has named.</summary>
internal static class ColumnChoice
{
    /// <summary>The columns with this header, or else the one of this number or letter.</summary>
    public static int[] Find(Sheet sheet, string wanted)
    {
        string key = Words.Key(wanted);
        var headerRows = sheet.PossibleHeaders();
        bool IsHeaded(int column) =>
            headerRows.Any(row => sheet[row, column] is { Kind: CellKind.Text or CellKind.Missing } cell && Words.Key(cell.Text) == key);
        int[] headed = [.. sheet.FilledColumns.Where(IsHeaded)];
        if (headed.Length > 0)
            return headed;
        int position = Position(key) - 1;
        return sheet.FilledColumns.Contains(position) ? [position] : [];
    }

    public static int One(Sheet sheet, string wanted, string option) =>
        Find(sheet, wanted) is [var first, ..]
            ? first
            : throw new InvalidInputException(
                $"{sheet.Source} has no column '{wanted}'. Give {option} a header, a number from 1 or a letter."
            );

    private static int Position(string key)
    {
        if (key.Length is 1 or 2 && key.All(char.IsAsciiLetterLower))
            return key.Aggregate(0, (position, letter) => 26 * position + letter - 'a' + 1);
        return key.Length is > 0 and < 7 && key.All(char.IsAsciiDigit) ? (int)NumberText.ToDouble(key) : 0;
    }
}
