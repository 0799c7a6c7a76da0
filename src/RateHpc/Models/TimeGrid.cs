namespace RateHpc;

/// <summary>Steps from time 0 that land on every stop, equal in length between one stop and the next. Stops are in years.</summary>
internal sealed class TimeGrid
{
    private readonly double[] _stops;
    private readonly int[] _counts;

    /// <summary>The times of the stops at which paths are looked at.</summary>
    private readonly double[] _observed;

    private TimeGrid(double[] stops, int[] counts, double[]? observed = null, double? uniformStep = null)
    {
        long total = 0;
        foreach (int count in counts)
            total += count;
        int steps = (int)Require.Within(total, 0, 2 * Limits.Steps, "steps");
        _stops = stops;
        _counts = counts;
        _observed = observed ?? stops;
        Times = new double[steps + 1];
        Lengths = new double[steps];
        ObservedSteps = new int[_observed.Length];
        int k = 0;
        int seen = 0;
        for (int stop = 0; stop < stops.Length; stop++)
        {
            double start = Times[k];
            double length = uniformStep ?? (stops[stop] - start) / counts[stop];
            for (int i = 1; i <= counts[stop]; i++, k++)
            {
                // The last step takes the stop itself, so that rounding cannot miss it.
                Times[k + 1] = i == counts[stop] ? stops[stop] : start + i * length;
                Lengths[k] = length;
            }
            if (stops[stop] == _observed[seen])
                ObservedSteps[seen++] = k;
        }
    }

    public double[] Times { get; }

    public double[] Lengths { get; }

    /// <summary>For each stop that is observed, the number of steps taken to reach it.</summary>
    public int[] ObservedSteps { get; }

    public int Steps => Lengths.Length;

    public double Horizon => Times[^1];

    /// <summary>The longest step as a share of the horizon, to which orders are fitted. For equal steps it is exactly 1/Steps.</summary>
    public double Coarseness => Steps == 0 ? 1 : 1 / Math.Round(Horizon / Lengths.Max(), 9);

    /// <summary>Steps to the observed times that also land on each change of a model's coefficients.</summary>
    public static TimeGrid Over(double[] observed, int steps, Intervals intervals)
    {
        double[] stops = WithChanges(observed, intervals);
        return new(stops, Shared(stops, steps), observed);
    }

    /// <summary>Equal steps up to the horizon, with stops after these rising numbers of steps.</summary>
    public static TimeGrid Uniform(double horizon, int[] observedSteps)
    {
        int steps = observedSteps[^1];
        double[] stops = new double[observedSteps.Length];
        int[] counts = new int[observedSteps.Length];
        for (int i = 0; i < stops.Length; i++)
        {
            stops[i] = observedSteps[i] == steps ? horizon : horizon * observedSteps[i] / steps;
            counts[i] = observedSteps[i] - (i == 0 ? 0 : observedSteps[i - 1]);
        }
        return new(stops, counts, uniformStep: horizon / steps);
    }

    public TimeGrid Refine(int factor) =>
        factor == 1 ? this : new(_stops, Array.ConvertAll(_counts, count => count * factor), _observed);

    /// <summary>These steps, with each that holds a change of a model's coefficients split there.</summary>
    public TimeGrid SplitAt(Intervals intervals)
    {
        double[] stops = WithChanges(Times, intervals);
        return stops == Times ? this : new(stops, Array.ConvertAll(stops, stop => stop == 0 ? 0 : 1), _observed);
    }

    /// <summary>A constant for each step that depends on its length alone, worked out once per run of equal steps.</summary>
    public T[] PerStep<T>(Func<double, T> ofLength) => PerStep([], (_, length) => ofLength(length));

    /// <summary>The same for a constant of a step's start and length, where the model's parameters change at these rising times.</summary>
    public T[] PerStep<T>(double[] changes, Func<double, double, T> ofStep)
    {
        var constants = new T[Steps];
        int next = 0;
        for (int k = 0; k < constants.Length; k++)
        {
            while (k > 0 && next < changes.Length && changes[next] <= Times[k - 1])
                next++;
            bool meetsChange = next < changes.Length && changes[next] < Times[k + 1];
            bool isLikeLast = k > 0 && Lengths[k] == Lengths[k - 1] && !meetsChange;
            constants[k] = isLikeLast ? constants[k - 1] : ofStep(Times[k], Lengths[k]);
        }
        return constants;
    }

    private static double[] WithChanges(double[] times, Intervals intervals) =>
        intervals.MissedBy(times) is { Length: > 0 } missed ? [.. times.Concat(missed).Order()] : times;

    /// <summary>
    /// Shares the steps among the gaps between rising stops so that the longest step is shortest. Every gap gets one at least.
    /// </summary>
    private static int[] Shared(double[] stops, int steps)
    {
        int[] counts = new int[stops.Length];
        double Gap(int stop) => stops[stop] - (stop == 0 ? 0 : stops[stop - 1]);
        int spare = Math.Max(0, steps - stops.Length);
        int used = 0;
        for (int stop = 0; stop < stops.Length; stop++)
        {
            counts[stop] = Gap(stop) > 0 ? Math.Max(1, (int)(Gap(stop) / stops[^1] * spare)) : 0;
            used += counts[stop];
        }
        for (; used < steps && stops[^1] > 0; used++)
        {
            int longest = stops[0] > 0 ? 0 : 1;
            for (int stop = longest + 1; stop < stops.Length; stop++)
            {
                if (Gap(stop) * counts[longest] > Gap(longest) * counts[stop] * (1 + 1e-9))
                    longest = stop;
            }
            counts[longest]++;
        }
        return counts;
    }
}
