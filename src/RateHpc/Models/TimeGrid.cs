namespace RateHpc;

/// <summary>Steps from time 0 that land on every date, equal in length between one date and the next.</summary>
internal sealed class TimeGrid
{
    private readonly double[] _dates;
    private readonly int[] _counts;

    private TimeGrid(double[] dates, int[] counts, double? uniformStep = null)
    {
        long total = 0;
        foreach (int count in counts)
            total += count;
        int steps = (int)Require.Within(total, 0, 2 * Limits.Steps, "steps"),
            k = 0;
        (_dates, _counts, Times, Lengths, DateSteps) = (dates, counts, new double[steps + 1], new double[steps], new int[dates.Length]);
        for (int date = 0; date < dates.Length; date++)
        {
            double start = Times[k],
                length = uniformStep ?? (dates[date] - start) / counts[date];
            for (int i = 1; i <= counts[date]; i++)
                (Lengths[k], Times[++k]) = (length, i == counts[date] ? dates[date] : start + i * length);
            DateSteps[date] = k;
        }
    }

    public double[] Times { get; }

    public double[] Lengths { get; }

    /// <summary>For each date, the number of steps taken to reach it.</summary>
    public int[] DateSteps { get; }

    public int Steps => Lengths.Length;

    public double Horizon => Times[^1];

    /// <summary>Shares the steps among the gaps between rising dates so that the longest step is shortest. Every gap gets one at least.</summary>
    public static TimeGrid Over(double[] dates, int steps)
    {
        int[] counts = new int[dates.Length];
        double Gap(int date) => dates[date] - (date == 0 ? 0 : dates[date - 1]);
        int spare = Math.Max(0, steps - dates.Length),
            used = 0;
        for (int date = 0; date < dates.Length; date++)
            used += counts[date] = Gap(date) > 0 ? Math.Max(1, (int)(Gap(date) / dates[^1] * spare)) : 0;
        for (; used < steps && dates[^1] > 0; used++)
        {
            int longest = dates[0] > 0 ? 0 : 1;
            for (int date = longest + 1; date < dates.Length; date++)
            {
                if (Gap(date) * counts[longest] > Gap(longest) * counts[date] * (1 + 1e-9))
                    longest = date;
            }
            counts[longest]++;
        }
        return new(dates, counts);
    }

    /// <summary>Equal steps up to the horizon, with dates after these rising numbers of steps.</summary>
    public static TimeGrid Uniform(double horizon, int[] dateSteps)
    {
        int steps = dateSteps[^1];
        double[] dates = new double[dateSteps.Length];
        int[] counts = new int[dateSteps.Length];
        for (int i = 0; i < dates.Length; i++)
            (dates[i], counts[i]) = (
                dateSteps[i] == steps ? horizon : horizon * dateSteps[i] / steps,
                dateSteps[i] - (i == 0 ? 0 : dateSteps[i - 1])
            );
        return new(dates, counts, horizon / steps);
    }

    public TimeGrid Refine(int factor) => factor == 1 ? this : new(_dates, Array.ConvertAll(_counts, count => count * factor));

    /// <summary>A constant for each step that depends on its length alone, worked out once per run of equal steps.</summary>
    public T[] PerStep<T>(Func<double, T> ofLength)
    {
        var constants = new T[Steps];
        for (int k = 0; k < constants.Length; k++)
            constants[k] = k > 0 && Lengths[k] == Lengths[k - 1] ? constants[k - 1] : ofLength(Lengths[k]);
        return constants;
    }
}
