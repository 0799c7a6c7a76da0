namespace RateHpc.Data;

/// <summary>Says of every row and column of a table what became of it. What holds data and is not used gets a notice too.</summary>
internal sealed class TableAccount(TableBody body, TableHead head)
{
    private const string MostlyText = "some numbers, but mostly text";

    private Sheet Sheet => body.Sheet;

    public void ExplainRows()
    {
        Explain(head.TitleRows.Except(head.Legend.Rows), "title", "a lone cell above the table");
        Explain(head.Legend.Rows, "legend", "its rows name the columns below");
        if (head.NameRow >= 0)
            Explain([head.NameRow], "names of the columns", head.NameEvidence);

        int[] undated = [.. Enumerable.Range(0, Sheet.Rows).Where(row => body.Axis.Times[row] is null && !body.Axis.LeftOut.Contains(row))];
        int[] withRates = Array.FindAll(
            undated,
            row => row > head.NameRow && (head.NameRow >= 0 || row > body.Rows[0]) && body.HasRates(row)
        );
        int[] further = [.. head.HeaderRows.Where(row => row != head.NameRow).Except(withRates)];
        Explain(further, "further headers", "searched for names, tenors and units");
        Explain(body.Rows, "observations", Names.Counted(body.Rows.Length, "row"));
        var rest = Enumerable.Range(0, Sheet.Rows).Where(row => row < body.Rows[0] || body.Axis.Times[row] is null);
        int[] explained = [.. head.TitleRows, .. head.Legend.Rows, head.NameRow, .. further, .. withRates, .. body.Axis.LeftOut];
        Explain(rest.Except(explained), "not used", "no date with rates beside it");
        if (withRates.Length == 0)
            return;

        // A blank or a digit in the place of a date may be a slip, where a word such as Total is not.
        Cell[] places = Array.ConvertAll(withRates, row => Sheet[row, body.Axis.Column]);
        bool mayBeSlip = withRates
            .Zip(places)
            .Any(one => one.Second.HasDigit || (one.Second.IsBlank && one.First > body.Rows[0]));
        Sheet.LeaveOut(Sheet.Lines(withRates), $"numbers, with {places[0].Quoted} in place of a date", mayBeSlip);
    }

    /// <summary>Values are the columns that give series, and describing ones those that give their labels, titles or units.</summary>
    public void ExplainColumns(int[] values, int[] labels, int[] describing)
    {
        string Listed(int[] columns) => Listing.Of([.. columns.Select(column => Sheet.Called(column, head.Names))]);
        Sheet.Explain("values", Listed(values), "columns of numbers");
        if (labels.Length > 0)
            Sheet.Explain("long form", $"series are named by {Listed(labels)}", "that tells apart the rows of one date");
        if (describing.Length > 0)
            Sheet.Explain("descriptions", Listed(describing), "the same in all rows of a series");

        var others = body.Beside.Except(values).Except(labels).Except(describing).ToLookup(Reason);
        foreach (var group in others)
            Sheet.LeaveOutColumns([.. group], head.Names, group.Key, isWarning: group.Key == MostlyText);
    }

    private string Reason(int column)
    {
        if (body.IsValue(column))
            return Words.NamesRowCounter(head.Names[column]) ? "a row index" : "numbers beside the column of values, read only by name";
        if (body.Rows.All(row => Sheet[row, column].IsBlank))
            return "no values";
        if (WrittenDate.Parse(Sheet[body.Rows[^1], column]) is not null)
            return "further dates";
        return body.Rows.Any(row => Sheet[row, column].IsNumber) ? MostlyText : "no numbers";
    }

    private void Explain(IEnumerable<int> rows, string outcome, string evidence)
    {
        if (rows.ToArray() is [_, ..] some)
            Sheet.Explain(Sheet.Lines(some), outcome, evidence);
    }
}
