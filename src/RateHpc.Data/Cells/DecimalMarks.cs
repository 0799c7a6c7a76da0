namespace RateHpc.Data;

/// <summary>Where one cell has a decimal point and another only a comma, the comma may mark thousands, or a digit may be astray.</summary>
internal sealed class DecimalMarks(Sheet sheet)
{
    private (int Row, int Column)? _point;
    private (int Row, int Column)? _comma;

    public static void Check(Sheet sheet, IEnumerable<int> rows, params int[] columns)
    {
        var marks = new DecimalMarks(sheet);
        foreach (int row in rows)
        {
            foreach (int column in columns)
                marks.Check(sheet[row, column], row, column);
        }
    }

    /// <summary>Refuses a cell whose mark differs from that of an earlier one.</summary>
    public void Check(in Cell cell, int row, int column)
    {
        char mark = MarkOf(cell);
        if (mark == '.')
            _point ??= (row, column);
        else if (mark == ',')
            _comma ??= (row, column);
        if (_point is { } point && _comma is { } comma)
            throw new InvalidInputException($"{Describe(comma)} but {Describe(point)}. Use one decimal mark throughout.");
    }

    private static char MarkOf(in Cell cell)
    {
        if (!cell.IsNumber)
            return ' ';
        if (cell.Written is not { } text)
            return cell.Spelling.Mark;
        bool hasPoint = text.Contains('.', StringComparison.Ordinal);
        bool hasComma = text.Contains(',', StringComparison.Ordinal);
        if (hasPoint == hasComma)
            return ' ';
        return hasPoint ? '.' : ',';
    }

    private string Describe((int Row, int Column) place) => $"{sheet.Place(place.Row)} has {sheet[place.Row, place.Column].Quoted}";
}
