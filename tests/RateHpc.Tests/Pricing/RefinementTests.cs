namespace RateHpc.Tests;

/// <summary>The choice of steps and paths, from pilots made up for each case. With a tolerance of 10 the bias may be 4.</summary>
public class RefinementTests
{
    private static readonly SimulationOptions Euler = new() { Scheme = Scheme.Euler, Sampler = Sampler.Pseudo, Tolerance = 10 };

    [Theory]
    [InlineData(-3, 1, 1, 10, false)]
    [InlineData(2.9, 1, 1, 9.8, true)]
    [InlineData(1, 0, 0.5, 3.414213562373095, false)]
    public void AProbeBoundsTheBiasByTheChangeAndTwoErrors(double change, double error, double order, double bound, bool isNoise)
    {
        var probe = BiasProbe.Of(new(change, error, 99), order);
        Check.Near(bound, probe.Bound, 1e-14);
        Assert.Equal(isNoise, probe.IsNoise);
    }

    /// <summary>Changes of 18 ± 1 and 3 ± ½ are at least 16 and at most 4, and the second is taken as a quarter of 20 at least.</summary>
    [Theory]
    [InlineData(18, 3, 2, 5 / 0.75)]
    [InlineData(-18, -7, 1, 16)]
    [InlineData(26, 7, 1.584962500721156, 12)]
    [InlineData(18, -3, 1, 8)]
    [InlineData(180, 3, 1, 8)]
    [InlineData(1, 0, 1, 2)]
    public void AnOrderIsTrustedAsFarAsTwoHalvingsShowIt(double first, double second, double order, double bound)
    {
        var probe = BiasProbe.Of(new(first, 1, 99), new(second, 0.5, 99), order: 1);
        Check.AllNear([order, bound], [probe.Order, probe.Bound], 1e-13);
    }

    [Theory]
    [InlineData(36.1, 2, "run 511")]
    [InlineData(36.1, 1, "try 200 on 2048")]
    [InlineData(401, 2, "try 201 on 2048")]
    public void ASeenOrderSavesThePilotOnTheFinalSteps(double bound, double order, string next) =>
        Assert.Equal(next, Next("cir-feller", Euler with { Scheme = Scheme.Qe }, [Reading(bound, order: order)]));

    [Theory]
    [InlineData(Scheme.Euler, 4, "run 100")]
    [InlineData(Scheme.Euler, 4.1, "try 150 on 2048")]
    [InlineData(Scheme.Euler, 12.2, "try 336 on 2048")]
    [InlineData(Scheme.Euler, 400, "try 800 on 2048")]
    [InlineData(Scheme.Taylor2, 37, "try 335 on 2048")]
    [InlineData(Scheme.Richardson, 109, "try 332 on 2048")]
    public void StepsGrowATenthMoreThanTheOrderSaysWithinLimits(Scheme scheme, double bound, string next) =>
        Assert.Equal(next, Next("cir", Euler with { Scheme = scheme }, [Reading(0.1), Reading(bound), Reading(1)]));

    /// <summary>A path may take 2¹⁷ steps, a pilot 2³¹, and Sobol has 21,201 dimensions. The bound is 3.005 times its target.</summary>
    [Theory]
    [InlineData(Sampler.Pseudo, 100, 1 << 16, 2048, "try 200 on 2048")]
    [InlineData(Sampler.Pseudo, 100, 110_000, 2048, "run 100")]
    [InlineData(Sampler.Pseudo, 100, 1 << 10, 1 << 20, "try 200 on 1048576")]
    [InlineData(Sampler.Pseudo, 100, 1 << 10, 1 << 21, "run 301")]
    [InlineData(Sampler.Sobol, 8192, 100, 2048, "try 21197 on 2048")]
    public void StepsStayWithinTheWorkAllowed(Sampler sampler, int steps, double work, long paths, string next) =>
        Assert.Equal(next, Next("cir", Euler with { Sampler = sampler }, [Reading(12.02)], steps, work, paths));

    [Fact]
    public void AnOrderOfAHalfSquaresTheStepsThatAreSure() =>
        Assert.Equal("run 904", Next("cir-feller", Euler, [Reading(12.02, order: 0.5)], work: 1 << 10, paths: 1 << 21));

    /// <summary>
    /// An error of 20 needs (3.5·20/10)² = 49 pilots' paths, so twice the steps cost 49 pilots more, against 32 for a larger pilot.
    /// </summary>
    [Theory]
    [InlineData(8.02, 20, 100, "try 100 on 8192")]
    [InlineData(8.02, 16, 100, "run 201")]
    [InlineData(4.2, 20, 100, "run 125")]
    [InlineData(8.02, 1, 100_000, "try 100 on 8192")]
    [InlineData(8.02, 20, 300_000, "run 100")]
    public void NoiseIsMetByALargerPilotOrMoreStepsWhicheverIsCheaper(double bound, double error, double work, string next) =>
        Assert.Equal(next, Next("cir", Euler, [Reading(bound, error: error, isNoise: true)], work: work));

    [Fact]
    public void AHedgedPilotShrinksAsItsStepsGrow() =>
        Assert.Equal("try 800 on 8192", Next("ckls", Euler with { Scheme = Scheme.Split }, [Reading(4000)], paths: 1 << 16));

    [Fact]
    public void APilotDoesNotGrowPastTheMostPaths() =>
        Assert.Equal("run 201", Next("cir", Euler with { MaxPaths = 2000 }, [Reading(8.02, error: 20, isNoise: true)]));

    /// <summary>
    /// Sixteen times the pilot's paths have a quarter of its error, and 32 times the Sobol points a sixteenth. A path may take 2¹⁴ steps.
    /// </summary>
    [Theory]
    [InlineData(Sampler.Pseudo, 16, 3.99, false, 100, "run 100")]
    [InlineData(Sampler.Pseudo, 16, 12.2, false, 100, "try 336 on 2048")]
    [InlineData(Sampler.Pseudo, 16, 12.2, false, 1 << 13, "try 200 on 2048")]
    [InlineData(Sampler.Sobol, 32, 3.05, false, 100, "try 336 on 2048")]
    [InlineData(Sampler.Pseudo, 16, 16.02, true, 100, "try 100 on 8192")]
    [InlineData(Sampler.Pseudo, 4, 160.02, true, 100, "run 2001")]
    public void WithoutAToleranceTheTargetIsTheErrorOfTheRun(
        Sampler sampler,
        int pilots,
        double bound,
        bool isNoise,
        double work,
        string next
    )
    {
        var options = new SimulationOptions { Scheme = Scheme.Euler, Sampler = sampler, Paths = 2048 * pilots };
        Assert.Equal(next, Next("cir", options, [Reading(bound, error: 16, isNoise: isNoise)], work: work));
    }

    /// <summary>Nodes a quarter of a year apart need 16 steps in the year before they are drawn closer.</summary>
    [Theory]
    [InlineData(1, 5, 16, null, "try 16 on 2048 at 0.125")]
    [InlineData(1, 5, 15, null, "try 30 on 2048 at 0.25")]
    [InlineData(2.6, 5, 16, null, "try 32 on 2048 at 0.25")]
    [InlineData(1, 5, 16, 0.25, "try 32 on 2048 at 0.25")]
    [InlineData(6.1, 1.9, 100, null, "try 320 on 2048 at 0.25")]
    [InlineData(1, 2.9, 100, null, "run 100 at 0.25")]
    public void NodesAreDrawnCloserOnceTheStepsAreShort(double inTime, double inMaturity, int steps, double? maturityStep, string next) =>
        Assert.Equal(
            next,
            Next("hjm-gaussian", Euler with { MaturityStep = maturityStep }, [Reading(0), Reading(inTime, inMaturity)], steps)
        );

    [Fact]
    public void OnlyTheBiasOfTheTimeStepFallsWithMoreSteps()
    {
        var recipe = Job("cir-feller", Euler).First with { Steps = 10 };
        var outcome = new Pilot(recipe, 2048, 7, [Reading(6, 0.5, order: 0.5) with { InBonds = 0.25 }]).Settle(recipe with { Steps = 90 });
        Check.AllNear([6.0 / 3 + 0.5 + 0.25, 63], [outcome.Bias[0], outcome.WorkPerPath], 1e-14);
    }

    [Fact]
    public void TheShortfallIsOfNineTenthsOfWhatTheBiasLeaves() =>
        Check.Near(3, Budget(Euler, bias: [0, 4]).Shortfall([18, 16.2]), 1e-15);

    /// <summary>
    /// Antithetic pairs, and for Sobol 32 replicates. The work of a path is 2¹⁰, so the default buys 2¹⁸ paths and the limit 2²⁸.
    /// </summary>
    [Theory]
    [InlineData(Sampler.Pseudo, 3.01, null, 0, 9968, false)]
    [InlineData(Sampler.Pseudo, 0.5, null, 0, 1250, false)]
    [InlineData(Sampler.Pseudo, 0.5, null, 5001, 5002, false)]
    [InlineData(Sampler.Pseudo, 3.01, 5001L, 0, 5000, true)]
    [InlineData(Sampler.Pseudo, 517, null, 0, 1 << 28, true)]
    [InlineData(Sampler.Pseudo, 519, null, 0, 1 << 18, true)]
    [InlineData(Sampler.Pseudo, 0.5, null, 1e9, 1 << 18, true)]
    [InlineData(Sampler.Sobol, 4.9, null, 0, 8192, false)]
    [InlineData(Sampler.Sobol, 5.1, null, 0, 16_384, false)]
    [InlineData(Sampler.Sobol, 1.3e8, null, 0, 65_536, false)]
    [InlineData(Sampler.Sobol, 1.5e8, null, 0, 1 << 18, true)]
    [InlineData(Sampler.Sobol, 1e9, 30_000L, 0, 16_384, true)]
    public void PathsGrowATenthMoreThanTheShortfallNeeds(
        Sampler sampler,
        double shortfall,
        long? maxPaths,
        double forTail,
        long paths,
        bool isLast
    ) =>
        Assert.Equal(
            (paths, isLast),
            Budget(Euler with { Sampler = sampler, MaxPaths = maxPaths }, [0], forTail).After(1000, shortfall, least: 1250)
        );

    [Fact]
    public void TheMostPathsMustHoldTwoPointsOfEveryReplicate() =>
        Check.Refused(() => Budget(Euler with { Sampler = Sampler.Sobol, MaxPaths = 127 }, [0]), "max-paths must be between 128");

    private static PricingJob Job(string model, SimulationOptions options) => new(Zoo.Models[model], [Instrument.ZeroBond(1)], options);

    private static PathBudget Budget(SimulationOptions options, double[] bias, double pathsForTail = 0) =>
        new(new(Job("cir", options).First, bias, [], 2048, WorkPerPath: 1 << 10), 10, options.MaxPaths, pathsForTail);

    private static PilotReading Reading(double inTime, double inMaturity = 0, double error = 1, bool isNoise = false, double order = 1) =>
        new(new(1, error, 99), new(inTime, isNoise, order), new(inMaturity, false), InBonds: 0);

    private static string Next(
        string model,
        SimulationOptions options,
        PilotReading[] readings,
        int steps = 100,
        double work = 100,
        long paths = 2048
    )
    {
        var job = Job(model, options);
        var (recipe, pilotPaths) = new RefinementRule(job, new(job.First with { Steps = steps }, paths, work, readings)).Next();
        string nodes = recipe.Scheme.HasMaturityGrid ? FormattableString.Invariant($" at {recipe.Method.MaturityStep}") : "";
        return pilotPaths is null ? $"run {recipe.Steps}{nodes}" : $"try {recipe.Steps} on {pilotPaths}{nodes}";
    }
}
