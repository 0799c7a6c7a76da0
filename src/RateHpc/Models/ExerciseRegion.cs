namespace RateHpc;

/// <summary>
/// Jamshidian's argument: where bond prices are monotone in one state, an option is exercised on intervals of that state. Payments of one
/// sign give a single root. Those of a swap on two curves alternate, so there the root is shown to be alone, or the rest are searched for.
/// </summary>
internal static class ExerciseRegion
{
    private const int SearchCells = 512;

    /// <param name="claim">The option, with its bonds in order of maturity.</param>
    /// <param name="low">The lowest state that can occur at expiry.</param>
    /// <param name="high">The highest.</param>
    /// <param name="bonds">Given the state, fills an array with the price at expiry of each cash flow.</param>
    /// <param name="today">Today's price of 1 at cash flow i; i = −1 is the expiry.</param>
    /// <param name="tails">The probabilities of a state below and above x, under the forward measure of cash flow i.</param>
    public static double Value(
        Claim claim,
        double low,
        double high,
        Action<double, double[]> bonds,
        Func<int, double> today,
        Func<int, double, Tails> tails
    )
    {
        double[] prices = new double[claim.Bonds.Length];
        double[] PricesAt(double state)
        {
            bonds(state, prices);
            return prices;
        }
        double Amount(double state)
        {
            double[] known = PricesAt(state);
            double amount = claim.Constant;
            for (int i = 0; i < claim.Bonds.Length; i++)
                amount += claim.Bonds[i].Amount * known[i];
            return amount;
        }
        bool paysLow = Amount(low) > 0;
        bool paysHigh = Amount(high) > 0;
        double[] roots = paysLow == paysHigh ? [] : [Root.Between(Amount, low, high)];
        bool areAll = ChangesSignOnceAtMost(claim) || (roots is [var root] && SumsKeepTheirSign(claim, PricesAt(root)));
        if (!areAll)
            roots = AllRoots(Amount, low, high);
        if (!paysLow && roots.Length == 0)
            return 0;
        double value = 0;
        for (int i = -1; i < claim.Bonds.Length; i++)
            value += (i < 0 ? claim.Constant : claim.Bonds[i].Amount) * today(i) * Probability(roots, paysLow, i, tails);
        return Math.Max(0, value);
    }

    /// <summary>The bonds of <see cref="Value"/>, from the log of the price of cash flow i in a state.</summary>
    public static Action<double, double[]> FromLogs(Func<int, double, double> logPrice) =>
        (state, prices) =>
        {
            for (int i = 0; i < prices.Length; i++)
                prices[i] = logPrice(i, state);
            Elementwise.Exp(prices);
        };

    /// <summary>By Descartes' rule, a sum of exponentials has no more roots than its amounts have changes of sign.</summary>
    private static bool ChangesSignOnceAtMost(Claim claim)
    {
        int changes = 0;
        double last = claim.Constant;
        foreach (var flow in claim.Bonds)
        {
            changes += last * flow.Amount < 0 ? 1 : 0;
            last = flow.Amount == 0 ? last : flow.Amount;
        }
        return changes <= 1;
    }

    /// <summary>By Laguerre's, a root is the only one if the running sum of the terms there keeps its sign until the last.</summary>
    private static bool SumsKeepTheirSign(Claim claim, double[] prices)
    {
        double sum = claim.Constant;
        for (int i = 0; i < claim.Bonds.Length - 1; i++)
        {
            double next = sum + claim.Bonds[i].Amount * prices[i];
            if (next * sum < 0 || next == 0)
                return false;
            sum = next;
        }
        return true;
    }

    private static double[] AllRoots(Func<double, double> amount, double low, double high)
    {
        var roots = new List<double>();
        double Edge(int cell) => cell == SearchCells ? high : low + (high - low) * cell / SearchCells;
        bool pays = amount(low) > 0;
        for (int cell = 1; cell <= SearchCells; cell++)
        {
            if (amount(Edge(cell)) > 0 == pays)
                continue;
            roots.Add(Root.Between(amount, Edge(cell - 1), Edge(cell)));
            pays = !pays;
        }
        return [.. roots];
    }

    /// <summary>Of exercise, under the forward measure of a cash flow. Each root starts or ends a stretch that pays.</summary>
    private static double Probability(double[] roots, bool paysLow, int flow, Func<int, double, Tails> tails)
    {
        if (roots.Length == 0)
            return 1;
        double probability = paysLow ? tails(flow, roots[0]).Below : tails(flow, roots[0]).Above;
        for (int k = 1; k < roots.Length; k++)
        {
            bool paysAbove = paysLow == (k % 2 == 1);
            probability += (paysAbove ? 1 : -1) * tails(flow, roots[k]).Above;
        }
        return probability;
    }
}
