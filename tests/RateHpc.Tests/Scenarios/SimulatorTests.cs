namespace RateHpc.Tests;

public class SimulatorTests
{
    private static readonly Model Cir = Zoo.Models["cir"];

    /// <summary>
    /// Without volatility the forward rate 2% + 1%·t is realised, so every column is known. The paths fill several batches.
    /// </summary>
    [Fact]
    public void BatchesHoldEveryRowOfEveryPathInOrder()
    {
        var model = new HullWhite(Curve.FromForwardRates([0, 20], [0.02, 0.22]), 0.1, 0);
        var set = Simulator.Paths(
            model,
            new() { Horizon = 2, Every = 2, Tenors = [4, 1], Simulation = new() { Steps = 21, Paths = 30_001 } }
        );
        double[] times = [.. Enumerable.Range(0, 11).Select(k => 4.0 * k / 21), 2];
        Check.AllNear(times, set.Times, 1e-15);
        Assert.Equal((30_001, Scheme.Exact, 0), (set.Paths, set.Scheme, set.Notices.Count));
        var errors = new List<double>();
        long row = 0;
        foreach (var batch in set)
        {
            double error = 0;
            for (int i = 0; i < batch.Count; i++, row++)
            {
                double t = times[row % 12];
                double rate = 0.02 + 0.01 * t;
                error += Math.Abs(batch.Path[i] - row / 12) + Math.Abs(batch.Time[i] - t) + Math.Abs(batch.Rate[i] - rate);
                error += Math.Abs(batch.Discount[i] - Math.Exp(-(0.02 + rate) / 2 * t));
                error += Math.Abs(batch.Zero(0)[i] - rate - 0.02) + Math.Abs(batch.Zero(1)[i] - rate - 0.005);
            }
            errors.Add(error / batch.Count);
        }
        Assert.Equal(12 * 30_001, row);
        Assert.True(errors.Count > 1 && errors.Max() < 1e-14);
    }

    [Fact]
    public void TheDefaultIsTenThousandPathsInMonthlySteps()
    {
        var set = Simulator.Paths(Cir, new() { Horizon = 1.01 });
        Assert.Equal((10_000, 14, 140_000), (set.Paths, set.Times.Count, set.Sum(batch => batch.Count)));
    }

    [Fact]
    public void ABatchThatWasKeptRefusesToBeRead()
    {
        var set = Simulator.Paths(Cir, new() { Horizon = 1, Tenors = [5], Simulation = new() { Paths = 2 } });
        Assert.Throws<InvalidOperationException>(() => set.ToList()[0].Rate.Length);
        Assert.All([-1, 1], index => Assert.Throws<ArgumentOutOfRangeException>(() => set.Sum(batch => batch.Zero(index)[0])));
    }

    [Theory]
    [InlineData("cir", Scheme.Euler, 10, "")]
    [InlineData("cir", Scheme.Euler, 9, "UnmeasuredBias")]
    [InlineData("cir-feller", Scheme.Qe, 1, "ModelParameters")]
    public void LongStepsAndTheModelsNoteAreNoticed(string name, Scheme scheme, int steps, string kinds)
    {
        var set = Simulator.Paths(Zoo.Models[name], new() { Horizon = 1, Simulation = new() { Scheme = scheme, Steps = steps } });
        Assert.Equal(kinds, string.Join(' ', set.Notices.Select(notice => notice.Kind)));
    }

    [Fact]
    public void BadOptionsAreRefusedAtOnceAndCancellationStopsTheReading()
    {
        var year = new ScenarioOptions { Horizon = 1 };
        void Refused(ScenarioOptions options, string word) => Check.Refused(() => Simulator.Paths(Cir, options), word);
        Refused(year with { Horizon = 0 }, "horizon");
        Refused(year with { Every = 0 }, "every");
        Refused(year with { Tenors = [0] }, "tenor");
        Refused(year with { Tenors = [1, 1] }, "twice");
        Refused(year with { Simulation = new() { Tolerance = 1e-3 } }, "for prices");
        Refused(year with { Simulation = new() { MaxPaths = 100 } }, "Give Paths");
        Refused(year with { Simulation = new() { Scheme = Scheme.Richardson } }, "equally weighted");

        using var source = new CancellationTokenSource();
        var endless = Simulator.Paths(Cir, year with { Simulation = new() { Paths = 1L << 36 } }, source.Token);
        Assert.ThrowsAny<OperationCanceledException>(() =>
        {
            foreach (var _ in endless)
                source.Cancel();
        });
    }
}
