namespace RateHpc.Cli;

/// <summary>What users are told about simulated prices.</summary>
internal static class PriceNotices
{
    /// <summary>A notice that is not shared is given once, with the first instrument that it is about.</summary>
    public static List<Notice> Of(PriceTally tally, PriceRow[] rows)
    {
        var shared = tally.SharedNotices();
        var own =
            from row in rows
            from notice in row.Estimate!.Notices.Except(shared)
            select new { Called = row.Name ?? row.Instrument, Notice = notice };
        var notices = new List<Notice>(shared);
        foreach (var group in own.GroupBy(pair => pair.Notice, pair => pair.Called))
        {
            string others = group.Count() > 1 ? $" and {group.Count() - 1:N0} more" : "";
            notices.Add(group.Key with { Message = $"{group.First()}{others}: {group.Key.Message}" });
        }
        return notices;
    }

    /// <summary>Null unless a price has missed the run's tolerance.</summary>
    public static string? WhyMissed(JsonObject run, PriceRow[] rows)
    {
        var missed = Array.FindAll(rows, row => row.Estimate?.MissedTolerance == true);
        if (missed.Length == 0)
            return null;
        string remedy = missed.Any(row => row.Estimate!.Exercise?.DualityGap > (double)run["tolerance"]!)
            ? "The duality gap alone is wider, and harder training cannot be expected to close it. Loosen the tolerance."
            : "Loosen it, or raise --max-paths.";
        return $"{Names.Counted(missed.Length, "price")} did not reach the tolerance of {run["tolerance"]} within the limits. {remedy}";
    }
}
