namespace RateHpc;

/// <summary>Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011): a keyed bijection of four 32-bit words.</summary>
internal static class Philox
{
    /// <summary>Each word sits in the low half of its lane; the high halves are ignored and left undefined.</summary>
    [MethodImpl(Inline)]
    public static void Scramble<V>(ref V a, ref V b, ref V c, ref V d, ulong key)
        where V : struct, ILanes<V>
    {
        V key0 = V.Bits(key),
            key1 = V.Bits(key >> 32);
        for (int round = 0; round < 10; round++)
        {
            V left = V.MultiplyHalves(a, V.Bits(0xD2511F53)),
                right = V.MultiplyHalves(c, V.Bits(0xCD9E8D57));
            a = V.Xor(V.ShiftRight(right, 32), b, key0);
            c = V.Xor(V.ShiftRight(left, 32), d, key1);
            b = right;
            d = left;
            key0 = V.AddBits(key0, V.Bits(0x9E3779B9));
            key1 = V.AddBits(key1, V.Bits(0xBB67AE85));
        }
    }
}
