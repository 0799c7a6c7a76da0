using System.Numerics;

namespace RateHpc;

/// <summary>The direction numbers of Joe and Kuo (2008), expanded from the embedded table as far as runs need them.</summary>
internal static class SobolDirections
{
    public const int Dimensions = 21201;

    /// <summary>Direction numbers per dimension, which allows 2³² points in a replicate.</summary>
    public const int Bits = 32;

    private static readonly Lock Gate = new();
    private static uint[] s_table = [];

    /// <summary>At least this many dimensions, <see cref="Bits"/> numbers each, as binary fractions aligned to the top bit.</summary>
    public static uint[] Table(int dimensions)
    {
        lock (Gate)
        {
            if (s_table.Length < dimensions * Bits)
                s_table = Expand(Math.Min(Dimensions, 2 * dimensions));
            return s_table;
        }
    }

    private static uint[] Expand(int dimensions)
    {
        using var reader = new BinaryReader(typeof(SobolDirections).Assembly.GetManifestResourceStream("joe-kuo-21201.bin")!);
        uint[] table = new uint[dimensions * Bits];
        for (int k = 0; k < Bits; k++)
            table[k] = 1u << (31 - k);
        for (int dimension = 1; dimension < dimensions; dimension++)
        {
            Span<uint> v = table.AsSpan(dimension * Bits, Bits);
            uint polynomial = reader.ReadUInt32();
            int degree = BitOperations.Log2(polynomial);
            for (int k = 0; k < degree; k++)
                v[k] = reader.ReadUInt32() << (31 - k);
            for (int k = degree; k < Bits; k++)
            {
                v[k] = v[k - degree] >> degree;
                for (int lag = 1; lag <= degree; lag++)
                    v[k] ^= v[k - lag] * (polynomial >> (degree - lag) & 1);
            }
        }
        return table;
    }
}
