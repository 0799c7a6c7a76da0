using System.Diagnostics;

namespace RateHpc;

/// <summary>
/// Reads and merges the running moments of groups of quantities. A state is one array: the count, then for each group its
/// means and the lower triangle of its centred cross-products.
/// </summary>
internal sealed class Moments
{
    private readonly int[] _offsets;

    public Moments(int[] sizes)
    {
        Sizes = sizes;
        _offsets = new int[sizes.Length];
        Length = 1;
        for (int group = 0; group < sizes.Length; group++)
        {
            _offsets[group] = Length;
            Length += sizes[group] * (sizes[group] + 3) / 2;
        }
    }

    public int[] Sizes { get; }

    public int Length { get; }

    /// <summary>So many groups of one quantity each.</summary>
    public static Moments OfSingles(int count) => new([.. Enumerable.Repeat(1, count)]);

    public double Mean(double[] state, int group, int i) => state[_offsets[group] + i];

    public double CrossProduct(double[] state, int group, int i, int j) =>
        i < j ? CrossProduct(state, group, j, i) : state[_offsets[group] + Sizes[group] + i * (i + 1) / 2 + j];

    /// <summary>Sets a group from its rows, which it centres in place. False if a value is not finite.</summary>
    [MethodImpl(Kernel)]
    public bool Measure<V>(double[] state, int group, PathRows rows, int count)
        where V : struct, ILanes<V>
    {
        Debug.Assert(rows.Count == Sizes[group], "A group has a row for each of its quantities.");
        int lanes = Row.Padded(count);
        int means = _offsets[group];
        int next = means + rows.Count;
        state[0] = count;
        for (int i = 0; i < rows.Count; i++)
        {
            state[means + i] = rows[i].Centre<V>(count);
            if (!double.IsFinite(state[means + i]))
                return false;
            for (int j = 0; j <= i; j++)
                state[next++] = rows[i].Dot<V>(rows[j], lanes);
            if (!double.IsFinite(state[next - 1]))
                return false;
        }
        return true;
    }

    /// <summary>Adds the second state to the first, by the pairwise update of Chan, Golub and LeVeque.</summary>
    [MethodImpl(Kernel)]
    public double[] Merge(double[] into, double[] other)
    {
        double share = other[0] / (into[0] + other[0]),
            weight = into[0] * share;
        for (int group = 0; group < Sizes.Length; group++)
        {
            int size = Sizes[group],
                means = _offsets[group],
                next = means + size;
            for (int i = means; i < means + size; i++)
            {
                for (int j = means; j <= i; j++, next++)
                    into[next] += other[next] + weight * (other[i] - into[i]) * (other[j] - into[j]);
            }
            for (int i = means; i < means + size; i++)
                into[i] += share * (other[i] - into[i]);
        }
        into[0] += other[0];
        return into;
    }
}
