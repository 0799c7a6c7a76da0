namespace RateHpc;

/// <summary>The moments of 2^Level consecutive blocks of a replicate, from block Index·2^Level on.</summary>
internal sealed record TallyNode(int Replicate, int Level, long Index, double[] State);

/// <summary>
/// Moments merged up a binary tree over the block numbers. The tree fixes the order of every addition, so threads and shards can
/// deliver their blocks in any order and the bits come out the same. Only nodes that wait for a sibling are kept.
/// </summary>
internal sealed class MomentTree(Moments moments)
{
    private readonly Dictionary<long, TallyNode> _waiting = [];

    public IEnumerable<TallyNode> Nodes => _waiting.Values;

    public static MomentTree Of(Moments moments, IEnumerable<TallyNode> nodes)
    {
        var tree = new MomentTree(moments);
        foreach (var node in nodes)
            tree.Add(node);
        return tree;
    }

    /// <summary>It leaves the nodes as they are.</summary>
    public static SampleMoments TotalOf(Moments moments, TallyNode[] nodes) =>
        Of(moments, Array.ConvertAll(nodes, node => node with { State = [.. node.State] })).Total();

    public void Add(TallyNode node)
    {
        // The low 13 bits hold any replicate within Limits.Replicates, and the next 7 any level.
        static long Key(TallyNode node, long index) => index << 20 | (long)node.Level << 13 | (uint)node.Replicate;
        while (_waiting.Remove(Key(node, node.Index ^ 1), out var sibling))
        {
            var (left, right) = node.Index < sibling.Index ? (node, sibling) : (sibling, node);
            node = new(node.Replicate, node.Level + 1, node.Index / 2, moments.Merge(left.State, right.State));
        }
        _waiting.Add(Key(node, node.Index), node);
    }

    public SampleMoments Total()
    {
        var nodes = new List<TallyNode>(Nodes);
        nodes.Sort((a, b) => a.Replicate != b.Replicate ? a.Replicate - b.Replicate : (a.Index << a.Level).CompareTo(b.Index << b.Level));
        var replicates = new List<double[]>();
        for (int i = 0; i < nodes.Count; i++)
        {
            if (i == 0 || nodes[i].Replicate != nodes[i - 1].Replicate)
                replicates.Add([.. nodes[i].State]);
            else
                moments.Merge(replicates[^1], nodes[i].State);
        }
        return new(moments, replicates);
    }
}
