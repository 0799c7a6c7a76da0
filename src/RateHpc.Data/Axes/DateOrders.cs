namespace RateHpc.Data;

/// <summary>Settles the order of day, month and year from a whole column.</summary>
internal static class DateOrders
{
    /// <summary>The order under which most rows are dates. Points mean day first, and year first must also put the rows in order.</summary>
    public static DateOrder Settle(Sheet sheet, int column, WrittenDate?[] dates)
    {
        WrittenDate[] open = [.. dates.Where(date => date is { Order: null }).Select(date => date!.Value)];
        if (open.Length == 0)
            return DateOrder.Ymd;
        int Valid(DateOrder order) => open.Count(date => date.Day(order) is not null);
        bool Sorted(DateOrder order) =>
            open.Zip(open.Skip(1), (a, b) => Nullable.Compare(a.Day(order), b.Day(order))).Where(step => step != 0).Distinct().Count() < 2;
        var fitting = Enum.GetValues<DateOrder>().GroupBy(Valid).MaxBy(group => group.Key)!.ToList();
        if (fitting.Count > 1 && fitting.Contains(DateOrder.Ymd) && fitting.Exists(Sorted))
            fitting.RemoveAll(order => !Sorted(order));
        if (fitting.Contains(DateOrder.Dmy) && Array.TrueForAll(open, date => date.Dotted))
            return DateOrder.Dmy;
        int row = Array.FindIndex(dates, date => date is { } written && fitting.Exists(order => written.Day(order) != written.Day(fitting[0])));
        if (row < 0)
            return fitting[0];
        string choices = string.Join(" or ", fitting.Select(order => $"options.DateOrder = {order}"));
        throw new InvalidInputException(
            $"{sheet.Place(row)}: the order of day, month and year in {sheet[row, column].Quoted} is ambiguous, and no other row settles it. Give {choices}."
        );
    }
}
