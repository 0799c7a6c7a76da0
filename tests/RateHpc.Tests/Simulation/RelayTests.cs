using System.Collections.Concurrent;

namespace RateHpc.Tests;

public class RelayTests
{
    /// <summary>Only a failing test waits this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private static Execution On(int threads) => Zoo.Alone with { Threads = threads };

    /// <summary>Each maker writes into one box, so a maker that is used again too soon spoils its item.</summary>
    private static Func<int, int[]>[] Makers(int count, Action<int> before)
    {
        Func<int, int[]> Maker(int[] box) =>
            item =>
            {
                before(item);
                box[0] = item;
                return box;
            };
        return [.. Enumerable.Range(0, count).Select(_ => Maker(new int[1]))];
    }

    [Theory]
    [InlineData(0, 2, 2)]
    [InlineData(1, 4, 4)]
    [InlineData(3000, 1, 1)]
    [InlineData(3000, 1, 3)]
    [InlineData(3000, 3, 2)]
    [InlineData(3000, 16, 8)]
    public void ItemsAreDeliveredWholeAndInOrder(int count, int makers, int threads)
    {
        var delivered = new List<int>();
        Relay<int[]>.Run(count, Makers(makers, item => Thread.SpinWait(item * 37 % 200)), box => delivered.Add(box[0]), On(threads));
        Assert.Equal(Enumerable.Range(0, count), delivered);
    }

    /// <summary>One thread looks at what is delivered while the other adds to it. With four makers, an item waits for the fourth before it.</summary>
    [Fact]
    public void OthersRunAheadOfASlowItemUntilEveryMakerIsInUse()
    {
        using var ahead = new CountdownEvent(3);
        var delivered = new ConcurrentQueue<int>();
        void Before(int item)
        {
            if (item == 0)
                Assert.True(ahead.Wait(Patience));
            else if (item < 4)
                ahead.Signal();
            else
                Assert.Contains(item - 4, delivered);
        }
        Relay<int[]>.Run(9, Makers(4, Before), box => delivered.Enqueue(box[0]), On(2));
        Assert.Equal(Enumerable.Range(0, 9), delivered);
    }

    /// <summary>The second thread has used up the makers by then, and waits for one.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task AFailureReleasesTheThreadsThatWaitAndNothingLaterIsDelivered(bool inMaking)
    {
        using var ahead = new ManualResetEventSlim();
        var delivered = new List<int>();
        void Before(int item)
        {
            if (item == 6)
                ahead.Set();
            if (item == 5 && ahead.Wait(Patience) && inMaking)
                throw new IOException("planted");
        }
        void Deliver(int[] box) => delivered.Add(box[0] == 5 ? throw new IOException("planted") : box[0]);
        var token = TestContext.Current.CancellationToken;
        var run = Task.Run(() => Relay<int[]>.Run(100, Makers(2, Before), Deliver, On(2)), token);
        await Assert.ThrowsAsync<IOException>(() => run.WaitAsync(2 * Patience, token));
        Assert.Equal([0, 1, 2, 3, 4], delivered);
    }
}
