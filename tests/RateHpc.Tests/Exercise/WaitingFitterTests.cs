namespace RateHpc.Tests;

/// <summary>Fits of made-up states, each given as its three variables and its value of waiting.</summary>
public sealed class WaitingFitterTests : IDisposable
{
    private readonly Arena _arena = new();
    private readonly Random _random = new(1);

    public void Dispose() => _arena.Dispose();

    [Fact]
    public void ASecondVariableJoinsTheBasisButNeitherAConstantNorACopyDoes()
    {
        static double Waiting(double u, double v) => 3 + u + 0.8 * v;
        var fit = FitOf(() => (Noise(), Noise()) is var (u, v) ? [u, v, 2 * u, Waiting(u, v)] : null);
        Assert.Equal(1, Assert.Single(fit.Basis.Residuals).Variable);
        Check.Near(Waiting(0.3, -0.6), ValueOf(fit, 0.3, -0.6, 0.6), 1e-6);
        Assert.Empty(FitOf(() => Noise() is var u ? [u, 40 + u - (39.952 + u), u, 3 + u] : null).Basis.Residuals);
    }

    /// <summary>A rate at its floor piles a fifth of the states within rounding of the highest. A pricing path may lie just beyond.</summary>
    [Fact]
    public void StatesThatPileUpLeaveTheFitSoundBeyondThem()
    {
        var fit = FitOf(() => Math.Min(Noise(), 0.6 + 1e-12 * Noise()) is var u ? [u, 0, 0, 3 + u + 0.01 * Noise()] : null);
        Check.Near(3.601, ValueOf(fit, 0.601, 0, 0), 0.01);
    }

    private double Noise() => 2 * _random.NextDouble() - 1;

    private WaitingFit FitOf(Func<double[]> state)
    {
        Prospects<Lanes64>[] blocks = [new(_arena, 12), new(_arena, 12)];
        foreach (var (block, lane) in blocks.SelectMany(_ => Enumerable.Range(0, Row.Length), (block, lane) => (block, lane)))
        {
            foreach (var (k, value) in state().Index())
                (k < SplineBasis.Variables ? block.Variables[k] : block.Waiting).First(Row.Length)[lane] = value;
        }
        return new WaitingFitter<Lanes64>(blocks, 12).Solve();
    }

    private double ValueOf(WaitingFit fit, params double[] variables)
    {
        var prospects = new Prospects<Lanes64>(_arena, 12);
        foreach (var (k, value) in variables.Index())
            prospects.Variables[k].Fill<Lanes64>(value, 16);
        prospects.Apply(fit, 16);
        return prospects.Waiting.First(1)[0];
    }
}
