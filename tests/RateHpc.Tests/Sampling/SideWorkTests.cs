using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

public unsafe class SideWorkTests
{
    /// <summary>The second block follows one that was left half-way, with stages still waiting.</summary>
    [Theory]
    [InlineData(Sampler.Pseudo)]
    [InlineData(Sampler.Pseudo32)]
    [InlineData(Sampler.Sobol)]
    public void IncrementsDoNotDependOnHowManyStagesTheStepsTakeAlong(Sampler sampler) =>
        Check.ForAll(
            Gen.Select(Gen.Bool, Gen.Int[1, 3], Gen.Int[0, 4].Array[1, 13], Gen.Int[1, 256]),
            60,
            drawn =>
            {
                var (bridge, factors, loops, paths) = drawn;
                double[] times = [.. Enumerable.Range(0, loops.Length + 1).Select(k => Math.Pow(k, 1.5))];
                var source = new IncrementSource(sampler, bridge, new(2 * paths, Replicates: 2), factors, times);
                double[] alone = new Walk(source, factors, new int[loops.Length]).At<Lanes64>();
                Assert.InRange(alone.Distinct().Count(), 0.99 * factors * paths * loops.Length, factors * paths * loops.Length);
                Assert.Equal(alone, VectorWidth.Dispatch(VectorWidth.Fastest, new Walk(source, factors, loops)));
            }
        );

    /// <summary>Every block of 256 Sobol points has one in each end's 1/256, so 4,000 dimensions put about 1,000 in the tails.</summary>
    [Fact]
    public void TheTailsOfSobolNormalsAreThoseOfTheWholeInverse()
    {
        double[] normals = [.. SamplerTests.Draw(Sampler.Sobol, false, 256, 4000).SelectMany(row => row)];
        double[] uniforms = [.. SamplerTests.DrawUniforms(Sampler.Sobol, 256, 4000).SelectMany(row => row)];
        Assert.InRange(normals.Count(z => Math.Abs(z) > 3.3), 850, 1150);
        Assert.Equal(uniforms.Select(x => Scalar.InverseNormal((x + 1) / 2)), normals);
        Assert.InRange(VectorMath.TailDepth<Lanes64>(VectorMath.CentreEdge).Value, 6.24, 6.25 - 1e-9);
    }

    /// <summary>After each step's increments are made, so many loops take a stage each. Only then are the increments read.</summary>
    private sealed class Walk(IncrementSource source, int factors, int[] loops) : IAtWidth<double[]>
    {
        public double[] At<V>()
            where V : struct, ILanes<V>
        {
            using var arena = new Arena();
            var increments = source.Create<V>(arena, new(7));
            Steps<V>(increments, source.Layout.Block(0), loops[..(loops.Length / 2)]);
            return Steps<V>(increments, source.Layout.Block(1), loops);
        }

        private double[] Steps<V>(Increments increments, PathBlock block, int[] counts)
            where V : struct, ILanes<V>
        {
            List<double> seen = [];
            increments.Start(block);
            foreach (int count in counts)
            {
                var rows = increments.Next(factors);
                for (int loop = 0; loop < count; loop++)
                    increments.SideWork.Beside<V, PlainLoop<V>>(new(block.Lanes));
                for (int factor = 0; factor < factors; factor++)
                    seen.AddRange(rows[factor].First(block.Count));
            }
            return [.. seen];
        }
    }
}
