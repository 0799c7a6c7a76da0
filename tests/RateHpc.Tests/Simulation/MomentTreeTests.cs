using Gen = CsCheck.Gen;

namespace RateHpc.Tests;

public class MomentTreeTests
{
    private static readonly Moments Single = new([1]);

    /// <summary>Thirteen blocks are 8 + 4 + 1. Each holds the one value that is its number, so the squares sum to 13·168/12.</summary>
    [Fact]
    public void BlocksInAnyOrderLeaveOneNodePerBinaryDigit() =>
        Check.ForAll(Gen.Shuffle(Enumerable.Range(0, 13).ToArray()), 20, order =>
        {
            var tree = MomentTree.Of(Single, order.Select(block => new TallyNode(0, 0, block, [1, block, 0])));
            var nodes = tree.Nodes.OrderByDescending(node => node.Level);
            Assert.Equal([(3, 0L, 3.5), (2, 2, 9.5), (0, 12, 12)], nodes.Select(node => (node.Level, node.Index, node.State[1])));
            var total = tree.Total();
            Check.AllNear([13, 6, 182], [total.Draws, total.Mean(0, 0), total.CrossProduct(0, 0, 0)], 1e-13);
        });

    [Fact]
    public void ReplicatesStayApartAndGiveTheErrorOfQuasiRandomDraws()
    {
        TallyNode[] nodes = [new(2, 0, 0, [2, 7, 50]), new(0, 0, 1, [1, 3, 0]), new(1, 0, 0, [2, 3, 8]), new(0, 0, 0, [1, 1, 0])];
        var total = MomentTree.Of(Single, nodes).Total();
        Assert.Equal([2.0, 3, 7], Enumerable.Range(0, 3).Select(replicate => total.ReplicateMean(replicate, 0, [1])));
        Assert.Equal(new(4, Math.Sqrt(14.0 / 2 / 3), 2), total.Estimate(0, [1], independent: false));
        Assert.Equal(new(4, Math.Sqrt((60 + 2 * 14.0) / 5 / 6), 5), total.Estimate(0, [1], independent: true));
    }

    [Fact]
    public void ShardsAndBlocksCoverEveryDrawOnceAndInOrder() =>
        Check.ForAll(Gen.Select(Gen.Long[9, 5000], Gen.Int[1, 9], Gen.Int[1, 7]), 100, sizes =>
        {
            var (draws, replicates, shards) = sizes;
            var layout = new SampleLayout(draws, replicates);
            var ranges = Enumerable.Range(0, shards).Select(index => new Shard(index, shards).Of(layout.Blocks)).ToList();
            var blocks = ranges.SelectMany(range => Enumerable.Range((int)range.First, (int)range.Count)).Select(k => layout.Block(k)).ToList();
            Assert.Equal(Enumerable.Range(0, (int)draws), blocks.SelectMany(block => Enumerable.Range((int)block.First, block.Count)));
            Assert.InRange(ranges.Max(range => range.Count) - ranges.Min(range => range.Count), 0, 1);
            Assert.All(
                blocks.GroupBy(block => block.Replicate),
                group => Assert.InRange(group.Sum(block => block.Count) - draws / replicates, 0, 1)
            );
        });
}
