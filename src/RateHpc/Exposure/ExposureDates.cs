namespace RateHpc;

/// <summary>The dates of a profile, and the earlier ones whose values set their collateral. All times are snapped.</summary>
internal sealed class ExposureDates
{
    private const int Most = 20_000;

    public ExposureDates(ExposureOptions options, double lastPayment)
    {
        if (lastPayment == 0)
            throw new InvalidInputException("No instrument has a payment left, so there is no exposure. Check the date and the trades.");
        double count = Math.Floor((lastPayment + 1e-9) / options.Step);
        if (count < 1)
            throw new InvalidInputException(
                Invariant($"The last payment is in {lastPayment:G4} years, before the first step of {options.Step}. Shorten options.Step.")
            );
        Require.Within(count, 1, Most, "The number of dates (lengthen the step)");
        Reported = [.. Enumerable.Range(1, (int)count).Select(k => Math.Round(k * options.Step, 12))];
        Times = Array.ConvertAll(Reported, FlowSet.Snapped);
        Lagged = options.Collateral is { } terms ? Array.ConvertAll(Reported, time => FlowSet.Snapped(time - terms.MarginPeriod)) : [];
        Valued = [.. Times.Union(Lagged.Where(time => time > 0)).Order()];
        MostLagged = options.Collateral is { } lag ? (int)Math.Min(count, Math.Ceiling(lag.MarginPeriod / options.Step) + 1) : 0;
    }

    /// <summary>As users see them, before they are snapped.</summary>
    public double[] Reported { get; }

    public double[] Times { get; }

    /// <summary>One for each of the times if there is collateral. At zero or less, today's value sets it.</summary>
    public double[] Lagged { get; }

    /// <summary>Both kinds, after today.</summary>
    public double[] Valued { get; }

    /// <summary>How many lagged values a path may have to remember at once.</summary>
    public int MostLagged { get; }
}
