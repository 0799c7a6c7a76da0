namespace RateHpc.Data;

/// <summary>How the parts of a sheet are named to its user, and what is said to have become of them.</summary>
internal static class SheetAccount
{
    /// <summary>A column by its header, or where it has none by its place.</summary>
    public static string Called(this Sheet sheet, int column, string[] headers) =>
        headers[column] is "" ? sheet.NameOf(column) : Cell.Quote(headers[column]);

    /// <summary>Such as "lines 1-4, 9". The rows must rise.</summary>
    public static string Lines(this Sheet sheet, IReadOnlyList<int> rows)
    {
        var runs = new List<(int From, int To)>();
        foreach (int number in rows.Select(sheet.Number))
        {
            if (runs is [.., var last] && number <= last.To + 1)
                runs[^1] = (last.From, number);
            else
                runs.Add((number, number));
        }

        // The names of typed columns are no row of the file.
        if (runs is [(0, 0)])
            return "header";
        var texts = runs.ConvertAll(run => run.From == run.To ? Invariant($"{run.From}") : Invariant($"{run.From}-{run.To}"));
        return $"{sheet.RowWord}{(rows.Count == 1 ? "" : "s")} {Listing.Of(texts)}";
    }

    public static InvalidInputException WiderThanHeader(this Sheet sheet, int row) =>
        new(
            $"{sheet.Place(row)} has more cells than the header. If its numbers have decimal commas, quote them or separate with semicolons."
        );

    public static void Assume(this Sheet sheet, string assumption) => sheet.Notices.Add(Notice.Note(NoticeKind.Assumption, assumption));

    public static void Explain(this Sheet sheet, string subject, string outcome, string evidence = "") =>
        sheet.Reading.Decisions.Add(new(sheet.Source, subject, outcome, evidence));

    /// <summary>Names a part that holds data and is not used.</summary>
    public static void LeaveOut(this Sheet sheet, string part, string reason, bool isWarning = false)
    {
        sheet.Explain(part, "not used", reason);
        string message = $"Not used from {sheet.Source}: {part} ({reason}).";
        sheet.Notices.Add(isWarning ? Notice.Warning(NoticeKind.LeftOut, message) : Notice.Note(NoticeKind.LeftOut, message));
    }

    public static void LeaveOutColumns(this Sheet sheet, int[] columns, string[] headers, string reason, bool isWarning = false)
    {
        if (columns.Length > 0)
            sheet.LeaveOut(Listing.Of([.. columns.Select(column => sheet.Called(column, headers))]), reason, isWarning);
    }
}
