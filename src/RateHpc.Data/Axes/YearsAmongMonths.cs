namespace RateHpc.Data;

/// <summary>Rows for whole years, below or among the months or days of those years, sum them up and are no observations.</summary>
internal static class YearsAmongMonths
{
    public static TimeAxis LeaveOut(TimeAxis axis)
    {
        var sheet = axis.Sheet;
        bool IsYear(int row) => sheet[row, axis.Column] is { Kind: CellKind.Number, Value: < 2200 } cell && double.IsInteger(cell.Value);
        if (!axis.Dated || axis.Parts.Length > 0)
            return axis;
        int[] years = [.. Enumerable.Range(0, sheet.Rows).Where(row => axis.Times[row] is not null && IsYear(row))];
        if (years.Length == 0)
            return axis;
        var finer = Enumerable.Range(0, sheet.Rows).Except(years).Select(row => axis.Times[row]).OfType<double>().ToList();
        var covered = finer.Select(day => (double)DateOnly.FromDayNumber((int)day).Year).ToHashSet();
        int[] sums = Array.FindAll(years, row => covered.Contains(sheet[row, axis.Column].Value));

        // A lone date above the years is that of a title.
        if (sums.Length == 0 || finer.Count < 2)
            return axis;
        double?[] times = [.. axis.Times];
        foreach (int row in sums)
            times[row] = null;
        sheet.LeaveOut(sheet.Lines(sums), "whole years, of which other rows give parts", isWarning: true);
        return axis with { Times = times, LeftOut = [.. sums] };
    }
}
