namespace RateHpc.Tests;

/// <summary>The operations that some widths do in one instruction and others in several.</summary>
public unsafe class LaneTests
{
    private static readonly double[] Awkward =
        [1, 0.75, 3, 1e-307, 1e300, double.Epsilon, 0, -0.0, -double.Epsilon, -2, double.NegativeInfinity, double.PositiveInfinity, double.NaN];

    public static TheoryData<int> Widths => [.. VectorWidth.Available];

    [Theory]
    [MemberData(nameof(Widths))]
    public void EveryWidthAgreesWithPlainArithmetic(int bits) => VectorWidth.Dispatch(bits, new Checker());

    private sealed class Checker : IAtWidth<bool>
    {
        public bool At<V>()
            where V : struct, ILanes<V>
        {
            foreach (double x in Awkward)
            {
                Assert.Equal(x > 0 ? 3 * x : double.NaN, Last(V.TimesPositive(3, x)));
                Assert.Equal(Math.FusedMultiplyAdd(-0.1, x, 0.3), Last(V.Fnma(0.1, x, 0.3)));
                Assert.Equal(x < 1, V.AnyLess(x, 1));
                if (double.IsNormal(x) && x > 0)
                    Assert.Equal(Math.ILogB(x), Last(V.Exponent(x)));
            }

            // Halfway between two floats a whole number goes to the even one, also above 2³¹.
            foreach (uint half in (uint[])[0, 1, 0x01000001, 0x01000003, 0x7fffffff, 0x80000080, 0x80000081, 0x80000180, uint.MaxValue])
            {
                V.Widen(V.SinglesOfHalves(V.Bits((ulong)half << 32 | 7)), out V low, out V high);
                Assert.Equal((7.0, (double)(float)(double)half), (Last(low), Last(high)));
            }
            return true;
        }

        private static double Last<V>(V vector)
            where V : struct, ILanes<V>
        {
            double* lanes = stackalloc double[8];
            V.Store(vector, lanes);
            return lanes[V.Count - 1];
        }
    }
}
