using System.Numerics;

namespace RateHpc;

/// <summary>
/// Sobol points. Each replicate has its own random linear scramble and digital shift (Matoušek, 1998).
/// Point n is the XOR of the directions at the set bits of n, so a block starts anywhere at no cost and no point is skipped.
/// </summary>
internal sealed unsafe class SobolPoints<V>
    where V : struct, ILanes<V>
{
    private const int FirstDoubling = 8;
    private readonly StreamKey _key;
    private readonly int _dimensions;
    private readonly int _bits;
    private readonly uint[] _directions;
    private readonly double* _random;
    private readonly ulong* _scrambled;
    private PathBlock _block = new(-1, 0, 0, 0);

    public SobolPoints(Arena arena, StreamKey key, int dimensions, long pointsPerReplicate)
    {
        _key = key;
        _dimensions = dimensions;
        _bits = Math.Max(4, BitOperations.Log2(BitOperations.RoundUpToPowerOf2((ulong)pointsPerReplicate)));
        _directions = SobolDirections.Table(_dimensions);
        _random = arena.Rows(1);
        _scrambled = (ulong*)arena.Doubles((long)_dimensions * (_bits + 1));
    }

    public void Start(PathBlock block)
    {
        if (block.Replicate != _block.Replicate)
            Scramble(block.Replicate);
        _block = block;
    }

    /// <summary>One coordinate of the block's points, as 64-bit fractions. Each direction doubles the points already made.</summary>
    [MethodImpl(Kernel)]
    public void Coordinates(int dimension, double* row)
    {
        ulong* v = _scrambled + (long)dimension * (_bits + 1),
            words = (ulong*)row;
        ulong first = v[_bits];
        for (ulong rest = (ulong)_block.Offset; rest != 0; rest &= rest - 1)
            first ^= v[BitOperations.TrailingZeroCount(rest)];
        words[0] = first;
        words[1] = first ^ v[0];
        words[2] = first ^ v[1];
        words[3] = first ^ v[0] ^ v[1];
        words[4] = words[0] ^ v[2];
        words[5] = words[1] ^ v[2];
        words[6] = words[2] ^ v[2];
        words[7] = words[3] ^ v[2];
        for (int made = FirstDoubling, bit = 3, lanes = _block.Lanes; made < lanes; made *= 2, bit++)
        {
            V direction = V.Bits(v[bit]);
            for (nint i = 0; i < made; i += V.Count)
                V.Store(V.Xor(V.Load(row + i), direction), row + made + i);
        }
    }

    /// <summary>Multiplies each dimension's directions by a random lower-triangular bit matrix, and draws its shift.</summary>
    [MethodImpl(Kernel)]
    private void Scramble(int replicate)
    {
        ulong* columns = (ulong*)_random,
            shifts = columns + SobolDirections.Bits;
        for (int dimension = 0; dimension < _dimensions; dimension++)
        {
            for (int k = 0; k < _bits; k++)
                columns[k] = (ulong)replicate << 32 | (uint)(dimension * SobolDirections.Bits + k);
            for (int k = 0; k < _bits; k += V.Count)
            {
                _key.Words(V.Load(_random + k), StreamUse.Scramble, 0, out V column, out V shift);
                V.Store(column, _random + k);
                V.Store(shift, (double*)shifts + k);
            }
            ulong* v = _scrambled + (long)dimension * (_bits + 1);
            v[_bits] = shifts[0];
            for (int k = 0; k < _bits; k++)
            {
                columns[k] = (columns[k] | 1UL << 63) >> k;
                ulong scrambled = 0;
                for (uint rest = _directions[dimension * SobolDirections.Bits + k]; rest != 0; rest &= rest - 1)
                    scrambled ^= columns[31 - BitOperations.TrailingZeroCount(rest)];
                v[k] = scrambled;
            }
        }
    }
}
