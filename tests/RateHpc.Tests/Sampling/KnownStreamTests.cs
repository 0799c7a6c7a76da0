using System.Numerics;
using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

/// <summary>A path's increments against a plain implementation of the documented streams, one number at a time.</summary>
public class KnownStreamTests
{
    private const ulong Seed = 0x1234_5678_9abc_def0;
    private const int Path = 261;

    [Fact]
    public void NormalsAreBoxMullerPairsOfThePathsOwnStream()
    {
        ulong[] words = [.. Xoshiro(Path).Take(8)];
        double[] expected = [.. words.Chunk(2).SelectMany(pair => BoxMuller(pair[0], pair[1]))];
        Check.AllNear(expected, SamplerTests.Draw(Sampler.Pseudo, false, 300, 8, Seed).Select(row => row[Path]), 1e-14);
    }

    /// <summary>Rounding the uniform moves the squared radius by 1e-7, and each other rounding a normal by 6e-8 of the radius.</summary>
    [Fact]
    public void SingleNormalsAreBoxMullerPairsOfEachHalfOfTheWords()
    {
        ulong[] words = [.. Xoshiro(Path).Take(2000)];
        var halves = words.Chunk(2).SelectMany(pair => (int[])[0, 32], (pair, shift) => ((uint)(pair[0] >> shift), (uint)(pair[1] >> shift)));
        double[][] actual = [.. SamplerTests.Draw(Sampler.Pseudo32, false, 300, 4000, Seed).Select(row => row[Path]).Chunk(2)];
        foreach (var ((first, second), normals) in halves.Zip(actual))
        {
            double radius = Math.Sqrt(-2 * Math.Log((first + 0.5) / (1L << 32)));
            var (sin, cos) = Math.SinCos(Math.PI / 2 * ((second & 0x7fffff | 1) / (double)(1 << 22) - 1));
            double signed = second >> 31 == 0 ? radius : -radius;
            Check.AllNear([signed * sin, signed * cos], normals, 4e-7 * radius + 1e-7 / radius);
        }
    }

    /// <summary>The low half is the least uniform, 2⁻³³. The high one rounds to 1, whose radius must be zero and not NaN.</summary>
    [Fact]
    public unsafe void SingleNormalsEndAtTheDocumentedRadius()
    {
        using var arena = new Arena();
        double* rows = arena.Rows(4);
        *(ulong*)rows = 0xffffffff_00000000;
        *(ulong*)(rows + Row.Stride) = 0x00400000_00400000;
        new SingleBoxMuller<Lanes64>.Square(rows).At(0);
        new SingleBoxMuller<Lanes64>.Turn(rows).At(0);
        Check.Near(Math.Sqrt(66 * Math.Log(2)), rows[Row.Stride], 2e-6);
        Assert.Equal(0, rows[3 * Row.Stride]);
    }

    [Fact]
    public void CoinsAreTheBitsOfTheStreamFromTheTop()
    {
        var expected = Xoshiro(Path).Take(3).SelectMany(word => Enumerable.Range(0, 64).Select(bit => word << bit >> 63 == 1 ? -1.0 : 1));
        Assert.Equal(expected, SamplerTests.Draw(Sampler.Coin, false, 300, 192, Seed).Select(row => row[Path]));
    }

    /// <summary>Joe and Kuo's first three dimensions have these direction integers. Each is scrambled by a random lower triangle.</summary>
    [Fact]
    public void SobolPointsAreScrambledAndShifted()
    {
        int[][] integers = [[1, 1, 1, 1, 1, 1, 1, 1, 1], [1, 3, 5, 15, 17, 51, 85, 255, 257], [1, 3, 3, 9, 29, 23, 71, 197, 209]];
        double[][] z = SamplerTests.Draw(Sampler.Sobol, false, 300, 3, Seed);
        foreach (var (dimension, m) in integers.Index())
        {
            int plain = Enumerable.Range(0, 9).Aggregate(0, (sum, k) => sum ^ (Path >> k & 1) * (m[k] << 8 - k));
            ulong word = Philox(32 * dimension, use: 2, part: 0)[1];
            for (int k = 0; k < 9; k++)
                word ^= (ulong)(plain >> 8 - k & 1) * ((Philox(32 * dimension + k, use: 2, part: 0)[0] | 1UL << 63) >> k);
            Check.Near(Normal.InvCDF(0, 1, Uniform(word)), z[dimension][Path], 1e-12);
        }
    }

    /// <summary>The times are k^1.5. The first number sets the end, the second the middle, and the others the two halves in turn.</summary>
    [Fact]
    public void TheBridgeSpendsTheFirstDimensionsOnTheLongestSpans()
    {
        double[] z = [.. SamplerTests.Draw(Sampler.Sobol, false, 300, 4, Seed).Select(row => row[Path])];
        double[] t = [.. Enumerable.Range(0, 5).Select(k => Math.Pow(k, 1.5))];
        double[] w = [0, 0, 0, 0, Math.Sqrt(t[4]) * z[0]];
        foreach (var (from, at, to, normal) in new[] { (0, 2, 4, z[1]), (0, 1, 2, z[2]), (2, 3, 4, z[3]) })
        {
            double share = (t[at] - t[from]) / (t[to] - t[from]);
            w[at] = w[from] + share * (w[to] - w[from]) + Math.Sqrt(share * (t[to] - t[at])) * normal;
        }
        Check.AllNear(
            Enumerable.Range(0, 4).Select(k => (w[k + 1] - w[k]) / Math.Sqrt(t[k + 1] - t[k])),
            SamplerTests.Draw(Sampler.Sobol, true, 300, 4, Seed).Select(row => row[Path]),
            1e-14
        );
    }

    private static double Uniform(ulong word) => ((word >> 12) + 0.5) / (1L << 52);

    private static double[] BoxMuller(ulong first, ulong second)
    {
        double radius = Math.Sqrt(-2 * Math.Log(Uniform(first))) * (second % 2 == 0 ? 1 : -1);
        var (sin, cos) = Math.SinCos(Math.PI / 4 * ((second >> 12) / (double)(1L << 51) - 1));
        return (second & 2) == 0 ? [radius * sin, radius * cos] : [radius * cos, radius * sin];
    }

    private static ulong[] Philox(int index, uint use, uint part)
    {
        uint[] c = [(uint)index, 0, 0, use << 16 | part];
        uint[] key = [unchecked((uint)Seed), (uint)(Seed >> 32)];
        for (int round = 0; round < 10; round++)
        {
            ulong left = 0xD2511F53UL * c[0];
            ulong right = 0xCD9E8D57UL * c[2];
            c = [(uint)(right >> 32) ^ c[1] ^ key[0], (uint)right, (uint)(left >> 32) ^ c[3] ^ key[1], (uint)left];
            key = [key[0] + 0x9E3779B9, key[1] + 0xBB67AE85];
        }
        return [(ulong)c[0] << 32 | c[1], (ulong)c[2] << 32 | c[3]];
    }

    private static IEnumerable<ulong> Xoshiro(int path)
    {
        ulong[] s = [.. Philox(path, use: 0, part: 0), .. Philox(path, use: 0, part: 1)];
        while (true)
        {
            yield return BitOperations.RotateLeft(s[0] + s[3], 23) + s[0];
            s = [s[0] ^ s[3] ^ s[1], s[1] ^ s[2] ^ s[0], s[2] ^ s[0] ^ s[1] << 17, BitOperations.RotateLeft(s[3] ^ s[1], 45)];
        }
    }
}
