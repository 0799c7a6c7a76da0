namespace RateHpc;

/// <summary>A cubic Hermite spline through y = −ln P with the forward rate as its slope, and a flat forward beyond the last node.</summary>
internal sealed class TableCurve(double[] times, double[] integrals, double[] forwards) : Curve
{
    internal override bool IsSmooth => false;

    internal override double[] Nodes => times[1..];

    public static TableCurve ThroughIntegrals(
        IReadOnlyList<double> maturities,
        IReadOnlyList<double> values,
        Func<double, double, double> integralOf
    )
    {
        Check(maturities, values);
        int skip = maturities[0] == 0 ? 1 : 0;
        if (skip == maturities.Count)
            throw new InvalidInputException("A curve needs a maturity above zero.");
        if (skip == 1 && Math.Abs(integralOf(0, values[0])) > 1e-12)
            throw new InvalidInputException(Invariant($"The discount factor at maturity 0 must be 1, but is {values[0]}."));
        double[] t = [0, .. maturities.Skip(skip)];
        double[] y = [0, .. maturities.Zip(values, integralOf).Skip(skip)];
        return new(t, y, Slopes(t, y));
    }

    public static TableCurve ThroughForwards(IReadOnlyList<double> maturities, IReadOnlyList<double> rates)
    {
        Check(maturities, rates);
        bool startsToday = maturities[0] == 0;
        double[] t = startsToday ? [.. maturities] : [0, .. maturities];
        double[] f = startsToday ? [.. rates] : [rates[0], .. rates];
        double[] y = new double[t.Length];
        for (int i = 1; i < t.Length; i++)
            y[i] = y[i - 1] + (t[i] - t[i - 1]) * (f[i - 1] + f[i]) / 2;
        return new(t, y, f);
    }

    internal override double LogDiscount(double maturity)
    {
        var (i, s, square, cube) = Piece(maturity);
        return -(integrals[i] + s * (forwards[i] + s * (square + s * cube)));
    }

    internal override double Forward(double maturity)
    {
        var (i, s, square, cube) = Piece(maturity);
        return forwards[i] + s * (2 * square + 3 * s * cube);
    }

    /// <summary>The forward at each node: a blend of the secants on its two sides. At the two ends it is level.</summary>
    private static double[] Slopes(double[] t, double[] y)
    {
        double Secant(int i) => (y[i + 1] - y[i]) / (t[i + 1] - t[i]);
        int last = t.Length - 1;
        if (last == 1)
            return [Secant(0), Secant(0)];
        double[] f = new double[t.Length];
        for (int i = 1; i < last; i++)
        {
            double left = Secant(i - 1);
            double right = Secant(i);
            double blend = (left * (t[i + 1] - t[i]) + right * (t[i] - t[i - 1])) / (t[i + 1] - t[i - 1]);

            // Within twice the smaller neighbour, the forward keeps the sign that both neighbours share, at the two ends too.
            double bound = left * right >= 0 ? 2 * Math.Min(Math.Abs(left), Math.Abs(right)) : double.PositiveInfinity;
            f[i] = Math.Clamp(blend, -bound, bound);
        }
        f[0] = 1.5 * Secant(0) - f[1] / 2;
        f[last] = 1.5 * Secant(last - 1) - f[last - 1] / 2;
        return f;
    }

    private static void Check(IReadOnlyList<double> maturities, IReadOnlyList<double> values)
    {
        ArgumentNullException.ThrowIfNull(maturities);
        if (maturities.Count == 0 || maturities.Count != values.Count)
            throw new InvalidInputException(
                $"A table needs one value per maturity, and at least one; it has {maturities.Count} maturities and {values.Count} values."
            );
        for (int i = 0; i < maturities.Count; i++)
        {
            Require.Years(maturities[i], "A maturity");
            Require.Finite(values[i], Invariant($"The value at maturity {maturities[i]}"));
            if (i > 0 && maturities[i] <= maturities[i - 1])
                throw new InvalidInputException(Invariant($"Maturities must rise, but {maturities[i]} follows {maturities[i - 1]}."));
        }
    }

    private (int Node, double Offset, double Square, double Cube) Piece(double maturity)
    {
        int i = NodeAtOrBefore(times, maturity);
        if (i == times.Length - 1 || maturity < 0)
            return (i, maturity - times[i], 0, 0);
        double width = times[i + 1] - times[i];
        double secant = (integrals[i + 1] - integrals[i]) / width;
        return (
            i,
            maturity - times[i],
            (3 * secant - 2 * forwards[i] - forwards[i + 1]) / width,
            (forwards[i] + forwards[i + 1] - 2 * secant) / (width * width)
        );
    }
}
