namespace RateHpc;

/// <summary>For each bond that is priced at a time, a bound on its error at each node of a grid, and its prices on twice the cells.</summary>
internal sealed record NodeErrors(double Time, double[][] ByBond, double[][] Prices);

/// <summary>One bound for all the bond prices that paths will look up, given a grid for each interval and the errors by rising time.</summary>
internal delegate double TableError(PricingGrid[] grids, NodeErrors[] errors);

internal static class TableErrors
{
    /// <summary>The largest error at any rate of up to three times the typical one in size.</summary>
    public static TableError NearTypical(double typicalRate) =>
        (grids, errors) =>
        {
            double largest = 0;
            foreach (double[] bond in errors.SelectMany(at => at.ByBond))
            {
                for (int i = 0; i < bond.Length; i++)
                    largest = Math.Abs(grids[0].Rates[i]) <= 3 * typicalRate ? Math.Max(largest, bond[i]) : largest;
            }
            return largest;
        };

    /// <summary>
    /// No less than the mean error over the paths from a state, at any of the times. It suits bond prices that have a cusp at a rate which
    /// few paths reach.
    /// </summary>
    public static TableError OnPathsFrom(double start, Intervals intervals) =>
        (grids, errors) =>
        {
            double[] states = grids[0].States;
            double[] bound = new double[states.Length];
            for (int k = errors.Length - 1; k >= 0; k--)
            {
                foreach (var (atNodes, prices) in errors[k].ByBond.Zip(errors[k].Prices))
                {
                    for (int i = 0; i < bound.Length; i++)
                        bound[i] = Math.Max(bound[i], atNodes[i] + BetweenNodes(prices, 2 * i));
                }
                foreach (var (interval, years) in intervals.Between(k == 0 ? 0 : errors[k - 1].Time, errors[k].Time).Reverse())
                    grids[interval].Average(bound, years);
            }
            int above = Math.Clamp(states.Count(state => state <= start), 1, states.Length - 1);
            return Math.Max(bound[above - 1], bound[above]);
        };

    /// <summary>A cubic misses a smooth function by 3/128 of its fourth difference, and a jump by about a third.</summary>
    private static double BetweenNodes(double[] prices, int node)
    {
        int i = Math.Clamp(node, 2, prices.Length - 3);
        return Math.Abs(prices[i - 2] - 4 * prices[i - 1] + 6 * prices[i] - 4 * prices[i + 1] + prices[i + 2]) / 3;
    }
}
