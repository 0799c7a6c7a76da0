namespace RateHpc;

/// <summary>The time at which a bond is priced, and its years left. Bonds that have the same life have the same prices.</summary>
internal readonly record struct BondLife(double Time, double Tenor)
{
    public double Maturity => Math.Round(Time + Tenor, 11);

    /// <summary>Within one interval only the tenor matters, so such a life is moved to its start.</summary>
    public static BondLife Of(double time, double maturity, Intervals intervals)
    {
        int first = intervals.After(time);
        return new(intervals.Before(maturity) <= first ? intervals.Start(first) : time, Math.Round(maturity - time, 12));
    }
}

/// <summary>Takes bonds back from their maturities, on one grid for each interval. Bonds share as much of the way as they can.</summary>
internal sealed class BondMarch(PricingGrid[] grids, Intervals intervals, int refinement)
{
    private const double LongestStep = 0.04;

    public double[][] Prices(BondLife[] lives)
    {
        var known = new Dictionary<BondLife, double[]>();
        foreach (var ending in lives.Select(LastPart).Distinct().GroupBy(life => life.Time))
            MarchWithin(intervals.After(ending.Key), ending, known);
        foreach (var bond in lives.Where(life => LastPart(life) != life).GroupBy(life => life.Maturity))
            MarchAcross([.. bond.OrderByDescending(life => life.Time)], known);
        return Array.ConvertAll(lives, life => known[life]);
    }

    /// <summary>The part of a life that lies in the interval of its maturity.</summary>
    private BondLife LastPart(BondLife life)
    {
        double start = intervals.Start(intervals.Before(life.Maturity));
        return start <= life.Time ? life : BondLife.Of(start, life.Maturity, intervals);
    }

    /// <summary>One march passes every tenor.</summary>
    private void MarchWithin(int interval, IEnumerable<BondLife> lives, Dictionary<BondLife, double[]> known)
    {
        double[] price = new double[grids[interval].Rates.Length];
        Array.Fill(price, 1);
        double reached = 0;
        foreach (var life in lives.OrderBy(life => life.Tenor))
        {
            March(price, interval, life.Tenor - reached);
            known[life] = [.. price];
            reached = life.Tenor;
        }
    }

    /// <summary>One march passes every time, from the latest, at which a bond of one maturity is priced.</summary>
    private void MarchAcross(BondLife[] lives, Dictionary<BondLife, double[]> known)
    {
        var last = LastPart(lives[0]);
        double[] price = [.. known[last]];
        double reached = last.Time;
        foreach (var life in lives)
        {
            foreach (var (interval, years) in intervals.Between(life.Time, reached).Reverse())
                March(price, interval, years);
            known[life] = [.. price];
            reached = life.Time;
        }
    }

    private void March(double[] price, int interval, double years) =>
        grids[interval].March(price, years, Math.Max(1, (int)Math.Ceiling(years / LongestStep)) * refinement);
}
