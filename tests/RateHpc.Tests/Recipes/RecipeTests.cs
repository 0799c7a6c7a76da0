using static RateHpc.VarianceReduction;

namespace RateHpc.Tests;

/// <summary>The manual's tables of schemes and of what auto chooses, and each refusal.</summary>
public class RecipeTests
{
    private static readonly Instrument Bond = Instrument.ZeroBond(3);
    private static readonly Instrument Caplet = Instrument.Caplet(1, 2, 0.03);
    private static readonly Model Cir = Zoo.Models["cir"];
    private static readonly Model Feller = Zoo.Models["cir-feller"];
    private static readonly Model Vasicek = Zoo.Models["vasicek"];
    private static readonly Model Lines = Zoo.Models["hjm-proportional"];
    private static readonly Model BondForm = Zoo.Models["bond-sqrt"];

    /// <summary>Each scheme as name/factors/order, with ! if it is unsound at these parameters.</summary>
    [Theory]
    [InlineData("vasicek", "exact/2/ euler/1/1 milstein/1/1 taylor2/1/2 richardson/1/3 direct/0/")]
    [InlineData("cir", "exact/0/2 qe/1/1 split/1/1 euler/1/1 milstein/1/1 taylor2/1/2 richardson/1/3 direct/0/")]
    [InlineData("cir-feller", "exact/0/2 qe/1/1 split/1/1 euler/1/0.5 milstein/1/0.5 taylor2/1/2! richardson/1/3! direct/0/")]
    [InlineData("ckls", "split/1/2 euler/1/1 milstein/1/1 taylor2/1/2 richardson/1/3")]
    [InlineData("black-karasinski", "exact/1/2 euler/1/1 milstein/1/1 taylor2/1/2 richardson/1/3")]
    [InlineData("hull-white", "exact/2/ direct/0/")]
    [InlineData("g2", "exact/3/ direct/0/")]
    [InlineData("hjm-proportional", "euler/2/1 richardson/2/2")]
    [InlineData("fong-vasicek", "euler/2/1 richardson/2/2 direct/1/1")]
    [InlineData("bond-stochastic", "euler/3/1 richardson/3/2 direct/1/1")]
    public void SchemesAndTheirOrders(string name, string schemes) => Assert.Equal(schemes, Listed(Zoo.Models[name]));

    [Theory]
    [InlineData(0.3, 0.04, "split/1/0.5 euler/1/0.5 milstein/1/0.5! taylor2/1/0.5! richardson/1/0.5!")]
    [InlineData(0.5, 0.04, "split/1/1 euler/1/1 milstein/1/1 taylor2/1/2 richardson/1/3")]
    [InlineData(0.5, 0.009, "split/1/1 euler/1/0.5 milstein/1/0.5 taylor2/1/0.5! richardson/1/0.5!")]
    [InlineData(0.8, -0.01, "split/1/1 euler/1/0.5 milstein/1/0.5 taylor2/1/0.5! richardson/1/0.5!")]
    [InlineData(0, -0.01, "exact/2/ split/2/ euler/1/1 milstein/1/1 taylor2/1/2 richardson/1/3 direct/0/")]
    public void CklsLosesItsOrderWhereItReachesZero(double gamma, double theta, string schemes) =>
        Assert.Equal(schemes, Listed(new Ckls(0.03, 0.5, theta, 0.1, gamma)));

    /// <summary>With σ = 0.1 and κ = 0.5, CIR has 200θ degrees of freedom, and is clear of its floor from 8 of them and r₀ = σ² on.</summary>
    [Theory]
    [InlineData(0.03, 0.041, Scheme.Richardson, Scheme.Richardson)]
    [InlineData(0.03, 0.039, Scheme.Qe, Scheme.Split)]
    [InlineData(0.009, 0.041, Scheme.Qe, Scheme.Richardson)]
    [InlineData(0.0042, 0.041, Scheme.Qe, Scheme.Richardson)]
    [InlineData(0.0039, 0.041, Scheme.Qe, Scheme.Split)]
    [InlineData(0.03, -0.01, Scheme.Split, Scheme.Split)]
    public void NearTheFloorASaferSchemeIsChosen(double r0, double theta, Scheme cir, Scheme ckls)
    {
        Assert.Equal(cir, new Cir(r0, 0.5, theta, 0.1).BestScheme(forPrices: true));
        Assert.Equal(theta < 0 ? Scheme.Split : Scheme.Exact, new Cir(r0, 0.5, theta, 0.1).BestScheme(forPrices: false));
        Assert.Equal(ckls, new Ckls(r0, 0.5, theta, 0.1, 0.5).BestScheme(forPrices: true));
        Assert.Equal(Scheme.Split, new Ckls(r0, 0.5, theta, 0.1, 0.5).BestScheme(forPrices: false));
    }

    [Fact]
    public void WhatAutoChoosesForAPrice()
    {
        static void Is(string expected, Model model, SimulationOptions options, params Instrument[] instruments) =>
            Assert.Equal(expected, Described(PricingRecipe.For(model, instruments, options)));
        var tight = new SimulationOptions { Tolerance = 1e-5 };
        Is("split sobol bridge antithetic 65536/32", new Ckls(0.06, 0.59, 0.069, 1.29, 1.5), new(), Bond);
        Is("direct sobol antithetic 65536/32", Vasicek, new(), Bond);
        Is("direct sobol antithetic 65536/32", Zoo.Models["hjm-gaussian"], new() { Sampler = Sampler.Sobol }, Bond, Caplet);
        Is("split sobol bridge antithetic,hedge 65536/32", Zoo.Models["ckls"], new() { Tolerance = 1e-5 }, Bond, Caplet);
        Is("richardson sobol bridge antithetic 65536/32", Zoo.Models["ckls"], new(), Caplet);
        Is("richardson sobol bridge antithetic 65536/32", Cir, new(), Instrument.Cap(1, 30, 12, 0.03));
        Is("direct sobol antithetic 65536/32", Cir, new() { Tolerance = 1e-5 }, Instrument.Cap(1, 30, 12, 0.03));
        Is("richardson sobol bridge antithetic 65536/32", Zoo.Models["ckls"], tight, [.. Enumerable.Repeat(Caplet, 17)]);
        Is("split sobol bridge hedge 65536/32", Cir, new() { Variance = Hedge }, Caplet);
        // A flag that asks for a method of the paths gets paths.
        Is("exact sobol bridge antithetic 65536/32", Vasicek, new() { ForwardMeasure = false }, Caplet);
        Is("exact sobol bridge none 65536/32", Vasicek, new() { Variance = None }, Caplet);
        Is("exact sobol antithetic 65536/32", Vasicek, new() { Bridge = false }, Caplet);
        Is("exact pseudo antithetic,control 65536/1", Vasicek, new() { Sampler = Sampler.Pseudo }, Caplet);
        Is("richardson sobol bridge antithetic 65536/32", Zoo.Models["hjm-gaussian"], new() { ForwardMeasure = true }, Caplet);
        Is("richardson sobol bridge antithetic 65536/32", Zoo.Models["hjm-gaussian"], new() { MaturityStep = 0.5 }, Caplet);
        Is("euler sobol bridge antithetic 65536/32", Zoo.Models["bond-gaussian"], new() { VolatilityAtStart = false }, Caplet);
        Is("exact sobol bridge antithetic 65536/32", Vasicek, new() { Steps = 3 }, Bond);
        Is("richardson sobol bridge antithetic,measure-change 65536/32", Cir, new() { Bridge = true }, Bond);
        Is("richardson sobol bridge antithetic 65536/32", Cir, new() { Bridge = true }, Bond, Caplet);
        Is("qe sobol bridge antithetic 65536/32", Feller, new() { Bridge = true }, Bond);
        Is("direct sobol antithetic 65536/32", Feller, new(), Bond);
        Is("richardson sobol bridge antithetic 65536/32", Lines, new(), Caplet);

        // A bias that the user has fixed gets plain paths.
        Is("richardson pseudo none 65536/1", Cir, new() { Steps = 4 }, Bond);
        Is("taylor2 pseudo none 65536/1", Cir, new() { Steps = 5 }, Bond);
        Is("milstein pseudo none 65536/1", Cir, new() { Scheme = Scheme.Milstein }, Caplet);
        Is("euler sobol bridge antithetic 65536/32", Cir, new() { Scheme = Scheme.Euler, Tolerance = 1e-4 }, Caplet);
        Is("taylor2 sobol bridge antithetic 65536/32", Cir, new() { Scheme = Scheme.Taylor2 }, Caplet);
        Is("richardson sobol bridge none 65536/4", Cir, new() { Steps = 4, Replicates = 4 }, Bond);
        Is("exact pseudo none 65536/1", Cir, new() { Scheme = Scheme.Exact }, Bond);
        Is("euler pseudo none 65536/1", Lines, new() { Steps = 4, Quadrature = Quadrature.Simpson }, Bond);
        Is("euler pseudo none 65536/1", BondForm, new() { Steps = 4, VolatilityAtStart = true }, Bond);
        Is("richardson pseudo none 65536/1", BondForm, new() { Steps = 4, VolatilityAtStart = false }, Bond);

        // Pairs need an even number of paths, and enough of them.
        Is("direct sobol antithetic 64/32", Vasicek, new() { Paths = 64 }, Bond);
        Is("direct sobol none 65/32", Vasicek, new() { Paths = 65 }, Bond);
        Is("direct sobol none 62/32", Vasicek, new() { Paths = 62 }, Bond);
        Is("direct sobol none 6/6", Vasicek, new() { Paths = 6 }, Bond);

        // Bonds are controls for options on independent paths.
        Is("richardson pseudo antithetic,control 65536/1", Lines, new() { Sampler = Sampler.Pseudo }, Caplet);
        Is("richardson pseudo antithetic 65536/1", Lines, new() { Sampler = Sampler.Pseudo }, Caplet, Bond);
        Is("richardson pseudo antithetic 65536/1", Cir, new() { Sampler = Sampler.Pseudo }, Caplet);
        Is("euler coin antithetic,control 65536/1", Lines, new() { Sampler = Sampler.Coin }, Caplet);

        // The scheme gives way to the measure change.
        Is("richardson sobol bridge measure-change 65536/32", Vasicek, new() { Variance = MeasureChange }, Bond);
        Is("euler sobol bridge measure-change 65536/32", Feller, new() { Variance = MeasureChange }, Bond);
    }

    [Fact]
    public void WhatAutoChoosesForPathsAndForecasts()
    {
        static string Paths(Model model, SimulationOptions options) => Described(ScenarioRecipe.For(model, options, 12));
        static string Forecast(bool byLaw, SimulationOptions options, int steps = 5) =>
            Described(ScenarioRecipe.ForForecast(Cir, byLaw, options, steps));
        Assert.Equal("exact pseudo none 10000/1", Paths(Cir, new()));
        Assert.Equal("qe sobol bridge none 10000/32", Paths(Cir, new() { Sampler = Sampler.Sobol }));
        Assert.Equal("qe pseudo32 none 10000/1", Paths(Cir, new() { Sampler = Sampler.Pseudo32 }));
        Assert.Equal("qe pseudo bridge none 10000/1", Paths(Cir, new() { Bridge = true }));
        Assert.Equal("qe pseudo antithetic 10000/1", Paths(Cir, new() { Variance = Antithetic }));
        Assert.Equal("euler coin none 10000/1", Paths(Cir, new() { Sampler = Sampler.Coin }));
        Assert.Equal("euler pseudo none 10000/1", Paths(Lines, new()));
        Assert.Equal("euler sobol bridge none 2048/16", Forecast(false, new()));
        Assert.Equal("qe sobol bridge none 2048/16", Forecast(true, new()));
        Assert.Equal("euler sobol bridge none 2048/64", Forecast(false, new() { Replicates = 64 }));
        Assert.Equal("exact pseudo none 2048/1", Forecast(false, new() { Scheme = Scheme.Exact }));
        Assert.Equal("euler sobol bridge none 2048/16", Forecast(false, new(), steps: 21_201));
        Assert.Equal("euler pseudo none 2048/1", Forecast(false, new(), steps: 21_202));
    }

    [Fact]
    public void OnlyThePapersOwnHjmSchemeGoesWithoutTheAnchor()
    {
        static Discretisation Method(Model model, SimulationOptions options) => PricingRecipe.For(model, [Caplet], options).Method;
        var paper = new SimulationOptions { Quadrature = Quadrature.Trapezoid, Steps = 4 };
        Assert.False(Method(Lines, paper).Anchor);
        Assert.True(Method(Lines, paper with { Anchor = true }).Anchor);
        Assert.True(Method(Lines, paper with { Steps = null }).Anchor);
        Assert.True(Method(Lines, paper with { Quadrature = Quadrature.Auto, Scheme = Scheme.Euler }).Anchor);
        Assert.True(Method(Lines, paper with { Scheme = Scheme.Richardson }).Anchor);
        Assert.True(Method(Zoo.Models["hjm-gaussian"], paper).Anchor);
        var unnamed = Method(Lines, new());
        Assert.Equal((Quadrature.Simpson, false, false), (unnamed.Quadrature, unnamed.ForwardMeasure, unnamed.VolatilityAtStart));
    }

    /// <summary>A step a year or two per 1/κ, four at least, doubled for Richardson; and one for each gap between times.</summary>
    [Fact]
    public void TheFirstStepsAreStable()
    {
        static int Steps(Model model, Instrument instrument, Scheme scheme, int? given = null) =>
            new PricingJob(model, [instrument], new() { Scheme = scheme, Steps = given }).First.Steps;
        Assert.Equal(4, Steps(Cir, Instrument.ZeroBond(1), Scheme.Euler));
        Assert.Equal(11, Steps(Cir, Instrument.ZeroBond(10.2), Scheme.Euler));
        Assert.Equal(22, Steps(Cir, Instrument.ZeroBond(10.2), Scheme.Richardson));
        Assert.Equal(60, Steps(new Cir(0.03, -3, 0.01, 0.05), Instrument.ZeroBond(10), Scheme.Euler));
        Assert.Equal(18, Steps(Zoo.Models["hjm-gaussian"], Instrument.ZeroBond(10), Scheme.Euler));
        Assert.Equal(1, Steps(Vasicek, Instrument.ZeroBond(10), Scheme.Exact));
        Assert.Equal(7, Steps(Cir, Instrument.Cap(0, 2, 4, 0.03), Scheme.Euler, given: 2));

        // Above γ = 1 the speed gains 8σ²x^(2γ − 2), at twenty times the typical rate: 0.5 + 8·4·0.6 = 19.7.
        Assert.Equal(79, Steps(new Ckls(0.03, 0.5, 0.03, 2, 1.5), Instrument.ZeroBond(2), Scheme.Euler));
    }

    [Fact]
    public void SobolGivesWayWhenItsDimensionsRunOutUnlessItWasAskedFor()
    {
        static string With(SimulationOptions options, int steps)
        {
            var job = new PricingJob(Feller, [Bond], options with { Scheme = Scheme.Qe });
            return Described(job.WithSteps(job.First, steps));
        }
        Assert.Equal("qe sobol bridge antithetic 65536/32", With(new(), 21_201));
        Assert.Equal("qe pseudo antithetic 65536/1", With(new(), 21_202));
        Assert.Equal("qe pseudo bridge antithetic 65536/1", With(new() { Bridge = true }, 21_202));
        Assert.Equal("qe sobol bridge antithetic 65536/32", With(new() { Sampler = Sampler.Sobol }, 21_202));
    }

    [Fact]
    public void EachContradictionIsRefusedWithItsRemedy()
    {
        static void No(Model model, SimulationOptions options, string words) =>
            Check.Refused(() => Pricer.Price(model, Bond, options), words);
        No(Lines, new() { Scheme = Scheme.Qe }, "Use euler or richardson");
        No(Cir, new() { Scheme = Scheme.Exact, Bridge = true }, "Use qe");
        No(Cir, new() { Scheme = Scheme.Exact, Variance = Antithetic }, "Use qe");
        No(Cir, new() { Sampler = Sampler.Pseudo32, Scheme = Scheme.Exact }, "pseudo32");
        No(Cir, new() { Sampler = Sampler.Coin, Bridge = true }, "Turn the bridge off");
        No(Cir, new() { Sampler = Sampler.Pseudo, Replicates = 4 }, "already independent");
        No(Vasicek, new() { Variance = Hedge }, "split scheme");
        No(Lines, new() { Variance = MeasureChange }, "one-factor short rates");
        No(Cir, new() { Scheme = Scheme.Qe, Variance = MeasureChange }, "the qe scheme cannot follow");
        No(Cir, new() { Quadrature = Quadrature.Simpson }, "Leave them out");
        No(Cir, new() { MaturityStep = 0.5 }, "Leave them out");
        No(Cir, new() { Anchor = true }, "Leave them out");
        No(BondForm, new() { ForwardMeasure = true }, "Leave them out");
        No(Lines, new() { VolatilityAtStart = false }, "bond-volatility form");
        No(Lines, new() { MaturityStep = 0.0009 }, "maturity-step");
        No(Cir, new() { MaxPaths = 1000 }, "Give a tolerance");
        No(Cir, new() { Tolerance = 0 }, "above zero");
        No(Cir, new() { Tolerance = double.PositiveInfinity }, "above zero");
        No(Cir, new() { Tolerance = 1e-3, Paths = 1000 }, "either the tolerance");
        No(Cir, new() { Tolerance = 1e-3, Steps = 4 }, "either the tolerance");
        No(Cir, new() { Tolerance = 1e-3, Sampler = Sampler.Coin }, "pseudo or sobol");
        No(Lines, new() { Tolerance = 1e-3, Anchor = false }, "Leave out anchor");
        No(Cir, new() { Tolerance = 1e-3, Replicates = 7 }, "8 replicates or more");
        No(Cir, new() { Paths = 64, Replicates = 33 }, "replicates");
        No(new Cir(0.03, 0.5, -0.01, 0.1), new() { Scheme = Scheme.Qe }, "Use split");
        Assert.False(Pricer.Price(Cir, Bond, new() { Tolerance = 1e-3, Replicates = 8 }).MissedTolerance);

        var job = new PricingJob(Cir, [Bond], new() { Tolerance = 1e-3 });
        Check.Refused(() => PricingRun.Of(job, new(0, 2), Zoo.Alone), "cannot be split");
        Check.Refused(() => _ = new Cir(-0.01, 0.5, 0.04, 0.1, shift: 0.005), "larger shift");
    }

    private static string Listed(Model model) =>
        string.Join(
            ' ',
            model.Schemes.Select(
                spec => FormattableString.Invariant($"{Names.Of(spec.Name)}/{spec.Factors}/{spec.Order}{(spec.IsSound ? "" : "!")}")
            )
        );

    private static string Described(Recipe recipe) =>
        $"{Names.Of(recipe.Scheme.Name)} {Names.Of(recipe.Sampler)}{(recipe.Bridge ? " bridge" : "")} {Names.Of(recipe.Variance)} {recipe.Paths}/{recipe.Replicates}";
}
