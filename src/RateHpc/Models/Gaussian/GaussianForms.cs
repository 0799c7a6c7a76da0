namespace RateHpc;

/// <summary>The closed forms of any model whose short rate is a sum of Gaussian factors.</summary>
internal class GaussianForms(GaussianFactors factors) : ClosedForms(factors.Curve)
{
    /// <summary>In deviations: how far the main direction is searched for the exercise boundary, and the nodes along the other.</summary>
    private const double MainReach = 12;
    private const double FarReach = 38;
    private const double SideSpacing = 0.25;
    private const int SideNodesEachWay = 36;

    public override Law? LawAt(double time) =>
        double.IsFinite(time) ? Law.Normal(factors.MeanRate(time), Math.Sqrt(factors.RateVariance(time))) : null;

    public override double? DeflatedVariance(double time, double tenor) =>
        Math.Max(0, factors.IntegralVariance(time + tenor) - factors.IntegralVariance(time, tenor));

    /// <summary>
    /// Under the expiry's forward measure each bond is lognormal. The direction that moves the payoff most is integrated exactly, and
    /// one further direction by the trapezoid rule. There is no formula for several bonds with three factors or more.
    /// </summary>
    public override double? OptionValue(Claim claim)
    {
        if (factors.Count > 2 && claim.Bonds.Length > 1)
            return null;
        if (claim.Bonds.Length == 0)
            return Math.Max(0, claim.ForwardValue(factors.Curve));
        bool startsLater = claim.Constant == 0 && factors.Count == 2;
        var (main, side) = startsLater ? AlongPayoff(claim) : AlongLastBond(claim);
        double deviation = Math.Abs(main[^1]);
        if (deviation == 0)
            return Math.Max(0, claim.ForwardValue(factors.Curve));

        // Far out, bonds that move against each other can give a second boundary, so the search goes there only if nothing nearer pays.
        double Given(double y) =>
            ValueGivenSide(claim, main, side, y, MainReach + deviation) is > 0 and var value
                ? value
                : ValueGivenSide(claim, main, side, y, FarReach);
        if (Array.TrueForAll(side, loading => loading == 0))
            return Given(0);
        var nodes = Enumerable.Range(-SideNodesEachWay, 2 * SideNodesEachWay + 1).Select(k => k * SideSpacing);
        return nodes.Sum(y => Given(y) * Scalar.Exp(-Scalar.Square(y) / 2)) * SideSpacing / Math.Sqrt(2 * Math.PI);
    }

    /// <summary>Against a strike in cash, the last bond carries the payoff.</summary>
    private (double[] Main, double[] Side) AlongLastBond(Claim claim)
    {
        var flows = claim.Bonds;
        double LogCovariance(int a, int b) => factors.LogCovariance(claim.Time, flows[a].Maturity, flows[b].Maturity);
        int last = flows.Length - 1;
        double deviation = Math.Sqrt(Math.Max(0, LogCovariance(last, last)));
        double[] main = new double[flows.Length];
        double[] side = new double[flows.Length];
        for (int i = 0; i < flows.Length && deviation > 0; i++)
        {
            main[i] = LogCovariance(i, last) / deviation;
            side[i] = factors.Count == 1 || i == last ? 0 : Math.Sqrt(Math.Max(0, LogCovariance(i, i) - main[i] * main[i]));
        }
        return (main, side);
    }

    /// <summary>A swap that starts after the expiry is a difference of bonds, which two factors may move quite unlike either.</summary>
    private (double[] Main, double[] Side) AlongPayoff(Claim claim)
    {
        double[] root = factors.RootAt(claim.Time);
        double[][] loadings = Array.ConvertAll(claim.Bonds, flow => factors.Loadings(root, flow.Maturity - claim.Time));
        double Along(int normal) =>
            claim.Bonds.Select((flow, i) => flow.Amount * factors.Curve.Discount(flow.Maturity) * loadings[i][normal]).Sum();
        double x = Along(0);
        double y = Along(1);
        double length = Math.Sqrt(x * x + y * y);
        if (length == 0)
            return AlongLastBond(claim);
        double[] main = Array.ConvertAll(loadings, u => (x * u[0] + y * u[1]) / length);
        return (main, Array.ConvertAll(loadings, u => (x * u[1] - y * u[0]) / length));
    }

    /// <summary>The log of bond i has the loadings main[i] and side[i] on two standard normals, of which the second is y.</summary>
    private double ValueGivenSide(Claim claim, double[] main, double[] side, double y, double reach)
    {
        double expiry = factors.Curve.Discount(claim.Time);
        double[] today = new double[main.Length];
        for (int i = 0; i < today.Length; i++)
            today[i] = factors.Curve.Discount(claim.Bonds[i].Maturity) * Scalar.Exp(side[i] * (y - side[i] / 2));
        double[] forwards = Array.ConvertAll(today, price => price / expiry);
        void Bonds(double z, double[] prices)
        {
            for (int i = 0; i < prices.Length; i++)
                prices[i] = main[i] * (z - main[i] / 2);
            Elementwise.Exp(prices);
            for (int i = 0; i < prices.Length; i++)
                prices[i] *= forwards[i];
        }
        return ExerciseRegion.Value(
            claim,
            -reach,
            reach,
            Bonds,
            i => i < 0 ? expiry : today[i],
            (i, z) => Tails.Normal(z - (i < 0 ? 0 : main[i]))
        );
    }
}
