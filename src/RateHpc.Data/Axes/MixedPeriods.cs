namespace RateHpc.Data;

/// <summary>Rows for whole years or quarters, beside rows for parts of the same years, sum those up and are no observations.</summary>
internal static class MixedPeriods
{
    public static TimeAxis LeaveOut(TimeAxis axis)
    {
        var sheet = axis.Sheet;

        // Dates of one given format are all of one length, and 001229 is then no year.
        if (!axis.Dated || axis.Parts.Length > 0 || sheet.Reading.DatePattern is not null)
            return axis;
        int MonthsAt(int row) => MonthsOf(sheet[row, axis.Column]);
        var dated = Enumerable.Range(0, sheet.Rows).Where(row => axis.Times[row] is not null);

        // A lone date above the years is that of a title.
        int[] lengths = [.. dated.CountBy(MonthsAt).Where(pair => pair.Value > 1).Select(pair => pair.Key)];
        int shortest = lengths.DefaultIfEmpty(12).Min();
        int[] longer = [.. dated.Where(row => MonthsAt(row) > shortest && sheet.HasNumberBeside(row, axis.Column))];
        if (longer.Length == 0)
            return axis;

        int YearAt(int row) => DateOnly.FromDayNumber((int)axis.Times[row]!.Value).Year;
        if (!dated.Except(longer).Select(YearAt).Intersect(longer.Select(YearAt)).Any())
        {
            string message =
                $"{sheet.Source} has whole years or quarters in {sheet.Lines(longer)}, and shorter steps elsewhere. A fit takes all steps as equal.";
            sheet.Notices.Add(Notice.Warning(NoticeKind.DoubtfulData, message));
            return axis;
        }
        double?[] times = [.. axis.Times];
        foreach (int row in longer)
            times[row] = null;
        sheet.LeaveOut(sheet.Lines(longer), "whole years or quarters, of which other rows give parts", isWarning: true);
        return axis with { Times = times, LeftOut = [.. longer] };
    }

    /// <summary>12 for a year, 3 for a quarter, and 1 for anything shorter.</summary>
    private static int MonthsOf(Cell cell) =>
        cell switch
        {
            { Kind: CellKind.Number, Value: < 2200 } when double.IsInteger(cell.Value) => 12,
            { Kind: CellKind.Text } when cell.Text.AsSpan().ContainsAny('Q', 'q') => 3,
            _ => 1,
        };
}
