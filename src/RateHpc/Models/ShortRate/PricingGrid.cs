namespace RateHpc;

/// <summary>The operator A = a∂ + ½b²∂² − r of a diffusion's pricing equation, by central differences on a range of states.</summary>
internal sealed class PricingGrid
{
    private readonly double[] _below;
    private readonly double[] _middle;
    private readonly double[] _above;

    private PricingGrid(int nodes)
    {
        _below = new double[nodes];
        _middle = new double[nodes];
        _above = new double[nodes];
        States = new double[nodes];
        Rates = new double[nodes];
    }

    public double[] States { get; }

    public double[] Rates { get; }

    public static PricingGrid Of<TDiffusion>(TDiffusion diffusion, StateRange range, int cells)
        where TDiffusion : struct, IDiffusion
    {
        var grid = new PricingGrid(cells + 1);
        double spacing = range.Width / cells;
        var terms = diffusion.Terms<Lanes64>();
        for (int i = 0; i <= cells; i++)
        {
            double growth = Scalar.Exp(range.First + i * spacing);
            double sinh = (growth - 1 / growth) / 2;
            double stretch = range.Scale * (growth + 1 / growth) / 2;
            grid.States[i] = range.Centre + range.Scale * sinh;
            var x = diffusion.Floored<Lanes64>(grid.States[i], ShortRateModel.AlmostZero);
            var power = diffusion.Power(x);
            bool isStill = i == 0 || (i == cells && !range.Reflects);
            double spread = isStill ? 0 : Scalar.Square(diffusion.Volatility(terms, x, power).Value.Value / stretch) / 2;
            double flow = (diffusion.Drift(terms, x).Value.Value - spread * range.Scale * sinh) / stretch / spacing;
            double mixing = spread / (spacing * spacing);
            // An edge follows the drift only where that points inwards.
            if (i == 0)
                grid._above[i] = Math.Max(flow, 0);
            else if (i == cells)
                grid._below[i] = Math.Max(-flow, 0) + 2 * mixing;
            else
            {
                grid._below[i] = mixing - flow / 2;
                grid._above[i] = mixing + flow / 2;
            }
            grid.Rates[i] = diffusion.Rate(terms, x, power).Value.Value;
            grid._middle[i] = -grid._below[i] - grid._above[i] - grid.Rates[i];
        }
        return grid;
    }

    /// <summary>
    /// Takes prices back by so many years. Each step of Crank-Nicolson solves (1 − sA)P′ = (1 + sA)P as P′ = 2(1 − sA)⁻¹P − P, by the
    /// Thomas algorithm.
    /// </summary>
    [MethodImpl(Kernel)]
    public void March(double[] price, double years, int steps)
    {
        double s = years / steps / 2;
        double[] pivot = new double[price.Length];
        double[] sweep = new double[price.Length];
        for (int i = 0; i < price.Length; i++)
            pivot[i] = 1 / (1 - s * _middle[i] - (i == 0 ? 0 : s * s * _below[i] * _above[i - 1] * pivot[i - 1]));
        for (int step = 0; step < steps; step++)
        {
            double carried = 0;
            for (int i = 0; i < price.Length; i++)
            {
                carried = price[i] * pivot[i] + s * _below[i] * pivot[i] * carried;
                sweep[i] = carried;
            }
            carried = 0;
            for (int i = price.Length - 1; i >= 0; i--)
            {
                carried = sweep[i] + s * _above[i] * pivot[i] * carried;
                price[i] = 2 * carried - price[i];
            }
        }
    }

    /// <summary>
    /// Replaces values by roughly their mean over where each state leads in so many years, undiscounted. Implicit steps with no negative
    /// weight on a neighbour keep values that are positive so, however rough they are.
    /// </summary>
    public void Average(double[] values, double years)
    {
        const double LongestStep = 0.1;
        int steps = (int)Math.Ceiling(years / LongestStep);
        double[] above = new double[values.Length];
        for (int step = 0; step < steps; step++)
        {
            for (int i = 0; i < values.Length; i++)
            {
                double lift = Math.Max(0, -Math.Min(_below[i], _above[i]));
                double down = (_below[i] + lift) * years / steps;
                double up = (_above[i] + lift) * years / steps;
                double pivot = 1 / (1 + up + down * (1 - (i == 0 ? 0 : above[i - 1])));
                above[i] = up * pivot;
                values[i] = (values[i] + (i == 0 ? 0 : down * values[i - 1])) * pivot;
            }
            for (int i = values.Length - 2; i >= 0; i--)
                values[i] += above[i] * values[i + 1];
        }
    }
}
