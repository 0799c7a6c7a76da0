namespace RateHpc;

/// <summary>How a market's pillars move with its quotes, without another bootstrap.</summary>
internal static class QuoteJacobian
{
    /// <summary>
    /// Entry [quote][pillar], both in the order of <see cref="Market.Pillars"/>. The slopes of the quotes' rates in the pillars form a
    /// lower triangle, which is inverted by substitution.
    /// </summary>
    public static double[][] Of(Market market, Execution execution)
    {
        var pillars = market.Pillars;
        double[][] slopes = new double[pillars.Length][];
        void FindSlopes(int pillar)
        {
            var (step, moved) = RiskFactor.Pillar(new(Model: null, market), pillars[pillar]);
            Market up = moved(step).Market!;
            Market down = moved(-step).Market!;
            slopes[pillar] = new double[pillars.Length];
            for (int quote = pillar; quote < pillars.Length; quote++)
                slopes[pillar][quote] = (pillars[quote].RateIn(up) - pillars[quote].RateIn(down)) / (2 * step);
        }
        Driver.ForEach(pillars.Length, execution.Silent, FindSlopes);
        return [.. Enumerable.Range(0, pillars.Length).Select(quote => MovesFor(quote, slopes))];
    }

    /// <summary>Those that raise one quote's rate by 1 and keep the others'.</summary>
    private static double[] MovesFor(int quote, double[][] slopes)
    {
        double[] moves = new double[slopes.Length];
        moves[quote] = 1;
        for (int pillar = quote; pillar < moves.Length; pillar++)
        {
            moves[pillar] /= slopes[pillar][pillar];
            for (int later = pillar + 1; later < moves.Length; later++)
                moves[later] -= slopes[pillar][later] * moves[pillar];
        }
        return moves;
    }
}
