namespace RateHpc;

/// <summary>Weights on consecutive nodes of a curve, from node First on, and a constant to add.</summary>
internal sealed record NodeWeights(int First, double[] Weights, double Constant = 0)
{
    public int End => First + Weights.Length;

    public double Apply(double[] nodes)
    {
        double sum = 0;
        for (int i = 0; i < Weights.Length; i++)
            sum += Weights[i] * nodes[First + i];
        return sum;
    }
}

/// <summary>Krivko and Tretyakov's rules on the nodes Tᵢ = i·d: Q integrates over maturity and R interpolates the short rate within a cell.</summary>
/// <param name="rule">The rule.</param>
/// <param name="d">The distance between nodes.</param>
/// <param name="splitsSteps">
/// Whether a step is split where it crosses a node, as in the paper. The error then depends on where in the step the node falls,
/// so it does not shrink smoothly, and neither extrapolation nor step doubling can be trusted.
/// </param>
internal sealed class MaturityRule(Quadrature rule, double d, bool splitsSteps)
{
    /// <summary>How many nodes interpolate the curve within one cell.</summary>
    public int Stencil =>
        IsRectangle ? 1
        : rule == Quadrature.Trapezoid ? 2
        : 4;

    /// <summary>The two rectangle rules differ in <see cref="Between"/> alone.</summary>
    private bool IsRectangle => rule is Quadrature.Rectangle or Quadrature.LeftRectangle;

    public int Cell(double t) => (int)Math.Floor(t / d + 1e-9);

    /// <summary>The weight of node m in Q, the integral from t (in cell l) to node i ≥ l.</summary>
    public double Weight(double t, int l, int i, int m)
    {
        int p = l + 1;
        if (m < l)
            return 0;
        if (rule == Quadrature.Simpson)
        {
            double head = m <= p + 1 ? d * (Parabola(i <= p + 1 ? i - p : 0, m - l) - Parabola(t / d - p, m - l)) : 0;
            return i <= p + 1 || m < p || m > i ? head : head + d * Panels(i - p, m - p);
        }
        if (i == l)
            return m == l ? l * d - t : 0;
        if (m < p || m > i)
            return 0;
        double lead = m == p ? p * d - t : 0;
        if (IsRectangle)
            return lead + (m > p ? d : 0);
        return lead + ((m > p ? d / 2 : 0) + (m < i ? d / 2 : 0));
    }

    /// <summary>The weight of node m in Sᵢ, the integral of the volatility over maturity and over one time step.</summary>
    public double StepWeight(double t, double h, int i, int m)
    {
        int from = Cell(t),
            to = Cell(t + h);
        if (from == to || !splitsSteps || (to == from + 1 && IsRectangle))
            return h * Weight(t, from, i, m);
        if (to == from + 1 && rule == Quadrature.Trapezoid)
        {
            double a = to * d - t;
            if (i == to)
                return m == to ? h * a : 0;
            return m == to ? a * (a + d) / 2 : h * Weight((to + 1) * d, to, i, m) + (m == to + 1 ? d * (2 * h - a) / 2 : 0);
        }
        double sum = 0;
        for (int cell = from; cell <= Math.Min(to, m); cell++)
        {
            double start = Math.Max(t, cell * d);
            sum += ((cell == to ? t + h : (cell + 1) * d) - start) * Weight(start, cell, i, m);
        }
        return sum;
    }

    /// <summary>The short rate's integral over a step: on the old curve, and where the step is split, on the new one after the last node crossed.</summary>
    public (NodeWeights Before, NodeWeights? After) OverStep(double t, double h)
    {
        int from = Cell(t),
            to = Cell(t + h);
        return to == from || !splitsSteps
            ? (Along(t, t + h, from, to), null)
            : (Along(t, to * d, from, to - 1), Along(to * d, t + h, to, to));
    }

    /// <summary>R over the cells from one to another: the integral of the interpolated curve between two times.</summary>
    public NodeWeights Along(double start, double end, int from, int to)
    {
        double[] weights = new double[to - from + Stencil];
        for (int cell = from; cell <= to; cell++)
        {
            double low = cell == from ? start / d - cell : 0,
                high = cell == to ? end / d - cell : 1;
            for (int k = 0; k < Stencil; k++)
                weights[cell - from + k] += d * (Cumulative(high, k) - Cumulative(low, k));
        }
        return new(from, weights);
    }

    /// <summary>The interpolated short rate.</summary>
    public NodeWeights At(double t)
    {
        double u = t / d - Cell(t);
        return new(
            Cell(t),
            IsRectangle ? [1]
                : rule == Quadrature.Trapezoid ? [1 - u, u]
                : [(1 - u) * (2 - u) * (3 - u) / 6, u * (2 - u) * (3 - u) / 2, u * (u - 1) * (3 - u) / 2, u * (u - 1) * (u - 2) / 6]
        );
    }

    /// <summary>
    /// The integral of the curve from t to a maturity: Q to the last node before it, then R. Left rectangles are R throughout.
    /// </summary>
    public NodeWeights Between(double t, double maturity)
    {
        int l = Cell(t),
            n = Cell(maturity);
        if (rule == Quadrature.LeftRectangle)
            return Along(t, maturity, l, n);
        var rest = Along(n == l ? t : n * d, maturity, n, n);
        if (n == l)
            return rest;
        double[] weights = new double[rest.End - l];
        for (int m = l; m < rest.End; m++)
            weights[m - l] = Weight(t, l, n, m) + (m >= n ? rest.Weights[m - n] : 0);
        return new(l, weights);
    }

    /// <summary>The integral to u of the parabola that is 1 at node k of (−1, 0, 1).</summary>
    private static double Parabola(double u, int k) => k == 1 ? u - u * u * u / 3 : u * u * (u / 6 + (k - 1) / 4.0);

    /// <summary>The weight of node k in Simpson panels over n ≥ 2 cells, ending in the three-eighths rule where n is odd.</summary>
    private static double Panels(int n, int k)
    {
        int even = n % 2 == 0 ? n : n - 3;
        double simpson =
            even == 0 || k > even ? 0
            : k == 0 || k == even ? 1.0 / 3
            : k % 2 == 1 ? 4.0 / 3
            : 2.0 / 3;
        return even == n || k < even ? simpson : simpson + (k == even || k == n ? 3.0 / 8 : 9.0 / 8);
    }

    /// <summary>The integral to u of the interpolant that is 1 at node k.</summary>
    private double Cumulative(double u, int k) =>
        (rule, k) switch
        {
            (Quadrature.Rectangle or Quadrature.LeftRectangle, _) => u,
            (Quadrature.Trapezoid, 0) => u - u * u / 2,
            (Quadrature.Trapezoid, _) => u * u / 2,
            (_, 0) => u * (1 + u * (-11.0 / 12 + u * (1.0 / 3 - u / 24))),
            (_, 1) => u * u * (1.5 + u * (-5.0 / 6 + u / 8)),
            (_, 2) => u * u * (-0.75 + u * (2.0 / 3 - u / 8)),
            _ => u * u * (1.0 / 6 + u * (-1.0 / 6 + u / 24)),
        };
}
