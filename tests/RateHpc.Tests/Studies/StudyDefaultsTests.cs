using static RateHpc.VarianceReduction;

namespace RateHpc.Tests;

/// <summary>What the studies run when they are told no more than the model and the instrument.</summary>
public class StudyDefaultsTests
{
    private static readonly Instrument Bond = Instrument.ZeroBond(1);

    [Theory]
    [InlineData("cir", Scheme.Euler, Sampler.Sobol, Antithetic | MeasureChange, 1 << 18)]
    [InlineData("cir", Scheme.Exact, Sampler.Pseudo, None, 1 << 18)]
    [InlineData("hjm-gaussian", Scheme.Euler, Sampler.Sobol, Antithetic, 1 << 14)]
    [InlineData("bond-sqrt", Scheme.Euler, Sampler.Sobol, Antithetic, 1 << 14)]
    public void TheBiasIsMeasuredWithLittleNoise(string model, Scheme scheme, Sampler sampler, VarianceReduction variance, long paths)
    {
        var recipe = Assert.Single(Bias.Rows(Zoo.Models[model], Bond, new(), [scheme], [2])).Recipe;
        Assert.Equal((sampler, variance, paths), (recipe.Sampler, recipe.Variance, recipe.Paths));
    }

    [Fact]
    public void RichardsonIsMeasuredOnEvenStepsAlone()
    {
        var rows = Bias.Rows(
            Zoo.Models["cir"],
            Bond,
            new() { Paths = 64 },
            [Scheme.Richardson, Scheme.Euler],
            [1, 2, 3, 4]
        );
        Assert.Equal([2, 4, 1, 2, 3, 4], rows.Select(row => row.Recipe.Steps));
    }

    [Theory]
    [InlineData("cir", Scheme.Taylor2, true)]
    [InlineData("cir-feller", Scheme.Euler, true)]
    [InlineData("hull-white", Scheme.Exact, false)]
    public void EverySoundVarianceReductionIsTried(string model, Scheme scheme, bool steered)
    {
        var rows = VarianceStudy.Of(VarianceStudy.Jobs(Zoo.Models[model], Bond, new() { Paths = 256 }), Zoo.Alone);
        VarianceReduction[] plain = [None, Antithetic, Control, Antithetic | Control];
        VarianceReduction[] expected = steered
            ? [.. plain, MeasureChange, Antithetic | MeasureChange, None, Antithetic | MeasureChange, Control, MeasureChange]
            : [.. plain, None, Antithetic, Control];
        Assert.Equal(expected, rows.Select(row => row.Recipe.Variance));
        Assert.All(rows, row => Assert.Equal((scheme, 32), (row.Recipe.Scheme.Name, row.Recipe.Steps)));
        Assert.Equal(steered ? 4 : 3, rows.Count(row => row.Recipe.Sampler == Sampler.Sobol));
    }

    [Fact]
    public void AnErrorNeedsTwoRuns()
    {
        static RmseRow[] Rows(int runs) => RmseStudy.Of(Zoo.Models["cir"], new(), 0.01, [2], [8], runs, Zoo.Alone);
        Assert.Equal(["pseudo", "sobol", "sobol-bridge"], Rows(2).Select(row => row.Sampler));
        Check.Refused(() => Rows(1), "runs");
    }

    /// <summary>Started in a point at its mean, Vasicek's upper bound is z·σ√((1 − e^(−2κt))/2κ) above it.</summary>
    [Fact]
    public void ARateSettlesOnlyIfItHasAStationaryLaw()
    {
        const double Z = 1.959963984540054, Gap = 1e-4;
        var model = new Vasicek(0.03, 0.5, 0.03, 0.01);
        Check.Relative(-Math.Log(1 - Math.Pow(1 - Gap / (0.01 * Z), 2)), Settling.Time(model, 0.975, Gap), 1e-9);
        Assert.Equal(0, Settling.Time(model, 0.975, gap: 0.02));
        Assert.Null(Settling.Time(new Vasicek(0.03, 0, 0.03, 0.01), 0.975, Gap));
        Check.Refused(() => DistributionStudy.LawOf(new Vasicek(0.03, 0.5, 0.03, 0), 1), "no known law");
    }

    /// <summary>Without noise the rate is 4% when its slow reversion to 3% starts, and within 1 bp after ln(100)/κ more.</summary>
    [Fact]
    public void ASlowLastIntervalSetsTheSettlingTime()
    {
        var model = OneFactor.Piecewise(0.04, until: [2], c1: [0.2, 0.0003], c2: [-5, -0.01]);
        Check.Relative(2 + Math.Log(100) / 0.01, Settling.Time(model, 0.975, 1e-4), 1e-9);
    }

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(2, true, false)]
    [InlineData(19, true, false)]
    [InlineData(20, true, true)]
    public void BandsOfFewPathsLeaveOutWhatTheyCannotEstimate(int paths, bool hasDeviation, bool hasQuantileError)
    {
        var band = Bands.Of(Scenarios.Of(Zoo.Models["vasicek"], new() { Paths = paths, Steps = 1 }, 1, 1, []), Zoo.Alone)[1];
        Assert.Equal((hasDeviation, hasQuantileError), (band.Deviation is not null, band.Quantiles[1].Error is not null));
    }

    /// <summary>Two steps of five years would turn Euler's discount factor negative.</summary>
    [Fact]
    public void ABiasStudyOfALongBondRunsOnItsOwnSteps()
    {
        var model = new Cir(0.06, 0.4, 0.1, 0.1);
        var rows = Bias.Rows(model, Instrument.ZeroBond(10), new() { Paths = 4096 }, [Scheme.Euler], [64]);
        // Each step loses about (rh)²/2 of the price of 0.413, at a rate near 9%.
        Check.Relative(-0.413 * 64 * Math.Pow(0.09 * 10 / 64, 2) / 2, Assert.Single(rows).Error.Mean, 0.2);
    }

    [Fact]
    public void AVarianceStudyHasTheMethodsOfItsScheme()
    {
        static IEnumerable<Recipe> Recipes(Model model, Scheme scheme) =>
            VarianceStudy.Jobs(model, Instrument.ZeroBond(5), new() { Scheme = scheme, Paths = 1024 }).Select(job => job.First);
        var elastic = new Ckls(0.06, 0.59, 0.069, 1.29, 1.5);
        Assert.Contains(Recipes(elastic, Scheme.Auto), recipe => recipe is { Scheme.Name: Scheme.Split, Variance: VarianceReduction.Hedge });
        Assert.Equal(4, Recipes(Zoo.Models["hull-white"], Scheme.Direct).Count());
    }
}
