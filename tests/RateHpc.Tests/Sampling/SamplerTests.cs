using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

public unsafe class SamplerTests
{
    /// <summary>The known answers of the Random123 distribution.</summary>
    [Theory]
    [InlineData(new uint[] { 0, 0, 0, 0 }, 0UL, new uint[] { 0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8 })]
    [InlineData(
        new[] { uint.MaxValue, uint.MaxValue, uint.MaxValue, uint.MaxValue },
        ulong.MaxValue,
        new uint[] { 0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd }
    )]
    [InlineData(
        new uint[] { 0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344 },
        0x299f31d0a4093822UL,
        new uint[] { 0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1 }
    )]
    public void PhiloxGivesItsKnownAnswers(uint[] counter, ulong key, uint[] expected)
    {
        var words = Array.ConvertAll(counter, word => (Lanes64)BitConverter.UInt64BitsToDouble(word));
        Philox.Scramble(ref words[0], ref words[1], ref words[2], ref words[3], key);
        Assert.Equal(expected, words.Select(word => (uint)BitConverter.DoubleToUInt64Bits(word.Value)));
    }

    /// <summary>The output of the authors' C code from the state 1, 2, 3, 4.</summary>
    [Fact]
    public void XoshiroGivesItsKnownAnswers()
    {
        using var arena = new Arena();
        double* state = arena.Rows(4);
        for (int k = 0; k < 4; k++)
            ((long*)state)[k * Row.Stride] = k + 1;
        var generator = new Xoshiro<Lanes64>(state);
        foreach (
            ulong expected in new ulong[]
            {
                41943041,
                58720359,
                3588806011781223,
                3591011842654386,
                9228616714210784205,
                9973669472204895162,
            }
        )
            Assert.Equal(expected, BitConverter.DoubleToUInt64Bits(generator.Next().Value));
    }

    [Theory]
    [InlineData(Sampler.Pseudo, false)]
    [InlineData(Sampler.Pseudo, true)]
    [InlineData(Sampler.Pseudo32, false)]
    [InlineData(Sampler.Sobol, true)]
    public void NormalsHaveTheRightMomentsAndTails(Sampler sampler, bool bridge)
    {
        double[] z = [.. Draw(sampler, bridge, 1 << 16, 15).SelectMany(row => row)];
        foreach (var (power, mean, variance) in new[] { (1, 0, 1), (2, 1, 2), (3, 0, 15), (4, 3, 96) })
            Check.Near(mean, z.Average(x => Math.Pow(x, power)), Check.Sigmas * Math.Sqrt((double)variance / z.Length), $"moment {power}");
        foreach (double edge in new[] { -4, -3, -2, 2, 3, 4.0 })
        {
            double expected = z.Length * Normal.CDF(0, 1, -Math.Abs(edge));
            Check.Near(expected, z.Count(x => x / edge > 1), Check.Sigmas * Math.Sqrt(expected), $"tail {edge}");
        }
    }

    [Theory]
    [InlineData(Sampler.Pseudo)]
    [InlineData(Sampler.Pseudo32)]
    [InlineData(Sampler.Coin)]
    public void PathsStepsAndSeedsAreUncorrelated(Sampler sampler)
    {
        double[][] z = Draw(sampler, false, 1 << 16, 4),
            other = Draw(sampler, false, 1 << 16, 4, seed: 2);
        void Uncorrelated(IEnumerable<double> a, IEnumerable<double> b)
        {
            Check.Near(0, a.Zip(b, (x, y) => x * y).Average(), Check.Sigmas / 255);
            Check.Near(0, a.Zip(b, (x, y) => (x * x - 1) * (y * y - 1)).Average(), 2 * Check.Sigmas / 255);
        }
        foreach (int lag in new[] { 1, 2, 8, 256 })
            Uncorrelated(z[0], z[0].Skip(lag));
        foreach (int step in new[] { 1, 2, 3 })
            Uncorrelated(z[0], z[step]);
        Uncorrelated(z[0], other[0]);
    }

    [Fact]
    public void TheBridgeGivesIndependentIncrementsOnAnUnevenGrid()
    {
        double[][] z = Draw(Sampler.Pseudo, true, 1 << 15, 7);
        for (int i = 0; i < z.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                Check.Near(
                    i == j ? 1 : 0,
                    z[i].Zip(z[j], (a, b) => a * b).Average(),
                    Check.Sigmas * Math.Sqrt((i == j ? 2.0 : 1) / (1 << 15))
                );
        }
    }

    [Fact]
    public void SobolPutsOnePointInEachIntervalOfEveryCoordinate()
    {
        double[][] z = Draw(Sampler.Sobol, false, 512, SobolDirections.Dimensions);
        Assert.All(z, row => Assert.Equal(512, row.Select(x => (int)(512 * Scalar.NormalCdf(x))).Distinct().Count()));
        Assert.Equal(512, z[0].Zip(z[1], (x, y) => ((int)(16 * Scalar.NormalCdf(x)), (int)(32 * Scalar.NormalCdf(y)))).Distinct().Count());
    }

    [Fact]
    public void SobolUniformsAreThePointsBehindItsNormals()
    {
        double[][] normals = Draw(Sampler.Sobol, false, 600, 3);
        foreach (var (step, uniforms) in DrawUniforms(Sampler.Sobol, 600, 3).Index())
            Check.AllNear(normals[step].Select(z => 2 * Normal.CDF(0, 1, z) - 1), uniforms, 1e-12);
    }

    /// <summary>Each of the 64 cells of three steps' quartiles holds a binomial count.</summary>
    [Fact]
    public void PseudoUniformsFillTheCubeEvenly()
    {
        const int Paths = 1 << 16;
        double[][] x = DrawUniforms(Sampler.Pseudo, Paths, 3);
        var cells = Enumerable.Range(0, Paths).CountBy(path => x.Aggregate(0, (cell, row) => 4 * cell + (int)Math.Floor(2 * row[path] + 2)));
        Assert.Equal(Enumerable.Range(0, 64), cells.Select(cell => cell.Key).Order());
        Assert.All(cells, cell => Check.Near(Paths / 64.0, cell.Value, Check.Sigmas * Math.Sqrt(Paths / 64.0)));
    }

    [Theory]
    [InlineData(Sampler.Pseudo)]
    [InlineData(Sampler.Sobol)]
    public void SeedZeroIsOrdinaryAndAPathDependsOnItsIndexAlone(Sampler sampler)
    {
        Assert.Equal(Draw(sampler, false, 300, 3, seed: 0)[2], Draw(sampler, false, 1000, 3, seed: 0)[2][..300]);
        Assert.Empty(Draw(sampler, false, 300, 3, seed: 0)[2].Intersect(Draw(sampler, false, 300, 3)[2]));
    }

    /// <summary>The law is a Poisson mixture of central ones. Chance exceeds a distance of 2.5/√n once in 130,000 times.</summary>
    [Theory]
    [InlineData(0.1, 0.01)]
    [InlineData(0.1, 2)]
    [InlineData(0.5, 0.01)]
    [InlineData(0.5, 2)]
    [InlineData(0.9, 0.01)]
    [InlineData(0.9, 2)]
    [InlineData(1.5, 3)]
    [InlineData(40, 30)]
    public void ExactCirStepsFollowTheNoncentralChiSquareLaw(double degrees, double noncentrality)
    {
        // With kappa 1 and sigma 2, r(1) is (1 − 1/e) times the chi-square variable.
        double scale = 1 - Math.Exp(-1);
        var scenarios = Scenarios.Of(
            new Cir(noncentrality * scale * Math.E, 1, degrees, 2),
            new()
            {
                Scheme = Scheme.Exact,
                Steps = 1,
                Paths = 50_000,
            },
            1,
            1,
            []
        );
        double Cdf(double r) =>
            Enumerable
                .Range(0, 70)
                .Sum(k =>
                    Poisson.PMF(noncentrality / 2, k)
                    * MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(degrees / 2 + k, r / scale / 2)
                );
        double[] sorted = [.. scenarios.Rates(scenarios.Paths, Zoo.Alone)[1].Order()];
        foreach (int rank in Enumerable.Range(12, 38).Select(k => 1000 * k))
            Check.Near(rank / 50_000.0, Cdf(sorted[rank]), 2.5 / Math.Sqrt(50_000));
    }

    /// <summary>
    /// From a rate of zero the draw is the gamma variate alone, so a wrong bound in its rejection step shows in the Laplace transform
    /// (1 + 2s)^(−d/2). The same formula at 2s gives the standard error.
    /// </summary>
    [Theory]
    [InlineData(0.8)]
    [InlineData(3)]
    [InlineData(6)]
    public void CentralDrawsHaveTheLaplaceTransformOfTheirLaw(double degrees)
    {
        const int Paths = 1 << 21;
        var scenarios = Scenarios.Of(new Cir(0, 1, degrees, 2), new() { Scheme = Scheme.Exact, Steps = 1, Paths = Paths }, 1, 1, []);
        double[] rates = scenarios.Rates(scenarios.Paths, Zoo.Alone)[1];
        double scale = 1 - Math.Exp(-1);
        double Transform(double s) => Math.Pow(1 + 2 * s, -degrees / 2);
        foreach (double s in new[] { 0.05, 0.5, 4 })
        {
            double error = Math.Sqrt((Transform(2 * s) - Transform(s) * Transform(s)) / Paths);
            Check.Near(Transform(s), rates.Average(rate => Math.Exp(-s * rate / scale)), Check.Sigmas * error);
        }
    }

    [Fact]
    public void TheChiSquareLawIsRightFarFromItsMean()
    {
        Check.Near(0, new ChiSquareLaw(1, 1e5).At(1e4).Below, 1e-15);
        Check.Near(1, new ChiSquareLaw(2, 1000).At(5000).Below, 1e-12);
    }

    internal static double[][] Draw(Sampler sampler, bool bridge, int paths, int steps, ulong seed = 1) =>
        VectorWidth.Dispatch(
            VectorWidth.Fastest,
            new Drawer(
                new(sampler, bridge, new(paths, 1), 1, [.. Enumerable.Range(0, steps + 1).Select(k => Math.Pow(k, 1.5))]),
                steps,
                seed
            )
        );

    internal static double[][] DrawUniforms(Sampler sampler, int paths, int steps) =>
        VectorWidth.Dispatch(VectorWidth.Fastest, new Drawer(IncrementSource.Uniform(sampler, new(paths, 1), new double[steps + 1]), steps, 1));

    private sealed class Drawer(IncrementSource source, int steps, ulong seed) : IAtWidth<double[][]>
    {
        public double[][] At<V>()
            where V : struct, ILanes<V>
        {
            using var arena = new Arena();
            var increments = source.Create<V>(arena, new(seed));
            double[][] rows = [.. Enumerable.Range(0, steps).Select(_ => new double[source.Layout.Draws])];
            for (int index = 0; index < source.Layout.Blocks; index++)
            {
                var block = source.Layout.Block(index);
                increments.Start(block);
                foreach (double[] row in rows)
                    new Span<double>(increments.Next(), block.Count).CopyTo(row.AsSpan((int)block.First));
            }
            return rows;
        }
    }
}
