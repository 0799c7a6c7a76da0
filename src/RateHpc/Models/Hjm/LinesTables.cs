namespace RateHpc;

/// <summary>
/// The constants of the method of lines. With shapes cᵢⱼ and levels mᵢ, a step adds mᵢ(Σⱼ cᵢⱼAⱼ + Σₖ qᵢₖmᵢ₋ₖ) to node i.
/// The running sum Aⱼ starts as factor j's shock and gains wᵢⱼmᵢ at each node. The band q holds what the quadrature weights of
/// the last few nodes differ by from those of the running sum, so the work is linear in the nodes.
/// </summary>
internal sealed class LinesTables
{
    private readonly MaturityRule _rule;
    private readonly IForwardVolatility _volatility;
    private readonly double _spacing;

    public LinesTables(Curve curve, IForwardVolatility volatility, PathRequest request)
    {
        var grid = request.Grid;
        var method = request.Method;
        _volatility = volatility;
        _spacing = method.MaturityStep;
        Factors = volatility.Factors;
        _rule = new MaturityRule(method.Quadrature, _spacing, splitsSteps: !method.Anchor);
        Band = method.Quadrature == Quadrature.Simpson ? 4 : 1;
        double count = Math.Floor(request.LastMaturity / _spacing + 1e-9) + _rule.Stencil;
        int nodes = (int)Require.Within(count, 1, Limits.MaturityNodes, "The number of maturity nodes (last maturity over maturity step)");
        double cells =
            (double)nodes * grid.Steps * Stride
            + request.Observations.Sum(observation => observation.Maturities.Sum(maturity => (maturity - observation.Time) / _spacing));
        Require.Within(
            cells,
            0,
            Limits.TableCells,
            "The size of the HJM tables (steps times nodes times factors; use a longer maturity step)"
        );
        Initial = new double[nodes];
        for (int i = 0; i < nodes; i++)
            Initial[i] = curve.Forward(i * _spacing);

        NodeWeights Anchored(NodeWeights rule, double exact) => method.Anchor ? rule with { Constant = exact - rule.Apply(Initial) } : rule;
        NodeWeights Integral(double from, double to) => Anchored(_rule.Between(from, to), curve.LogDiscount(from) - curve.LogDiscount(to));
        Steps = new Step[grid.Steps];
        double[] accrued = new double[grid.Steps + 1];
        for (int k = 0; k < Steps.Length; k++)
        {
            var step = Steps[k] = StepOf(grid.Times[k], grid.Lengths[k], method.ForwardMeasure ? grid.Horizon : null);
            accrued[k + 1] = accrued[k] + step.RateBefore.Apply(Initial) + (step.RateAfter?.Apply(Initial) ?? 0);
        }
        Observations =
        [
            .. request.Observations.Select(
                (observation, i) =>
                    new Observed(
                        Anchored(_rule.At(observation.Time), curve.Forward(observation.Time)),
                        method.ForwardMeasure ? curve.LogDiscount(grid.Horizon)
                            : method.Anchor ? curve.LogDiscount(observation.Time) + accrued[grid.ObservedSteps[i]]
                            : 0,
                        method.ForwardMeasure ? Integral(observation.Time, grid.Horizon) : null,
                        Array.ConvertAll(observation.Maturities, maturity => Integral(observation.Time, maturity))
                    )
            ),
        ];
    }

    public int Factors { get; }

    public int Band { get; }

    /// <summary>Numbers per node in <see cref="Step.Nodes"/>: the band, then c and w for each factor.</summary>
    public int Stride => Band + 2 * Factors;

    public double[] Initial { get; }

    public Step[] Steps { get; }

    public Observed[] Observations { get; }

    private Step StepOf(double t, double h, double? numeraireMaturity)
    {
        int from = _rule.Cell(t),
            to = _rule.Cell(t + h),
            count = Initial.Length - from,
            factors = Factors;
        double[] shapes = new double[count * factors],
            carry = new double[count],
            table = new double[count * Stride];
        double Overlap(int i, int m)
        {
            double sum = 0;
            for (int j = 0; j < factors; j++)
                sum += shapes[(i - from) * factors + j] * shapes[(m - from) * factors + j];
            return sum;
        }
        for (int i = from; i < Initial.Length; i++)
        {
            int row = (i - from) * Stride;
            carry[i - from] = _rule.StepWeight(t, h, Math.Max(i, to) + 4, i);
            for (int j = 0; j < factors; j++)
            {
                double shape = Require.Finite(_volatility.Shape(j, t, i * _spacing), "The volatility");
                shapes[(i - from) * factors + j] = shape;
                table[row + Band + 2 * j] = i < to ? 0 : shape;
                table[row + Band + 2 * j + 1] = carry[i - from] * shape;
            }
            for (int k = 0; k < Band && i >= to && i - k >= from; k++)
                table[row + k] = (_rule.StepWeight(t, h, i, i - k) - (k == 0 ? 0 : carry[i - k - from])) * Overlap(i, i - k);
        }

        // Simpson's first parabola also reaches nodes ahead of the one that it moves.
        NodeWeights Ahead(int i) =>
            new(i + 1, [.. Enumerable.Range(i + 1, to + 2 - i).Select(m => _rule.StepWeight(t, h, i, m) * Overlap(i, m))]);
        var toNumeraire = numeraireMaturity is { } maturity ? _rule.Between(t, maturity) : null;
        NodeWeights[] measureDrift = toNumeraire is null
            ? []
            :
            [
                .. Enumerable
                    .Range(0, factors)
                    .Select(j => new NodeWeights(
                        from,
                        [.. toNumeraire.Weights.Select((weight, m) => -h * weight * shapes[m * factors + j])]
                    )),
            ];
        var (before, after) = _rule.OverStep(t, h);
        return new(from, Math.Sqrt(h), table, Band == 1 ? [] : [Ahead(to), Ahead(to + 1)], measureDrift, before, after);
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
