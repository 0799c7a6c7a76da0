namespace RateHpc.Data;

/// <summary>Settles the order of day, month and year from a whole column.</summary>
internal static class DateOrders
{
    private const string ByPoints = "dates with points are day first";

    public static DateOrder Settle(Sheet sheet, int column, WrittenDate?[] dates, DateOrder? given)
    {
        WrittenDate[] open = [.. dates.Where(date => date is { Order: null }).Select(date => date!.Value)];
        if (open.Length == 0)
            return DateOrder.Ymd;
        var (fitting, evidence) = given is { } order ? ([order], Decision.Given) : Narrow(open);
        bool IsAmbiguous(WrittenDate? date) =>
            date is { } written && fitting.Exists(other => written.Day(other) != written.Day(fitting[0]));
        if (Array.FindIndex(dates, IsAmbiguous) is >= 0 and var row)
        {
            string choices = string.Join(" or ", fitting.Select(choice => $"options.DateOrder = {choice}"));
            throw new InvalidInputException(
                $"{sheet.Place(row)}: the order of day, month and year in {sheet[row, column].Quoted} is ambiguous, and no other row settles it. Give {choices}."
            );
        }
        if (evidence == ByPoints && DaysInARow(open))
        {
            string message =
                $"the dates of {sheet.Source} are read day first, a year apart. If they are days in a row, give options.DateOrder = Ymd.";
            sheet.Notices.Add(Notice.Warning(NoticeKind.Assumption, message));
        }
        sheet.Explain("date order", Names.Of(fitting[0]), fitting.Count > 1 ? "every order gives the same days" : evidence);
        return fitting[0];
    }

    /// <summary>The orders that the evidence leaves, and the last piece of it.</summary>
    private static (List<DateOrder> Orders, string Evidence) Narrow(WrittenDate[] dates)
    {
        int Valid(DateOrder order) => dates.Count(date => date.Day(order) is not null);
        var fitting = Enum.GetValues<DateOrder>().GroupBy(Valid).MaxBy(group => group.Key)!.ToList();
        if (fitting.Count == 1)
            return (fitting, "no other makes as many rows dates");
        if (fitting.Contains(DateOrder.Ymd) && fitting.FindAll(order => IsSorted(dates, order)) is [_, ..] sorted)
            fitting = sorted;
        if (fitting.Count == 1)
            return (fitting, "no other puts the rows in order");
        if (fitting.FindAll(order => GivesFirstsOfMonths(dates, order)) is [_] monthly)
            return (monthly, "it gives the firsts of the months of several years, and any other a few days of each January");
        if (fitting.Contains(DateOrder.Dmy) && Array.TrueForAll(dates, date => date.Dotted))
            return ([DateOrder.Dmy], ByPoints);
        return (fitting, "");
    }

    /// <summary>24.03.13 and 24.03.14 may be year first. The turn of a year or quarter is a usual day for yearly figures.</summary>
    private static bool DaysInARow(WrittenDate[] dates) =>
        dates.Distinct().Count() > 1
        && dates[0].First is > 1 and < 30
        && Array.TrueForAll(
            dates,
            date => (date.First, date.Second) == (dates[0].First, dates[0].Second) && date.Day(DateOrder.Ymd) is not null
        );

    private static bool IsSorted(WrittenDate[] dates, DateOrder order) =>
        dates.Zip(dates.Skip(1), (a, b) => Nullable.Compare(a.Day(order), b.Day(order))).Where(step => step != 0).Distinct().Count() < 2;

    /// <summary>The early days of several Januaries would give a few months of each year, with a long gap between.</summary>
    private static bool GivesFirstsOfMonths(WrittenDate[] dates, DateOrder order)
    {
        WrittenDate[] days = Array.ConvertAll(dates, date => date.YearFirst(order));
        int[] months = [.. days.Select(day => 12 * WrittenDate.FullYear(day.First) + day.Second).Distinct().Order()];
        bool isEvenlySpaced = months.Zip(months.Skip(1), (before, after) => after - before).Distinct().ToArray() is [1 or 3 or 6];
        bool hasEveryMonth = days.DistinctBy(day => day.Second).Count() == 12;
        return Array.TrueForAll(days, day => day.Third == 1)
            && days.DistinctBy(day => day.First).Count() > 1
            && (isEvenlySpaced || hasEveryMonth);
    }
}
