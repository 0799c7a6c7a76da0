namespace RateHpc;

/// <summary>
/// The first two derivatives in the state of what a product has yet to pay, in the middle of each step, from the pricing equation.
/// They weight moves of mean zero, so their own error costs variance and never bias.
/// </summary>
internal sealed class HedgeRatios
{
    public const int Cells = 128;

    /// <summary>For each cell: V′, its change across the cell, and the same of ½V″.</summary>
    private const int PerCell = 4;
    private const double LongestStep = 0.05;

    /// <summary>Beyond this many steps, neighbours share a table.</summary>
    private const int MostTables = 1024;

    private readonly double[]?[] _tables;

    public HedgeRatios(PricingGrid[] equations, Intervals intervals, TimeGrid grid, Claim[] claims)
    {
        double[] value = new double[Cells + 1];
        var unpaid = new Stack<Claim>(claims);
        int sharing = 1 + grid.Steps / MostTables;
        _tables = new double[grid.Steps][];
        double[]? table = null;
        for (int k = grid.Steps - 1; k >= 0; k--)
        {
            double half = grid.Lengths[k] / 2;
            var equation = equations[intervals.OfStep(grid.Times[k], grid.Lengths[k])];
            int waiting = unpaid.Count;
            while (unpaid.TryPeek(out var claim) && claim.Time > grid.Times[k] + half)
                AddPayment(value, unpaid.Pop(), equations, intervals);
            bool pays = unpaid.Count < waiting;
            if (table is null && !pays)
                continue;
            equation.March(value, half, StepsFor(half));
            if (pays || k % sharing == 0)
                table = Derivatives(value, equation.States);
            _tables[k] = table;
            equation.March(value, half, StepsFor(half));
        }
    }

    /// <summary>gain += V′·first + ½V″·second, at each path's place among the cells.</summary>
    [MethodImpl(Kernel)]
    public unsafe void AddGain<V>(int step, double* gain, double* places, double* first, double* second, int lanes)
        where V : struct, ILanes<V>
    {
        if (_tables[step] is not { } ratios)
            return;
        fixed (double* table = ratios)
        {
            for (nint i = 0; i < lanes; i += V.Count)
            {
                V place = V.Load(places + i);
                V cell = VectorMath.Cell(place);
                V within = place - cell;
                V start = cell * PerCell;
                V slope = V.Fma(V.Gather(table + 1, start), within, V.Gather(table, start));
                V bend = V.Fma(V.Gather(table + 3, start), within, V.Gather(table + 2, start));
                V.Store(V.Fma(slope, V.Load(first + i), V.Fma(bend, V.Load(second + i), V.Load(gain + i))), gain + i);
            }
        }
    }

    private static int StepsFor(double years) => (int)Math.Ceiling(years / LongestStep);

    private static void AddPayment(double[] value, Claim claim, PricingGrid[] equations, Intervals intervals)
    {
        double[] amount = new double[value.Length];
        for (int flow = claim.Bonds.Length - 1; flow >= 0; flow--)
        {
            double before = flow == 0 ? claim.Time : claim.Bonds[flow - 1].Maturity;
            for (int i = 0; i < amount.Length; i++)
                amount[i] += claim.Bonds[flow].Amount;
            foreach (var (interval, years) in intervals.Between(before, claim.Bonds[flow].Maturity).Reverse())
                equations[interval].March(amount, years, StepsFor(years));
        }
        for (int i = 0; i < value.Length; i++)
            value[i] += claim.IsOption ? Math.Max(0, claim.Constant + amount[i]) : claim.Constant + amount[i];
    }

    /// <summary>From the parabola through each node and its neighbours. The cell after the last node is flat.</summary>
    private static double[] Derivatives(double[] value, double[] x)
    {
        double[] table = new double[PerCell * (Cells + 1)];
        for (int node = Cells; node >= 0; node--)
        {
            int i = Math.Clamp(node, 1, Cells - 1);
            double before = (value[i] - value[i - 1]) / (x[i] - x[i - 1]);
            double after = (value[i + 1] - value[i]) / (x[i + 1] - x[i]);
            double halfBend = (after - before) / (x[i + 1] - x[i - 1]);
            var cell = table.AsSpan(PerCell * node);
            cell[0] = before + halfBend * (2 * x[node] - x[i] - x[i - 1]);
            cell[2] = halfBend;
            if (node == Cells)
                continue;
            cell[1] = cell[PerCell] - cell[0];
            cell[3] = cell[PerCell + 2] - cell[2];
        }
        return table;
    }
}
