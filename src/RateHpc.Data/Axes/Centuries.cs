namespace RateHpc.Data;

/// <summary>Years of two digits run from 1950 to 2049, unless the column itself runs on through 49 and 50.</summary>
internal static class Centuries
{
    /// <summary>Rows in order are no further apart than this many years.</summary>
    private const int LongestStep = 10;

    /// <summary>Gives all four digits to the years of dates that are in the order year, month, day.</summary>
    public static void Settle(Sheet sheet, WrittenDate?[] dates)
    {
        int[] rows = [.. Enumerable.Range(0, dates.Length).Where(row => dates[row]?.First < 100)];
        int[] written = Array.ConvertAll(rows, row => dates[row]!.Value.First);
        int[] usual = Array.ConvertAll(written, WrittenDate.FullYear);
        int[] years = CountedBack(written) ?? CountedBack([.. written.Reverse()])?.Reverse().ToArray() ?? Unbroken(written) ?? usual;
        if (years.SequenceEqual(usual))
            return;
        foreach (var (row, year) in rows.Zip(years))
            dates[row] = dates[row]!.Value with { First = year };
        sheet.Assume(
            Invariant(
                $"The two-digit years of {sheet.Source} run on through 49 and 50, so they are read as {years.Min()} to {years.Max()}."
            )
        );
    }

    /// <summary>From the last row, if the rows are oldest first. That also serves a history of over a century.</summary>
    private static int[]? CountedBack(int[] written)
    {
        int[] years = Array.ConvertAll(written, WrittenDate.FullYear);
        for (int k = written.Length - 2; k >= 0; k--)
        {
            int step = (written[k + 1] - written[k] + 100) % 100;
            if (step > LongestStep)
                return null;
            years[k] = years[k + 1] - step;
        }
        return years;
    }

    /// <summary>In any order of rows, the years that lead up to 50 without a break are of its century.</summary>
    private static int[]? Unbroken(int[] written)
    {
        var present = written.ToHashSet();
        int first = 50;
        while (present.Contains(first) && present.Contains(first - 1))
            first--;
        return first == 0 ? null : Array.ConvertAll(written, year => year + (year >= first ? 1900 : 2000));
    }
}
