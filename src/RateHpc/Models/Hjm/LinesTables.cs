namespace RateHpc;

/// <summary>
/// The constants of the method of lines. With shapes cᵢⱼ and levels mᵢ, a step adds mᵢ(Σⱼ cᵢⱼAⱼ + Σₖ qᵢₖmᵢ₋ₖ) to node i.
/// The running sum Aⱼ starts as factor j's shock and gains wᵢⱼmᵢ at each node. The band q holds what the quadrature weights of
/// the last few nodes differ by from those of the running sum, so the work is linear in the nodes.
/// </summary>
internal sealed class LinesTables
{
    /// <summary>Simpson's weights differ from the running sum's on the node that moves and the three before it.</summary>
    public const int WidestBand = 4;

    private readonly Curve _curve;
    private readonly IForwardVolatility _volatility;
    private readonly Discretisation _method;
    private readonly MaturityRule _rule;

    public LinesTables(Curve curve, IForwardVolatility volatility, PathRequest request)
    {
        var grid = request.Grid;
        _curve = curve;
        _volatility = volatility;
        _method = request.Method;
        _rule = new MaturityRule(_method.Quadrature, Spacing, splitsSteps: !_method.Anchor);
        Factors = volatility.Factors;
        Band = _method.Quadrature == Quadrature.Simpson ? WidestBand : 1;
        Initial = new double[CountNodes(request)];
        for (int i = 0; i < Initial.Length; i++)
            Initial[i] = curve.Forward(i * Spacing);
        Steps = new Step[grid.Steps];
        double[] accrued = new double[grid.Steps + 1];
        for (int k = 0; k < Steps.Length; k++)
        {
            Steps[k] = StepOf(grid.Times[k], grid.Lengths[k], grid.Horizon);
            accrued[k + 1] = accrued[k] + Steps[k].RateBefore.Apply(Initial) + (Steps[k].RateAfter?.Apply(Initial) ?? 0);
        }
        Observations = [.. request.Observations.Select((at, i) => ObservedOf(at, accrued[grid.ObservedSteps[i]], grid.Horizon))];
    }

    public int Factors { get; }

    public int Band { get; }

    /// <summary>Numbers per node in <see cref="Step.Nodes"/>: the band, then c and w for each factor.</summary>
    public int Stride => Band + 2 * Factors;

    public double[] Initial { get; }

    public Step[] Steps { get; }

    public Observed[] Observations { get; }

    private double Spacing => _method.MaturityStep;

    /// <summary>Refuses tables that would be too large.</summary>
    private int CountNodes(PathRequest request)
    {
        double count = Math.Floor(request.LastMaturity / Spacing + 1e-9) + _rule.Stencil;
        int nodes = (int)Require.Within(count, 1, Limits.MaturityNodes, "The number of maturity nodes (last maturity over maturity step)");
        double ofSteps = (double)nodes * request.Grid.Steps * Stride;
        double ofBonds = request.Observations.Sum(at => at.Maturities.Sum(maturity => (maturity - at.Time) / Spacing));
        const string Size = "The size of the HJM tables (steps times nodes times factors; use a longer maturity step)";
        Require.Within(ofSteps + ofBonds, 0, Limits.TableCells, Size);
        return nodes;
    }

    /// <summary>Accrued is the rule's integral of the short rate up to the observation, on the initial curve.</summary>
    private Observed ObservedOf(Observation at, double accrued, double horizon)
    {
        var rate = Anchored(_rule.At(at.Time), _curve.Forward(at.Time));
        var bonds = Array.ConvertAll(at.Maturities, maturity => Integral(at.Time, maturity));
        if (_method.ForwardMeasure)
            return new(rate, _curve.LogDiscount(horizon), Integral(at.Time, horizon), bonds);
        return new(rate, _method.Anchor ? _curve.LogDiscount(at.Time) + accrued : 0, Numeraire: null, bonds);
    }

    private NodeWeights Integral(double from, double to) =>
        Anchored(_rule.Between(from, to), _curve.LogDiscount(from) - _curve.LogDiscount(to));

    private NodeWeights Anchored(NodeWeights rule, double exact) =>
        _method.Anchor ? rule with { Constant = exact - rule.Apply(Initial) } : rule;

    private Step StepOf(double t, double h, double horizon)
    {
        var shapes = ShapesAt(t);
        int to = _rule.Cell(t + h);

        // Simpson's first parabola also reaches nodes ahead of the one that it moves.
        NodeWeights Ahead(int i) =>
            new(i + 1, [.. Enumerable.Range(i + 1, to + 2 - i).Select(m => _rule.StepWeight(t, h, i, m) * shapes.Overlap(i, m))]);
        NodeWeights[] ahead = Band == 1 ? [] : [Ahead(to), Ahead(to + 1)];
        NodeWeights[] measureDrift = _method.ForwardMeasure ? MeasureDrift(shapes, _rule.Between(t, horizon), h) : [];
        var (before, after) = _rule.OverStep(t, h);
        return new(shapes.First, Math.Sqrt(h), NodesOf(shapes, t, h), ahead, measureDrift, before, after);
    }

    private Shapes ShapesAt(double t)
    {
        int first = _rule.Cell(t);
        double[] values = new double[(Initial.Length - first) * Factors];
        for (int i = first; i < Initial.Length; i++)
        {
            for (int j = 0; j < Factors; j++)
                values[(i - first) * Factors + j] = Require.Finite(_volatility.Shape(j, t, i * Spacing), "The volatility");
        }
        return new(first, Factors, values);
    }

    /// <summary>A node that the step passes still feeds the running sums, but no longer moves.</summary>
    private double[] NodesOf(Shapes shapes, double t, double h)
    {
        int from = shapes.First;
        int to = _rule.Cell(t + h);
        double[] carry = new double[Initial.Length - from];
        double[] table = new double[carry.Length * Stride];
        for (int i = from; i < Initial.Length; i++)
        {
            int row = (i - from) * Stride;
            bool moves = i >= to;
            carry[i - from] = _rule.StepWeight(t, h, Math.Max(i, to) + WidestBand, i);
            for (int j = 0; j < Factors; j++)
            {
                double shape = shapes.At(i, j);
                table[row + Band + 2 * j] = moves ? shape : 0;
                table[row + Band + 2 * j + 1] = carry[i - from] * shape;
            }
            if (!moves)
                continue;
            for (int k = 0; k < Band && i - k >= from; k++)
                table[row + k] = (_rule.StepWeight(t, h, i, i - k) - (k == 0 ? 0 : carry[i - k - from])) * shapes.Overlap(i, i - k);
        }
        return table;
    }

    /// <summary>What the forward measure adds to each factor's shock: −h times the volatility integrated to the numeraire.</summary>
    private NodeWeights[] MeasureDrift(Shapes shapes, NodeWeights toNumeraire, double h)
    {
        NodeWeights OfFactor(int j) =>
            new(shapes.First, [.. toNumeraire.Weights.Select((weight, m) => -h * weight * shapes.At(shapes.First + m, j))]);
        return [.. Enumerable.Range(0, Factors).Select(OfFactor)];
    }

    /// <summary>The shapes cᵢⱼ at one time, node after node from the first that is still in use.</summary>
    private sealed class Shapes(int first, int factors, double[] values)
    {
        public int First => first;

        public double At(int node, int factor) => values[(node - first) * factors + factor];

        /// <summary>Σⱼ cᵢⱼcₘⱼ.</summary>
        public double Overlap(int i, int m)
        {
            double sum = 0;
            for (int j = 0; j < factors; j++)
                sum += At(i, j) * At(m, j);
            return sum;
        }
    }

    internal sealed record Step(
        int FirstNode,
        double Root,
        double[] Nodes,
        NodeWeights[] Ahead,
        NodeWeights[] MeasureDrift,
        NodeWeights RateBefore,
        NodeWeights? RateAfter
    );

    /// <summary>The discount is e^(DiscountLevel − ∫r), or under the forward measure e^(DiscountLevel + Numeraire).</summary>
    internal sealed record Observed(NodeWeights Rate, double DiscountLevel, NodeWeights? Numeraire, NodeWeights[] Bonds);
}
