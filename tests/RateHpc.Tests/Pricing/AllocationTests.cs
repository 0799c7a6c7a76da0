namespace RateHpc.Tests;

/// <summary>These run alone: each background collection, which any other test can start, adds up to 8 KB to a thread's count.</summary>
[CollectionDefinition(nameof(AllocationTests), DisableParallelization = true)]
[Collection(nameof(AllocationTests))]
public class AllocationTests
{
    [Fact]
    public void AStepAllocatesNothing()
    {
        // Waits for any collection that an earlier test left running.
        GC.Collect();
        Allocated(256, 10);
        long perRun = Allocated(256, 1000) - Allocated(256, 10);

        // One object a step would be 24 bytes for each of 99 more blocks and 990 more steps.
        Assert.InRange(Allocated(25_600, 1000) - Allocated(25_600, 10) - perRun, -10_000, 10_000);
    }

    /// <summary>A block's moments take under 400 bytes. One object for each of its 64 nodes would take 1,500 more.</summary>
    [Fact]
    public void NorDoesAFan()
    {
        static long Allocated(int blocks)
        {
            var bermudan = Instrument.Bermudan(SwaptionType.Payer, 1, 5, 1, 0.03);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Pricer.Price(Zoo.Models["hull-white"], bermudan, new() { Paths = blocks * Row.Length, Threads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        GC.Collect();
        Allocated(1);
        Assert.InRange(Allocated(18) - Allocated(2), -10_000, 16 * 1000);
    }

    private static long Allocated(int paths, int steps)
    {
        var options = new SimulationOptions { Scheme = Scheme.Euler, Steps = steps, Paths = paths, Threads = 1 };
        long before = GC.GetAllocatedBytesForCurrentThread();
        Pricer.Price(Zoo.Models["cir"], Instrument.ZeroBond(1), options);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
