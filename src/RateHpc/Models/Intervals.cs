namespace RateHpc;

/// <summary>Time from zero, cut at the rising times at which a model's coefficients change. The last interval has no end.</summary>
internal sealed class Intervals(double[] changes)
{
    public const int Most = 1000;

    /// <summary>A time this near a change, in years, is on it.</summary>
    private const double Rounding = 1e-9;

    public static Intervals One { get; } = new([]);

    public double[] Changes => changes;

    public int Count => changes.Length + 1;

    public static void CheckRising(IReadOnlyList<double> until)
    {
        for (int i = 0; i < until.Count; i++)
        {
            double before = i == 0 ? 0 : until[i - 1];
            if (Require.Years(until[i], nameof(until)) <= before)
                throw new InvalidInputException(Invariant($"The times of until must rise from zero, but {until[i]} follows {before}."));
        }
    }

    public double Start(int interval) => interval == 0 ? 0 : changes[interval - 1];

    public double LastStart => Start(Count - 1);

    public double End(int interval) => interval < changes.Length ? changes[interval] : double.PositiveInfinity;

    /// <summary>The interval that holds the moment after a time.</summary>
    public int After(double time) => Holding(time + Rounding);

    /// <summary>The interval that holds the moment before a time.</summary>
    public int Before(double time) => Holding(time - Rounding);

    /// <summary>The interval of a step, which lies within one.</summary>
    public int OfStep(double start, double length) => After(start + length / 2);

    /// <summary>The years from one time to a later one that lie in each interval, in order.</summary>
    public IEnumerable<(int Interval, double Years)> Between(double from, double to)
    {
        int first = After(from);
        int last = Math.Max(first, Before(to));
        for (int i = first; i <= last; i++)
            yield return (i, (i == last ? to : End(i)) - (i == first ? from : Start(i)));
    }

    /// <summary>The changes that fall before the last of these rising times, and on none of them.</summary>
    public double[] MissedBy(double[] times)
    {
        bool IsMissed(double change)
        {
            int next = ~Array.BinarySearch(times, change);
            if (next < 0 || next == times.Length)
                return false;
            return times[next] - change > Rounding && change - (next == 0 ? 0 : times[next - 1]) > Rounding;
        }
        return Array.FindAll(changes, IsMissed);
    }

    /// <summary>The interval that holds a time, with no allowance for rounding. A change belongs to the interval that it starts.</summary>
    public int Holding(double time)
    {
        int found = Array.BinarySearch(changes, time);
        return found >= 0 ? found + 1 : ~found;
    }
}
