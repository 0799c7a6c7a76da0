namespace RateHpc;

/// <summary>A function of (α, β, a volatility scale, γ), or of the first three, scaled like minus a log-likelihood.</summary>
internal abstract class Objective
{
    public abstract int Parameters { get; }

    /// <summary>NaN or infinity outside the function's domain.</summary>
    public abstract double Value(double[] point);

    /// <summary>The gradient, and the information matrix row by row.</summary>
    public abstract void Derivatives(double[] point, Span<double> gradient, Span<double> information);
}

/// <summary>Bit k of Pinned is set where parameter k sits on its bound of zero.</summary>
internal sealed record Minimum(double[] Point, double?[] Errors, double Value, int Pinned);

/// <summary>Newton steps with halving. There are three bounds at most, so every set of binding ones is tried.</summary>
internal static class Minimiser
{
    private const int MostSteps = 500;

    /// <summary>A gain is the squared length of a Newton step in standard errors. A step of no more than this is not tried.</summary>
    private const double LeastGain = 1e-16;

    /// <summary>Below this gain the whole step is tried, and no other length.</summary>
    private const double SmallGain = 1e-9;

    /// <summary>A point from which no step leads downhill is a minimum only if its gain is below this.</summary>
    private const double SettledGain = 1e-3;

    /// <summary>Halving stops when the gain times the length falls to this.</summary>
    private const double LeastScaledGain = 1e-17;

    /// <summary>The range of lengths that are tried, in Newton steps.</summary>
    private const double ShortestLength = 1e-6;

    private const double LongestLength = 8;

    public static bool IsPinned(int pinned, int parameter) => (pinned >> parameter & 1) != 0;

    /// <param name="objective">What to minimise.</param>
    /// <param name="start">Where to start.</param>
    /// <param name="signs">For each parameter: 1 if it may not be negative, −1 if it may not be positive, 0 if it is free.</param>
    /// <param name="startOnBounds">Where to start with these parameters pinned.</param>
    public static Minimum? Bounded(Objective objective, double[] start, int[] signs, Func<int, double[]> startOnBounds)
    {
        int bounded = 0;
        for (int k = 0; k < objective.Parameters; k++)
            bounded |= signs[k] == 0 ? 0 : 1 << k;
        Minimum? best = null;
        for (int pinned = 0; pinned <= bounded && best is not { Pinned: 0 }; pinned++)
        {
            if ((pinned & ~bounded) != 0 || Free(objective, pinned == 0 ? start : startOnBounds(pinned), pinned) is not { } found)
                continue;
            bool feasible = true;
            for (int k = 0; k < objective.Parameters; k++)
                feasible &= found.Point[k] * signs[k] >= 0;
            if (feasible && !(found.Value >= best?.Value))
                best = found;
        }
        return best;
    }

    [MethodImpl(Kernel)]
    private static Minimum? Free(Objective objective, double[] start, int pinned)
    {
        int n = objective.Parameters;
        double[] point = [.. start];
        double[] trial = [.. start];
        Span<double> gradient = stackalloc double[n];
        Span<double> step = stackalloc double[n];
        Span<double> information = stackalloc double[n * n];
        double value = objective.Value(point);
        for (int iteration = 0; iteration < MostSteps && double.IsFinite(value); iteration++)
        {
            objective.Derivatives(point, gradient, information);
            Pin(pinned, gradient, information);
            if (!Cholesky.Factor(information, n))
                return null;
            gradient.CopyTo(step);
            Cholesky.Solve(information, step);
            double gain = 0;
            for (int k = 0; k < n; k++)
                gain += gradient[k] * step[k];
            double next = gain > LeastGain ? SearchAlong(objective, point, value, step, gain, trial) : double.NaN;
            if (!(next < value))
                return gain < SettledGain ? new(point, StandardErrors(information, pinned, scratch: step), value, pinned) : null;
            (point, trial) = (trial, point);
            value = next;
        }
        return null;
    }

    /// <summary>Changes the derivatives so that a Newton step leaves the pinned parameters where they are.</summary>
    [MethodImpl(Kernel)]
    private static void Pin(int pinned, Span<double> gradient, Span<double> information)
    {
        int n = gradient.Length;
        for (int k = 0; k < n; k++)
        {
            if (!IsPinned(pinned, k))
                continue;
            for (int j = 0; j < n; j++)
                information[k * n + j] = information[j * n + k] = j == k ? 1 : 0;
            gradient[k] = 0;
        }
    }

    /// <summary>Halves the step until the value falls, or the step is negligible. Returns the value where it leaves the trial.</summary>
    [MethodImpl(Kernel)]
    private static double SearchAlong(Objective objective, double[] point, double value, Span<double> step, double gain, double[] trial)
    {
        double next = double.NaN;
        for (double length = 1; length * gain > LeastScaledGain && length > ShortestLength && !(next < value); length /= 2)
        {
            next = Try(objective, point, step, length, trial);
            if (gain < SmallGain)
                break;

            // Where the moments fit badly, the information misjudges the curvature and full steps zigzag. A parabola through both
            // ends corrects that.
            double best = gain / (2 * (next - value + gain));
            bool isMisjudged = length == 1 && best is (> 0.1 and < 0.8) or > 1.5;
            if (!isMisjudged)
                continue;
            double other = Try(objective, point, step, Math.Min(best, LongestLength), trial);
            if (other < next)
                next = other;
            else
                Move(point, step, length, trial);
        }
        return next;
    }

    /// <summary>From the Cholesky factor of the information. A pinned parameter has none.</summary>
    [MethodImpl(Kernel)]
    private static double?[] StandardErrors(Span<double> factor, int pinned, Span<double> scratch)
    {
        double?[] errors = new double?[scratch.Length];
        for (int k = 0; k < errors.Length; k++)
        {
            scratch.Clear();
            scratch[k] = 1;
            Cholesky.Solve(factor, scratch);
            errors[k] = IsPinned(pinned, k) ? null : Math.Sqrt(scratch[k]);
        }
        return errors;
    }

    private static double Try(Objective objective, double[] point, Span<double> step, double length, double[] trial)
    {
        Move(point, step, length, trial);
        return objective.Value(trial);
    }

    private static void Move(double[] point, Span<double> step, double length, double[] trial)
    {
        for (int k = 0; k < step.Length; k++)
            trial[k] = point[k] - length * step[k];
    }
}
