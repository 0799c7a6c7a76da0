namespace RateHpc.Tests;

/// <summary>Over 1,000 seeds a true 95% has a standard error of 0.7%, so 92% to 98% is more than four of them either way.</summary>
[Trait("Category", "Statistics")]
public class CoverageTests(ITestOutputHelper output)
{
    private const VarianceReduction Mirror = VarianceReduction.Antithetic,
        Control = VarianceReduction.Control,
        Steer = VarianceReduction.MeasureChange;
    private static readonly Instrument Bond = Instrument.ZeroBond(2),
        Option = Instrument.BondOption(OptionType.Call, 1, 3, 0.93);

    public static MatrixTheoryData<Sampler, VarianceReduction, bool> ShortRateCases =>
        new(
            [Sampler.Pseudo, Sampler.Pseudo32, Sampler.Sobol],
            [0, Mirror, Control, Steer, Mirror | Control, Mirror | Steer, Mirror | Control | Steer],
            [false, true]
        );

    public static MatrixTheoryData<string, Sampler, VarianceReduction> OtherCases =>
        new(["cir-feller", "hull-white", "g2", "hjm-gaussian", "bond-gaussian"], [Sampler.Pseudo, Sampler.Sobol], [0, Mirror, Control]);

    public static MatrixTheoryData<string, bool> ToleranceCases => new(["cir", "cir-feller", "hull-white", "hjm-gaussian"], [false, true]);

    [Theory]
    [MemberData(nameof(ShortRateCases))]
    public void CirIntervalsCover(Sampler sampler, VarianceReduction variance, bool option) =>
        Covers(
            Zoo.Models["cir"],
            option ? Option : Bond,
            new()
            {
                Scheme = Scheme.Richardson,
                Steps = option ? 16 : 64,
                Sampler = sampler,
                Variance = variance,
            }
        );

    [Theory]
    [MemberData(nameof(OtherCases))]
    public void OtherModelsIntervalsCover(string name, Sampler sampler, VarianceReduction variance) =>
        Covers(
            Zoo.Models[name],
            Option,
            new()
            {
                Steps = name switch
                {
                    "cir-feller" => 32,
                    "hjm-gaussian" or "bond-gaussian" => 8,
                    _ => 1,
                },
                Sampler = sampler,
                Variance = variance,
            }
        );

    [Theory]
    [InlineData("cir-feller", Scheme.Exact, Sampler.Pseudo, 32)]
    [InlineData("cir-feller", Scheme.Qe, Sampler.Sobol, 64)]
    [InlineData("cir", Scheme.Euler, Sampler.Coin, 512)]
    public void BondIntervalsCover(string name, Scheme scheme, Sampler sampler, int steps) =>
        Covers(
            Zoo.Models[name],
            Bond,
            new()
            {
                Scheme = scheme,
                Steps = steps,
                Sampler = sampler,
                Variance = VarianceReduction.None,
            }
        );

    /// <summary>These options have no closed form here, so the truth is the reference price. Sobol's narrower bar needs shorter steps.</summary>
    [Theory]
    [InlineData(true, Sampler.Pseudo, Control, 24)]
    [InlineData(true, Sampler.Sobol, Mirror, 48)]
    [InlineData(false, Sampler.Pseudo, Control, 8)]
    [InlineData(false, Sampler.Sobol, Mirror, 8)]
    public void IntervalsCoverUnderRandomVolatility(bool fongVasicek, Sampler sampler, VarianceReduction variance, int steps)
    {
        var model = fongVasicek ? new FongVasicek(0.1, 0.01, 1.5, 0.1, 1, 0.01, 0.1, 0.5) : KrivkoTretyakovTests.Proportional;
        var instrument = fongVasicek ? Instrument.BondOption(OptionType.Call, 3, 6, 0.745603) : Instrument.Caplet(1, 6, 0.065);
        double truth = fongVasicek ? 0.00777743742 : 0.021832518;
        var options = new SimulationOptions
        {
            Sampler = sampler,
            Variance = variance,
            Steps = steps,
            Paths = 1024,
        };
        Assert.InRange(Share(model, instrument, options, price => price.Lower <= truth && truth <= price.Upper), 0.92, 0.98);
    }

    [Theory]
    [MemberData(nameof(ToleranceCases))]
    public void AToleranceHolds(string name, bool option)
    {
        double tolerance =
            name == "cir-feller" ? 1e-4
            : option || name == "hjm-gaussian" ? 2e-5
            : 2e-6;
        Assert.InRange(
            Share(Zoo.Models[name], option ? Option : Bond, new() { Tolerance = tolerance }, price =>
                !price.MissedTolerance && Math.Abs(price.Price - price.Exact.Value) <= tolerance
            ),
            0.93,
            1
        );
    }

    [Fact]
    public void AToleranceHoldsForCrudeEuler() =>
        Assert.InRange(
            Share(
                Zoo.Models["cir"],
                Bond,
                new()
                {
                    Tolerance = 4e-4,
                    Scheme = Scheme.Euler,
                    Sampler = Sampler.Pseudo,
                    Variance = VarianceReduction.None,
                },
                price => Math.Abs(price.Price - price.Exact.Value) <= 4e-4
            ),
            0.93,
            1
        );

    private void Covers(Model model, Instrument instrument, SimulationOptions options) =>
        Assert.InRange(
            Share(model, instrument, options with { Paths = 2048 }, price => price.Lower <= price.Exact && price.Exact <= price.Upper),
            0.92,
            0.98
        );

    private double Share(Model model, Instrument instrument, SimulationOptions options, Func<PriceEstimate, bool> holds)
    {
        double share =
            ParallelEnumerable
                .Range(0, 1000)
                .Count(seed => holds(Pricer.Price(model, instrument, options with { Seed = (ulong)seed, Threads = 1 }))) / 1000.0;
        output.WriteLine($"share {share}");
        return share;
    }
}
