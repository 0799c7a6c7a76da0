namespace RateHpc.Tests;

public class DriverTests
{
    /// <summary>Only a failing test waits this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [Fact]
    public void ItemsThatAreAlreadyMadeAreNotReadAfterCancellation()
    {
        using var source = new CancellationTokenSource();
        using var made = new CountdownEvent(3);
        long Make(long item)
        {
            made.Signal();
            return item;
        }
        using var items = Driver.InOrder<long>(3, 3, Zoo.Alone with { Cancellation = source.Token }, (_, _) => Make).GetEnumerator();
        Assert.True(items.MoveNext() && made.Wait(Patience, TestContext.Current.CancellationToken));
        source.Cancel();
        Assert.Equal(source.Token, Assert.Throws<OperationCanceledException>(() => items.MoveNext()).CancellationToken);
    }

    /// <summary>There is one thread, so item 1 is under way and item 2 is queued when the reader leaves.</summary>
    [Fact]
    public void AReaderThatLeavesStopsTheItemsUnderWayAndStartsNoMore()
    {
        using var underWay = new ManualResetEventSlim();
        var stopped = new List<bool>();
        long Make(long item, CancellationToken stop)
        {
            if (item == 0)
                return item;
            underWay.Set();
            stopped.Add(stop.WaitHandle.WaitOne(Patience));
            return item;
        }
        using (var items = Driver.InOrder<long>(9, 3, Zoo.Alone, (_, stop) => item => Make(item, stop)).GetEnumerator())
            Assert.True(items.MoveNext() && underWay.Wait(Patience, TestContext.Current.CancellationToken));
        Assert.Equal([true], stopped);
    }
}
