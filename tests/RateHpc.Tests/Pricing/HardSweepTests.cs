namespace RateHpc.Tests;

[Trait("Category", "Statistics")]
public class HardSweepTests
{
    /// <summary>The limit on paths stands in for one on time. A price that it cuts short must say so.</summary>
    [Fact]
    public void NoRandomPriceIsWrongWithItsToleranceMet()
    {
        var options = new SimulationOptions
        {
            Tolerance = HardSweep.Tolerance,
            MaxPaths = 1 << 21,
            Threads = 1,
        };
        (string Name, PriceEstimate Price) Run(int index)
        {
            var (name, model, instrument) = HardSweep.Case(index);
            long? most = model.Spec(Scheme.Direct).HasBias ? 1 << 15 : options.MaxPaths;
            return ($"{index} {name}", Pricer.Price(model, instrument, options with { MaxPaths = most, Seed = (ulong)index }));
        }
        var met = ParallelEnumerable.Range(0, HardSweep.Count).Select(Run).Where(one => !one.Price.MissedTolerance).ToList();
        Assert.All(met, one => Check.Near(one.Price.Exact.Value, one.Price.Price, HardSweep.Tolerance, one.Name));
        Assert.InRange(met.Count, 200, HardSweep.Count);
    }
}
