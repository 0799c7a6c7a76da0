using static RateHpc.VarianceReduction;

namespace RateHpc.Tests;

public class OneFactorTests
{
    /// <summary>Its values come from tools/references/piecewise.py. In the second interval it does not revert.</summary>
    private static readonly OneFactor Gaussian =
        OneFactor.Piecewise(0.03, until: [1, 3], c1: [0.02, 0.01, 0.04], c2: [-0.5, 0.1, -0.8], k1: [0.01, 0.03, 0.02]);

    private static readonly Instrument Call = Instrument.BondOption(OptionType.Call, expiry: 2, maturity: 5, strike: 0.85);
    private static readonly Instrument Swaption = Instrument.Swaption(SwaptionType.Payer, expiry: 2, maturity: 7, frequency: 1, strike: 0.04);

    private static readonly Dictionary<string, (Model Named, Model General)> Twins = new()
    {
        ["vasicek"] = (new Vasicek(0.03, 0.5, 0.04, 0.012), new OneFactor(0.03, c1: 0.02, c2: -0.5, k1: 0.012)),
        ["cir"] = (new Cir(0.03, 0.5, 0.04, 0.06), new OneFactor(0.03, c1: 0.02, c2: -0.5, k2: 0.0036, gamma: 0.5)),
        ["cir-shifted"] = (new Cir(-0.01, 0.3, 0.04, 0.05, shift: 0.04), new OneFactor(-0.01, 0.012, -0.3, 0, 1e-4, 0.0025, gamma: 0.5)),
        ["cir-feller"] = (new Cir(0.03, 0.2, 0.04, 0.3), new OneFactor(0.03, c1: 0.008, c2: -0.2, k2: 0.09, gamma: 0.5)),
        ["cir-absorbed"] = (new Cir(0.03, 0.2, -0.01, 0.1), new OneFactor(0.03, c1: -0.002, c2: -0.2, k2: 0.01, gamma: 0.5)),
        ["ckls"] = (new Ckls(0.03, 0.5, 0.04, 0.2, 0.8), new OneFactor(0.03, c1: 0.02, c2: -0.5, k2: Math.Pow(0.2, 1.25), gamma: 0.8)),
        ["ckls-steep"] = (new Ckls(0.06, 0.6, 0.07, 0.729, 1.5), new OneFactor(0.06, c1: 0.042, c2: -0.6, k2: 0.81, gamma: 1.5)),
        ["black-karasinski"] = (
            new BlackKarasinski(0.01, 0.3, 0.05, 0.4),
            new OneFactor(0.01, c2: 0.3 * Math.Log(0.05) + 0.08, c3: -0.3, k2: 0.4)
        ),
    };

    public static TheoryData<string> Names => [.. Twins.Keys];

    public static MatrixTheoryData<string, Scheme> OnTheSamePaths =>
        new(["vasicek", "cir", "cir-shifted", "ckls", "ckls-steep"], [Scheme.Euler, Scheme.Milstein, Scheme.Taylor2, Scheme.Richardson]);

    /// <summary>What is left is the error of the solved bond prices, whose grids differ.</summary>
    [Theory]
    [MemberData(nameof(OnTheSamePaths))]
    [InlineData("cir-feller", Scheme.Euler)]
    [InlineData("cir-absorbed", Scheme.Euler)]
    [InlineData("cir-absorbed", Scheme.Split)]
    [InlineData("ckls", Scheme.Split)]
    public void ANamedModelsCoefficientsGiveItsPaths(string name, Scheme scheme)
    {
        var (named, general) = Twins[name];
        foreach (var variance in scheme == Scheme.Split ? [None] : new[] { None, MeasureChange })
        {
            var options = new SimulationOptions { Scheme = scheme, Steps = 40, Paths = 512, Variance = variance };
            double Price(Model model, Instrument instrument) => Pricer.Price(model, instrument, options).Price;
            Check.Near(Price(named, Instrument.ZeroBond(3)), Price(general, Instrument.ZeroBond(3)), 1e-10);
            if (variance == None)
                Check.Near(Price(named, Swaption), Price(general, Swaption), 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Category", "Statistics")]
    public void ANamedModelsCoefficientsGiveItsPricesToATolerance(string name)
    {
        const double Tolerance = 3e-5;
        var (named, general) = Twins[name];
        Instrument[] instruments = [Instrument.ZeroBond(5), Swaption];
        var theirs = Pricer.PriceAll(named, instruments, new() { Tolerance = Tolerance / 3, Seed = 2 });
        foreach (var (ours, other) in Pricer.PriceAll(general, instruments, new() { Tolerance = Tolerance }).Zip(theirs))
        {
            Assert.False(ours.MissedTolerance);
            Check.Near(other.Exact ?? other.Price, ours.Price, other.Exact is null ? Tolerance * 4 / 3 : Tolerance);
        }
    }

    [Theory]
    [InlineData("vasicek")]
    [InlineData("cir-shifted")]
    [InlineData("black-karasinski")]
    public void ANamedModelsCoefficientsGiveItsFormulas(string name)
    {
        static double[] Known(Model model) =>
        [
            model.Formulas.Value(Swaption.Product) ?? 0,
            model.InitialCurve?.Discount(9) ?? 0,
            model.Formulas.LawAt(2).Quantile(0.9),
            model.Formulas.LawAt(double.PositiveInfinity).Quantile(0.2),
        ];
        Check.AllNear(Known(Twins[name].Named), Known(Twins[name].General), 1e-13);
    }

    [Fact]
    public void PiecewiseGaussianFormulasMatchQuadrature()
    {
        var formulas = Gaussian.Formulas;
        Check.AllNear([0.9781528543353248, 0.9298332657933116, 0.8318202629232567], new[] { 0.7, 2, 4 }.Select(Gaussian.InitialCurve.Discount), 1e-13);
        Check.Near(0.021617557029272594, formulas.Value(Call.Product), 1e-13);
        Check.AllNear([0.05610557359859966, 0.025795437551731564], [formulas.LawAt(4).Mean, formulas.LawAt(4).Deviation], 1e-13);
        Check.Near(0.008072488961533847, formulas.DeflatedVariance(2, 3), 1e-13);
        Check.Near(0.02 / Math.Sqrt(1.6), formulas.LawAt(double.PositiveInfinity).Deviation, 1e-15);
    }

    /// <summary>
    /// Equal steps would miss both changes, which leaves an error that does not fall. The intervals are so nearly 1:2:1 that twice the
    /// steps halve every one, as a fitted order assumes.
    /// </summary>
    [Theory]
    [InlineData(Scheme.Euler, 1)]
    [InlineData(Scheme.Taylor2, 2)]
    [InlineData(Scheme.Split, 2)]
    [InlineData(Scheme.Richardson, 3)]
    [Trait("Category", "Statistics")]
    public void PiecewiseCoefficientsKeepTheOrders(Scheme scheme, int order) =>
        Check.Near(order, Bias.Rows(Gaussian, Instrument.ZeroBond(4.02), new() { Paths = 1 << 17 }, [scheme], [8, 16, 32])[0].Order, 0.25);

    /// <summary>Each method keeps the price of an option that straddles a change, and cuts the variance.</summary>
    [Theory]
    [InlineData("one-factor", Scheme.Richardson, Control, 20)]
    [InlineData("one-factor", Scheme.Richardson, MeasureChange, 2)]
    [InlineData("one-factor", Scheme.Split, Hedge, 100)]
    [InlineData("one-factor-mixed", Scheme.Split, Hedge, 100)]
    public void VarianceReductionsFollowTheChanges(string name, Scheme scheme, VarianceReduction variance, double gain)
    {
        const int Payer = 10;
        var options = new SimulationOptions { Scheme = scheme, Steps = 128, Paths = 4096 };
        var plain = Pricer.Price(Zoo.Models[name], Zoo.Instruments[Payer], options);
        var reduced = Pricer.Price(Zoo.Models[name], Zoo.Instruments[Payer], options with { Variance = variance });
        Check.Priced(Reference.Case("zoo", name)["value"].Numbers()[Payer], reduced, 1e-6);
        Assert.InRange(Math.Pow(plain.StandardError.Value / reduced.StandardError.Value, 2), gain, 1e9);
    }

    /// <summary>Without noise the rate is 0.03 + 0.01t until 0.4, and then falls by 0.02 a year.</summary>
    [Theory]
    [InlineData(Scheme.Euler)]
    [InlineData(Scheme.Split)]
    public void AScenariosStepIsSplitAtAChange(Scheme scheme)
    {
        var model = OneFactor.Piecewise(0.03, until: [0.4], c1: [0.01, -0.02]);
        var columns = Zoo.Paths(Scenarios.Of(model, new() { Scheme = scheme, Steps = 2, Paths = 1 }, 2, 1, [1]), Zoo.Alone);
        Check.AllNear([0.03, 0.022, 0.002], columns[0], 1e-16);
        Check.AllNear([0.4 * 0.032 + 0.6 * 0.028, 0.012, -0.008], columns[2], 1e-15);
    }

    /// <summary>A k₂ too small to matter takes away the formula, so the bonds of a scenario are solved for, across the changes.</summary>
    [Fact]
    public void SolvedBondsAcrossChangesMatchTheFormula()
    {
        var solved = OneFactor.Piecewise(0.03, [1, 3], c1: [0.02, 0.01, 0.04], c2: [-0.5, 0.1, -0.8], k1: [0.01, 0.03, 0.02], k2: [1e-12]);
        static List<double>[] Paths(Model model) =>
            Zoo.Paths(Scenarios.Of(model, new() { Steps = 8, Paths = 8 }, 4, 1, [0.25, 1, 2.5]), Zoo.Alone);
        Assert.Null(solved.InitialCurve);
        Check.AllNear(Paths(Gaussian).SelectMany(column => column), Paths(solved).SelectMany(column => column), 1e-8);
    }

    /// <summary>Under a log drift bond prices have a cusp at zero, and the paths from 3% never come near it.</summary>
    [Fact]
    public void TheErrorOfSolvedBondsCountsWhereThePathsAre()
    {
        OneFactor From(double r0) => OneFactor.Piecewise(r0, [1], c2: [-1.7], c3: [-0.5], k1: [1e-6, 0], k2: [0, 0.004], gamma: 0.5);
        double Error(double r0) =>
            From(r0).Spec(Scheme.Split).Plan(new(TimeGrid.Over([1], 1, Intervals.One), [new(1, [6])], new())).BondError;
        Assert.InRange(Error(0.03), 1e-12, 1e-6);
        Assert.InRange(Error(0), 1e-5, 1);
    }

    /// <summary>A log drift leaves the rates below zero alone, and lifts those just above. A call struck at nothing is its bond.</summary>
    [Fact]
    public void BondPricesThatJumpAtZeroAreSolved()
    {
        var model = OneFactor.Piecewise(0.01, [2], c2: [-0.1, -6], c3: [0, -2], k1: [0.02, 0], k2: [0, 0.3]);
        var options = new SimulationOptions { Scheme = Scheme.Split, Steps = 200, Paths = 8192 };
        var bond = Pricer.Price(model, Instrument.ZeroBond(8), options);
        var call = Pricer.Price(model, Instrument.BondOption(OptionType.Call, expiry: 2, maturity: 8, strike: 1e-9), options);
        Check.Near(bond.Price, call.Price, 4 * (bond.StandardError.Value + call.StandardError.Value));
    }

    [Fact]
    public void ZeroRatesThatMayBeOffGetAWarning()
    {
        var options = new ScenarioOptions { Horizon = 3, Tenors = [10] };
        bool Warns(Model model) => Simulator.Paths(model, options).Notices.Any(notice => notice.Kind == NoticeKind.BiasAboveError);
        Assert.True(Warns(OneFactor.Piecewise(0.001, [4], c1: [0.04, 0], c2: [-0.5, -9.21], c3: [0, -2])));
        Assert.All(Twins.Values, twin => Assert.False(Warns(twin.Named) || Warns(twin.General)));
    }

    /// <summary>Without noise the rate is 0.01(1 − t), whatever edge lies at zero fifty years on.</summary>
    [Fact]
    public void LaterCoefficientsLeaveEarlierPricesAlone()
    {
        var model = OneFactor.Piecewise(0.01, [50], c1: [-0.01], k2: [0, 0.2]);
        Check.Near(Math.Exp(0.075), Pricer.Price(model, Instrument.ZeroBond(5), new() { Steps = 10, Paths = 64 }).Price, 1e-12);
    }

    /// <summary>With all but no noise the rate falls to zero in a year, rests there for one, and then rises by 0.01 a year.</summary>
    [Theory]
    [InlineData(Scheme.Euler)]
    [InlineData(Scheme.Split)]
    public void ARateHeldAtItsFloorLeavesItWhenTheDriftTurns(Scheme scheme)
    {
        var model = OneFactor.Piecewise(0.01, [2], c1: [-0.01, 0.01], k2: [1e-9]);
        var columns = Zoo.Paths(Scenarios.Of(model, new() { Scheme = scheme, Steps = 300, Paths = 1 }, 3, 100, []), Zoo.Alone);
        const double OneStepsDrift = 1.01e-4;
        Check.AllNear([0.01, 0, 0, 0.01], columns[0], OneStepsDrift);
    }

    /// <summary>The rate 0.1 − x of a CIR rate x has its ceiling where that has its floor.</summary>
    [Fact]
    public void AVolatilityThatFallsWithTheRateMirrorsCir()
    {
        var mirrored = new OneFactor(0.07, c1: 0.012, c2: -0.2, k1: 0.009, k2: -0.09, gamma: 0.5);
        double Shock(int path, int step, int factor) => 2 * Math.Sin(7 * path + step);
        var cir = new GivenPaths(new Cir(0.03, 0.2, 0.04, 0.3), Scheme.Split, 2, 8).Run(16, Shock);
        var ours = new GivenPaths(mirrored, Scheme.Split, 2, 8).Run(16, Shock);
        Check.AllNear(cir.Select(end => 0.1 - end.Rate), ours.Select(end => end.Rate), 1e-12);
    }

    [Fact]
    public void AnEdgeOrZeroWithinReachIsNoted()
    {
        Assert.Null(Twins["cir"].General.Note);
        Assert.Null(OneFactor.Piecewise(0.03, [1], [0.02], [-0.5], k1: [4e-5, 3e-5], k2: [0.002], gamma: 0.5).Note);
        Assert.Null(Twins["black-karasinski"].General.Note);
        Assert.Null(new OneFactor(0.03, c1: 0.02, c2: -0.5, k1: 1e-8, k2: 1e-8, gamma: 0.25).Note);
        Assert.Contains("no volatility there", Twins["cir-feller"].General.Note, StringComparison.Ordinal);
        Assert.Contains("no volatility there", Zoo.Models["one-factor-mixed"].Note, StringComparison.Ordinal);
        Assert.Contains("r ln r is taken as zero", new OneFactor(0.03, c2: -1, c3: -0.3, k1: 0.01).Note, StringComparison.Ordinal);
        Assert.Contains("infinitely much", new OneFactor(0.03, c1: 0.02, c2: -0.5, k1: 0.02, k2: -0.1).Note, StringComparison.Ordinal);
        Check.Refused(() => Pricer.Price(Twins["cir-feller"].General, Call, new() { Scheme = Scheme.Taylor2 }), "Use split");
    }

    [Fact]
    public void CoefficientsThatMakeNoModelAreRefused()
    {
        Check.Refused(() => _ = new OneFactor(0.03, k1: 0.01, gamma: 0), "give k1 with gamma of 1");
        Check.Refused(() => _ = new OneFactor(0.03, k1: -0.01), "k1 must be zero or more");
        Check.Refused(() => _ = new OneFactor(-0.01, k2: 0.01, gamma: 0.5), "k1 + k2·r0");
        Check.Refused(() => _ = new OneFactor(-0.01, c3: -0.1, k1: 0.01), "logarithm");
        Check.Refused(() => OneFactor.Piecewise(0.03, [], k1: [0.01, 0.02]), "k1 has 2 values", "1 interval.");
        Check.Refused(() => OneFactor.Piecewise(0.03, [1, 2], c1: [1, 2, 3], c2: [1, 2]), "c2 has 2 values", "3 intervals");
        Check.Refused(() => OneFactor.Piecewise(0.03, [2, 1], c1: [1, 2, 3]), "must rise");
        Check.Refused(() => OneFactor.Piecewise(0.03, [1], c1: []), "c1 has 0 values");
    }

    [Fact]
    public void TheEndOfTheLastIntervalMayBeGiven()
    {
        var model = OneFactor.Piecewise(0.03, [1, 3], k1: [0.01, 0.02]);
        Assert.Equal([1.0], model.Intervals.Changes);
        Assert.Contains("no value for after year 3", model.Note, StringComparison.Ordinal);
        Assert.Null(Gaussian.Note);
    }
}
