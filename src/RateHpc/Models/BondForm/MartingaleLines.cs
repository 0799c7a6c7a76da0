namespace RateHpc;

/// <summary>A bond's loading v on one factor at one time, and its derivative v′ in the maturity.</summary>
internal delegate (double Value, double Slope) BondLoading(int factor, double maturity, double time);

/// <summary>
/// Each maturity q has a line ln(P(0, q)·R_q), the log of its discounted bond price, and a line f(t, q) if the short rate is wanted at q.
/// Factor j has a shock Uⱼ of variance Qⱼ. A step adds Σ(vⱼUⱼ − ½vⱼ²Qⱼ) to the first line and Σ(−vⱼ′Uⱼ + vⱼvⱼ′Qⱼ) to the second.
/// </summary>
internal sealed unsafe class MartingaleLines
{
    private readonly int _factors;
    private readonly double[] _initial;

    /// <summary>For each step, the weights of U and Q for each line still in use. Lines are ordered so that those come first.</summary>
    private readonly double[][] _weights;
    private readonly int[] _rateLines;
    private readonly (int Discount, int[] Bonds)[] _observations;

    /// <param name="curve">Today's curve.</param>
    /// <param name="request">The steps and the observations.</param>
    /// <param name="factors">How many shocks a step has.</param>
    /// <param name="loading">The bonds' loadings on them.</param>
    /// <param name="rateSteps">The numbers of steps after which the short rate is wanted.</param>
    public MartingaleLines(Curve curve, PathRequest request, int factors, BondLoading loading, int[] rateSteps)
    {
        var grid = request.Grid;
        var lastUse = LastUses(request, rateSteps);
        Line[] lines = [.. lastUse.Keys.OrderByDescending(line => lastUse[line])];
        Require.Within(lines.Length, 0, Limits.MaturityNodes, "The number of distinct maturities");
        Work = lastUse.Values.Sum(steps => (double)steps) * factors / 8 + grid.Steps * factors;
        Require.Within(16 * Work, 0, Limits.TableCells, "The size of the volatility tables (steps times maturities times factors)");

        var index = lines.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int IndexOf(double maturity, bool isForward = false) => index.GetValueOrDefault(Line.Of(maturity, isForward), -1);
        _factors = factors;
        _initial = Array.ConvertAll(lines, line => line.IsForward ? curve.Forward(line.Maturity) : curve.LogDiscount(line.Maturity));
        _rateLines = Array.ConvertAll(grid.Times, time => IndexOf(time, isForward: true));
        _observations = Array.ConvertAll(request.Observations, at => (IndexOf(at.Time), Array.ConvertAll(at.Maturities, q => IndexOf(q))));
        _weights = new double[grid.Steps][];
        for (int k = 0, live = lines.Length; k < grid.Steps; k++)
        {
            while (live > 0 && lastUse[lines[live - 1]] <= k)
                live--;
            double time = grid.Times[k] + (request.Method.VolatilityAtStart ? 0 : grid.Lengths[k] / 2);
            _weights[k] = WeightsOf(lines.AsSpan(0, live), loading, time);
        }
    }

    public int Count => _initial.Length;

    /// <summary>The cost of a path, in steps of a one-factor model.</summary>
    public double Work { get; }

    /// <summary>The line that holds the short rate after so many steps, or −1 if it was not wanted.</summary>
    public int RateLine(int step) => _rateLines[step];

    public void Start<V>(PathRows lines, int lanes)
        where V : struct, ILanes<V>
    {
        for (int i = 0; i < _initial.Length; i++)
            lines[i].Fill<V>(_initial[i], lanes);
    }

    /// <summary>The drivers are the rows U and Q of each factor in turn.</summary>
    [MethodImpl(Kernel)]
    public void Advance<V>(int step, PathRows lines, PathRows drivers, int lanes)
        where V : struct, ILanes<V>
    {
        double[] weights = _weights[step];
        for (int k = 0; 2 * k < weights.Length; k++)
        {
            double* line = lines[k / _factors];
            double* u = drivers[2 * (k % _factors)];
            V ofU = weights[2 * k];
            V ofQ = weights[2 * k + 1];
            for (nint i = 0; i < lanes; i += V.Count)
                V.Store(V.Fma(V.Load(u + i), ofU, V.Fma(V.Load(u + Row.Stride + i), ofQ, V.Load(line + i))), line + i);
        }
    }

    /// <summary>Fills the discount factor, and each bond's row with the log of its price.</summary>
    public void Observe<V>(int observation, PathRows lines, Snapshot snapshot, int lanes)
        where V : struct, ILanes<V>
    {
        var (discount, bonds) = _observations[observation];
        Row.Exp<V>(snapshot.Discount, 1, lines[discount], 0, lanes);
        for (int slot = 0; slot < bonds.Length; slot++)
        {
            snapshot.Bond(slot).Set<V>(1, lines[bonds[slot]], 0, lanes);
            snapshot.Bond(slot).Add<V>(-1, lines[discount], lanes);
        }
    }

    private static Dictionary<Line, int> LastUses(PathRequest request, int[] rateSteps)
    {
        var lastUse = new Dictionary<Line, int>();
        foreach (int step in rateSteps)
            lastUse[Line.Of(request.Grid.Times[step], isForward: true)] = step;
        foreach (var (index, (time, maturities)) in request.Observations.Index().Where(pair => request.IsSeen(pair.Index)))
        {
            foreach (double maturity in maturities.Append(time))
                lastUse[Line.Of(maturity, isForward: false)] = request.Grid.ObservedSteps[index];
        }
        return lastUse;
    }

    private double[] WeightsOf(ReadOnlySpan<Line> lines, BondLoading loading, double time)
    {
        double[] weights = new double[2 * lines.Length * _factors];
        for (int i = 0; i < lines.Length * _factors; i++)
        {
            var line = lines[i / _factors];
            var (v, slope) = loading(i % _factors, line.Maturity, time);
            weights[2 * i] = line.IsForward ? -slope : v;
            weights[2 * i + 1] = line.IsForward ? v * slope : -v * v / 2;
        }
        return weights;
    }

    private readonly record struct Line(double Maturity, bool IsForward)
    {
        public static Line Of(double maturity, bool isForward) => new(Math.Round(maturity, 12), isForward);
    }
}
