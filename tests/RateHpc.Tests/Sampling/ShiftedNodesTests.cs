namespace RateHpc.Tests;

public class ShiftedNodesTests
{
    /// <summary>E(Z − 0.7)⁺ = φ(0.7) − 0.7·Φ(−0.7), and E(Z − 4)⁺ likewise. One draw of Z leaves the first a deviation of 0.34.</summary>
    [Theory]
    [InlineData(0.7, 0.14287937681061014, 0.01)]
    [InlineData(4, 7.145258432405667e-6, 3e-5)]
    public void TheMeanOfAKinkHasNoBiasAndLittleNoise(double strike, double expected, double mostDeviation)
    {
        double[] sums = Sums(x => Math.Max(0, x - strike));
        double deviation = Math.Sqrt(sums.Average(sum => Math.Pow(sum - sums.Average(), 2)));
        Assert.InRange(deviation, 0, mostDeviation);
        Check.Near(expected, sums.Average(), Check.Sigmas * deviation / Math.Sqrt(sums.Length));
    }

    [Fact]
    public void ASmoothFunctionLeavesNextToNoNoiseAndAConstantNone()
    {
        Assert.All(Sums(x => Math.Exp(0.2 * x)), sum => Check.Near(Math.Exp(0.02), sum, 1e-4));
        Assert.All(Sums(_ => 3), sum => Check.Near(3, sum, 1e-14));
    }

    private static double[] Sums(Func<double, double> function)
    {
        using var arena = new Arena();
        var nodes = new ShiftedNodes<Lanes64>(arena, new(1), 16);
        var sums = new List<double>();
        for (int first = 0; first < 8 * Row.Length; first += Row.Length)
        {
            nodes.Start(new(0, first, first, Row.Length));
            double Term(int node, int lane) => nodes.Weights[node].First(Row.Length)[lane] * function(nodes.Places[node].First(Row.Length)[lane]);
            sums.AddRange(Enumerable.Range(0, Row.Length).Select(lane => Enumerable.Range(0, 16).Sum(node => Term(node, lane))));
        }
        return [.. sums];
    }
}
