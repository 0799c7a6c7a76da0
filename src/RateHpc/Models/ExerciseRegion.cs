namespace RateHpc;

/// <summary>Jamshidian's argument: where bond prices are monotone in one state, an option is exercised on one side of a single root.</summary>
internal static class ExerciseRegion
{
    /// <param name="claim">The option.</param>
    /// <param name="low">The lowest state that can occur at expiry.</param>
    /// <param name="high">The highest.</param>
    /// <param name="bond">The price at expiry of cash flow i, given the state.</param>
    /// <param name="today">Today's price of 1 at cash flow i; i = −1 is the expiry.</param>
    /// <param name="tails">The probabilities of a state below and above x, under the forward measure of cash flow i.</param>
    public static double Value(
        Claim claim,
        double low,
        double high,
        Func<int, double, double> bond,
        Func<int, double> today,
        Func<int, double, Tails> tails
    )
    {
        double Amount(double state)
        {
            double amount = claim.Constant;
            for (int i = 0; i < claim.Bonds.Length; i++)
                amount += claim.Bonds[i].Amount * bond(i, state);
            return amount;
        }
        bool paysLow = Amount(low) > 0,
            paysHigh = Amount(high) > 0;
        if (!paysLow && !paysHigh)
            return 0;
        double root = paysLow == paysHigh ? 0 : Root.Between(Amount, low, high),
            value = 0;
        for (int i = -1; i < claim.Bonds.Length; i++)
        {
            double probability =
                paysLow == paysHigh ? 1
                : paysLow ? tails(i, root).Below
                : tails(i, root).Above;
            value += (i < 0 ? claim.Constant : claim.Bonds[i].Amount) * today(i) * probability;
        }
        return Math.Max(0, value);
    }
}
