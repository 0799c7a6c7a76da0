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
        double[] point = [.. start],
            trial = [.. start];
        Span<double> gradient = stackalloc double[n],
            step = stackalloc double[n],
            information = stackalloc double[n * n];
        double value = objective.Value(point);
        for (int iteration = 0; iteration < 500 && double.IsFinite(value); iteration++)
        {
            objective.Derivatives(point, gradient, information);
            for (int k = 0; k < n; k++)
            {
                if ((pinned >> k & 1) == 0)
                    continue;
                for (int j = 0; j < n; j++)
                    information[k * n + j] = information[j * n + k] = j == k ? 1 : 0;
                gradient[k] = 0;
            }
            if (!Cholesky.Factor(information, n))
                return null;
            gradient.CopyTo(step);
            Cholesky.Solve(information, step);

            // The squared length of the step in standard errors.
            double gain = 0,
                next = double.NaN;
            for (int k = 0; k < n; k++)
                gain += gradient[k] * step[k];
            for (double length = 1; gain > 1e-16 && length * gain > 1e-17 && length > 1e-6 && !(next < value); length /= 2)
            {
                next = Try(objective, point, step, length, trial);
                if (gain < 1e-9)
                    break;

                // Where the moments fit badly, the information misjudges the curvature and full steps zigzag. A parabola through both ends corrects that.
                double best = gain / (2 * (next - value + gain));
                if (length < 1 || best is not (> 0.1 and < 0.8 or > 1.5))
                    continue;
                double other = Try(objective, point, step, Math.Min(best, 8), trial);
                if (other < next)
                    next = other;
                else
                    Move(point, step, length, trial);
            }
            if (next < value)
            {
                (point, trial, value) = (trial, point, next);
                continue;
            }
            if (!(gain < 1e-3))
                return null;
            double?[] errors = new double?[n];
            for (int k = 0; k < n; k++)
            {
                step.Clear();
                step[k] = 1;
                Cholesky.Solve(information, step);
                errors[k] = (pinned >> k & 1) == 0 ? Math.Sqrt(step[k]) : null;
            }
            return new(point, errors, value, pinned);
        }
        return null;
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
