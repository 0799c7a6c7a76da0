namespace RateHpc;

/// <summary>
/// Forward curves by the method of lines; <see cref="LinesTables"/> has the formula. Paths lie in tiles of two vectors, each tile with
/// its nodes in a row, so that a step streams through memory with its running sums in registers.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class LinesKernel<V, TVolatility>(Arena arena, LinesTables tables, TVolatility volatility) : PathKernel
    where V : struct, ILanes<V>
    where TVolatility : struct, IForwardVolatility
{
    private const int InRegisters = 3;
    private readonly int _nodes = tables.Initial.Length;
    private readonly double* _curves = arena.Doubles((long)tables.Initial.Length * Row.Length);
    private readonly double* _integral = arena.Rows(1),
        _shocks = arena.Rows(tables.Factors),
        _ahead = arena.Rows(2);
    private int _lanes;

    private static int Tile => 2 * V.Count;

    [MethodImpl(Kernel)]
    public override void Start(PathBlock block)
    {
        _lanes = block.Lanes;
        Row.Fill<V>(_integral, 0, _lanes);
        double* f = _curves;
        for (int lane = 0; lane < _lanes; lane += Tile)
        {
            foreach (V forward in tables.Initial)
            {
                V.Store(forward, f);
                V.Store(forward, f + V.Count);
                f += Tile;
            }
        }
    }

    [MethodImpl(Kernel)]
    public override void Advance(int step, double* increments)
    {
        var constants = tables.Steps[step];
        int factors = tables.Factors;
        for (int j = 0; j < factors; j++)
            Row.Scale<V>(_shocks + j * Row.Stride, constants.Root, increments + j * Row.Stride, 0, _lanes);
        for (int j = 0; j < constants.MeasureDrift.Length; j++)
            AddNodes<Yes>(_shocks + j * Row.Stride, constants.MeasureDrift[j]);
        AddNodes<No>(_integral, constants.RateBefore);
        for (int k = 0; k < constants.Ahead.Length; k++)
            LookAhead(_ahead + k * Row.Stride, constants.Ahead[k]);
        if (tables.Band == 1)
            Sweep<No>(constants, factors);
        else
            Sweep<Yes>(constants, factors);
        for (int k = 0; k < constants.Ahead.Length; k++)
        {
            for (nint lane = 0; lane < _lanes; lane += V.Count)
            {
                double* f = Node(lane, constants.Ahead[k].First - 1);
                V.Store(V.Load(f) + V.Load(_ahead + k * Row.Stride + lane), f);
            }
        }
        if (constants.RateAfter is not null)
            AddNodes<No>(_integral, constants.RateAfter);
    }

    public override void Observe(int observation, Snapshot snapshot)
    {
        var (rate, discountLevel, numeraire, bonds) = tables.Observations[observation];
        Combine(snapshot.Rate, rate);
        if (numeraire is null)
            Row.Exp<V>(snapshot.Discount, -1, _integral, discountLevel, _lanes);
        else
            Row.Exp<V>(snapshot.Discount, 1, Combine(snapshot.Discount, numeraire), discountLevel, _lanes);
        for (int slot = 0; slot < bonds.Length; slot++)
            Row.Exp<V>(snapshot.Bond(slot), -1, Combine(snapshot.Bond(slot), bonds[slot]), 0, _lanes);
    }

    [MethodImpl(Inline)]
    private double* Node(nint lane, int node) => _curves + (lane & -Tile) * _nodes + node * Tile + (lane & (Tile - 1));

    private double* Combine(double* row, NodeWeights weights)
    {
        Row.Fill<V>(row, weights.Constant, _lanes);
        AddNodes<No>(row, weights);
        return row;
    }

    [MethodImpl(Kernel)]
    private void LookAhead(double* row, NodeWeights weights)
    {
        Row.Fill<V>(row, 0, _lanes);
        AddNodes<Yes>(row, weights);
        var model = volatility;
        for (nint lane = 0; lane < _lanes; lane += V.Count)
            V.Store(V.Load(row + lane) * model.Level(V.Load(Node(lane, weights.First - 1))), row + lane);
    }

    /// <summary>row += Σ weight·f, or Σ weight·Level(f).</summary>
    [MethodImpl(Kernel)]
    private void AddNodes<TLevels>(double* row, NodeWeights weights)
        where TLevels : struct, IFlag
    {
        var model = volatility;
        double[] each = weights.Weights;
        double* first = Node(0, weights.First);
        for (nint lane = 0, lanes = _lanes, nodes = _nodes; lane < lanes; lane += Tile)
        {
            double* f = first + lane * nodes;
            V left = V.Load(row + lane),
                right = V.Load(row + lane + V.Count);
            foreach (V weight in each)
            {
                left = V.Fma(TLevels.IsSet ? model.Level(V.Load(f)) : V.Load(f), weight, left);
                right = V.Fma(TLevels.IsSet ? model.Level(V.Load(f + V.Count)) : V.Load(f + V.Count), weight, right);
                f += Tile;
            }
            V.Store(left, row + lane);
            V.Store(right, row + lane + V.Count);
        }
    }

    [MethodImpl(Inline)]
    private void Sweep<TBanded>(LinesTables.Step step, int factors)
        where TBanded : struct, IFlag
    {
        if (factors == 1)
            Sweep<TBanded, No, No, No>(step);
        else if (factors == 2)
            Sweep<TBanded, Yes, No, No>(step);
        else if (factors == InRegisters)
            Sweep<TBanded, Yes, Yes, No>(step);
        else
            Sweep<TBanded, Yes, Yes, Yes>(step);
    }

    /// <summary>The flags say whether there is a band, a second factor, a third, and more, whose sums stay in the rows of shocks.</summary>
    [MethodImpl(Kernel)]
    private void Sweep<TBanded, TSecond, TThird, TMore>(LinesTables.Step step)
        where TBanded : struct, IFlag
        where TSecond : struct, IFlag
        where TThird : struct, IFlag
        where TMore : struct, IFlag
    {
        var model = volatility;
        nint stride = tables.Stride,
            factors = tables.Factors,
            band = TBanded.IsSet ? LinesTables.WidestBand : 1;
        fixed (double* table = step.Nodes)
        {
            double* end = table + step.Nodes.Length;
            for (nint lane = 0, lanes = _lanes; lane < lanes; lane += Tile)
            {
                double* f = Node(lane, step.FirstNode),
                    shock = _shocks + lane;
                var first = new Sums(shock);
                Sums second = TSecond.IsSet ? new(shock + Row.Stride) : default,
                    third = TThird.IsSet ? new(shock + 2 * Row.Stride) : default;
                V left1 = 0,
                    left2 = 0,
                    left3 = 0,
                    right1 = 0,
                    right2 = 0,
                    right3 = 0;
                for (double* c = table; c < end; c += stride, f += Tile)
                {
                    V leftRate = V.Load(f),
                        rightRate = V.Load(f + V.Count),
                        left = model.Level(leftRate),
                        right = model.Level(rightRate);
                    V own = c[0],
                        leftMove = left * own,
                        rightMove = right * own;
                    if (TBanded.IsSet)
                    {
                        V q1 = c[1],
                            q2 = c[2],
                            q3 = c[3];
                        leftMove = V.Fma(left1, q1, V.Fma(left2, q2, V.Fma(left3, q3, leftMove)));
                        rightMove = V.Fma(right1, q1, V.Fma(right2, q2, V.Fma(right3, q3, rightMove)));
                        (left3, left2, left1, right3, right2, right1) = (left2, left1, left, right2, right1, right);
                    }
                    first.Pass(c + band, left, right, ref leftMove, ref rightMove);
                    if (TSecond.IsSet)
                        second.Pass(c + band + 2, left, right, ref leftMove, ref rightMove);
                    if (TThird.IsSet)
                        third.Pass(c + band + 4, left, right, ref leftMove, ref rightMove);
                    for (nint j = InRegisters; TMore.IsSet && j < factors; j++)
                    {
                        var further = new Sums(shock + j * Row.Stride);
                        further.Pass(c + band + 2 * j, left, right, ref leftMove, ref rightMove);
                        further.Save(shock + j * Row.Stride);
                    }
                    V.Store(V.Fma(left, leftMove, leftRate), f);
                    V.Store(V.Fma(right, rightMove, rightRate), f + V.Count);
                }
            }
        }
    }

    /// <summary>One factor's running sum A for the two vectors of a tile.</summary>
    [method: MethodImpl(Inline)]
    private struct Sums(double* row)
    {
        private V _left = V.Load(row),
            _right = V.Load(row + V.Count);

        [MethodImpl(Inline)]
        public void Pass(double* coefficients, V left, V right, ref V leftMove, ref V rightMove)
        {
            V shape = coefficients[0],
                carry = coefficients[1];
            leftMove = V.Fma(_left, shape, leftMove);
            rightMove = V.Fma(_right, shape, rightMove);
            _left = V.Fma(left, carry, _left);
            _right = V.Fma(right, carry, _right);
        }

        [MethodImpl(Inline)]
        public readonly void Save(double* row)
        {
            V.Store(_left, row);
            V.Store(_right, row + V.Count);
        }
    }
}
