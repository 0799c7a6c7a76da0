namespace RateHpc.Data;

/// <summary>Refuses a table in which a row is neither an observation nor clearly something else.</summary>
internal sealed class RowChecks(TableBody body, TableHead head)
{
    private Sheet Sheet => body.Sheet;

    public void Run()
    {
        for (int row = Math.Max(head.NameRow + 1, body.Rows[0] - 1); row < Sheet.Rows; row++)
        {
            if (body.Axis.LeftOut.Contains(row))
                continue;
            if (body.Axis.Times[row] is null)
                CheckUndated(row);
            else
                CheckWidth(row);
        }
        CheckEnd();
    }

    /// <summary>A row with rates and no date is an error, unless words such as Total stand in the date's place.</summary>
    private void CheckUndated(int row)
    {
        var when = Sheet[row, body.Axis.Column];
        bool isAmongObservations = row > body.Rows[0] && row < body.Rows[^1];
        if (isAmongObservations && head.NameRow >= 0 && StartsAnotherTable(row))
            throw new InvalidInputException(
                $"{Sheet.Place(row)} starts another table, with other headers or another title than the first. Choose one with options.Layout.HeaderRow."
            );
        bool isWords = !when.IsBlank && !when.HasDigit && when.Text[0] != '#';
        bool isMeantAsDate = when.Text is [>= '0' and <= '9', ..] or ['#', '#', ..] || (isAmongObservations && !isWords);
        if (isMeantAsDate && body.HasRates(row))
            throw new InvalidInputException($"{Sheet.Place(row)} has rates but {when.Quoted} is not a date. Correct or remove the row.");
    }

    private void CheckWidth(int row)
    {
        if (!Sheet.IsText || head.NameRow < 0 || Sheet.Width(row) <= Sheet.Width(head.NameRow))
            return;
        int named = Array.FindLastIndex(head.Names, name => name.Length > 0) + 1;
        if (Sheet[row].Skip(named).Any(cell => cell.IsNumber))
            throw Sheet.WiderThanHeader(row);
    }

    private void CheckEnd()
    {
        int last = Sheet.Rows - 1;
        if (!Sheet.EndsAbruptly || last <= body.Rows[0])
            return;
        string start = Sheet[last, 0].Text;
        bool isObservation = start is [>= '0' and <= '9', ..] && !start.Contains(' ', StringComparison.Ordinal);
        if (isObservation && Sheet.Width(last) < body.Rows.Where(row => row < last).Min(Sheet.Width))
            throw new InvalidInputException(
                $"{Sheet.Place(last)} stops short of its last column: the file looks cut off. Download it again, or remove that line."
            );
    }

    /// <summary>A header among the rows may only repeat the first, and its title but for a year.</summary>
    private bool StartsAnotherTable(int row)
    {
        bool Repeats(int header) => body.Values.All(column => Words.Key(Sheet[row, column].Text) == Words.Key(Sheet[header, column].Text));
        bool isHeader =
            Words.NamesDates(Sheet[row, body.Axis.Column].Text) || body.Values.Any(column => Sheet[row, column].Kind == CellKind.Text);
        if (!isHeader)
            return false;
        string title = TitleAbove(row);
        return !head.Rows.Any(Repeats) || (Repeats(head.NameRow) && title != "" && title != TitleAbove(head.NameRow));
    }

    private string TitleAbove(int row) =>
        row == 0 || body.Axis.Times[row - 1] is not null
            ? ""
            : string.Join(' ', Words.Spaced(Sheet[row - 1, 0].Text).Split(' ').Where(word => word is not ['1' or '2', _, _, _]));
}
