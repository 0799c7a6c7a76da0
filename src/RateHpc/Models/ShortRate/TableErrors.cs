namespace RateHpc;

/// <summary>One bound for all the bond prices that paths will look up, given which of the bonds each observation prices.</summary>
internal delegate double TableError(SolvedBonds bonds, Observation[] observations, int[][] priced);

internal static class TableErrors
{
    /// <summary>The largest error at any rate of up to three times the typical one in size.</summary>
    public static TableError NearTypical(double typicalRate) =>
        (bonds, _, _) =>
        {
            double largest = 0;
            foreach (double[] bond in bonds.Errors)
            {
                for (int i = 0; i < bond.Length; i++)
                    largest = Math.Abs(bonds.Rough[0].Rates[i]) <= 3 * typicalRate ? Math.Max(largest, bond[i]) : largest;
            }
            return largest;
        };

    /// <summary>
    /// No less than the mean error over the paths from a state, at any of the times. It suits bond prices that have a cusp at a rate which
    /// few paths reach.
    /// </summary>
    public static TableError OnPathsFrom(double start, Intervals intervals) =>
        (bonds, observations, priced) =>
        {
            double[] states = bonds.Rough[0].States;
            double[][] errors = [.. bonds.Errors.Zip(bonds.Prices, WithErrorBetweenNodes)];
            double[] bound = new double[states.Length];
            for (int k = observations.Length - 1; k >= 0; k--)
            {
                foreach (int bond in priced[k])
                {
                    for (int i = 0; i < bound.Length; i++)
                        bound[i] = Math.Max(bound[i], errors[bond][i]);
                }
                double before = k == 0 ? 0 : observations[k - 1].Time;
                foreach (var (interval, years) in intervals.Between(before, observations[k].Time).Reverse())
                    bonds.Rough[interval].Average(bound, years);
            }
            int above = Math.Clamp(states.Count(state => state <= start), 1, states.Length - 1);
            return Math.Max(bound[above - 1], bound[above]);
        };

    private static double[] WithErrorBetweenNodes(double[] atNodes, double[] prices) =>
        [.. atNodes.Select((error, i) => error + BetweenNodes(prices, 2 * i))];

    /// <summary>A cubic misses a smooth function by 3/128 of its fourth difference, and a jump by about a third.</summary>
    private static double BetweenNodes(double[] prices, int node)
    {
        int i = Math.Clamp(node, 2, prices.Length - 3);
        return Math.Abs(prices[i - 2] - 4 * prices[i - 1] + 6 * prices[i] - 4 * prices[i + 1] + prices[i + 2]) / 3;
    }
}
