namespace RateHpc.Cli.Tests;

/// <summary>Each key and flag reaches the parameter of its name. No two values in a line are equal, so that a swap would show.</summary>
public sealed class KeyTests : IDisposable
{
    private const string Svensson = "--curve svensson:beta0=0.04,beta1=-0.015,beta2=0.01,beta3=-0.005,tau1=1.5,tau2=8";
    private const string Factors = "sigma=0.008/0.006,kappa=0.05/0.9";
    private static readonly Curve Smooth = Curve.Svensson(beta0: 0.04, beta1: -0.015, beta2: 0.01, beta3: -0.005, tau1: 1.5, tau2: 8);
    private static readonly Volatility Two = Volatility.Exponential(sigma: [0.008, 0.006], kappa: [0.05, 0.9]);
    private static readonly Instrument Caplet = Instrument.Caplet(expiry: 1, maturity: 3, strike: 0.03);

    private static readonly Dictionary<string, Model> Models = new()
    {
        ["vasicek:r0=0.03,kappa=0.5,theta=0.04,sigma=0.01"] = new Vasicek(r0: 0.03, kappa: 0.5, theta: 0.04, sigma: 0.01),
        ["cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.06,shift=0.01"] = new Cir(r0: 0.03, kappa: 0.5, theta: 0.04, sigma: 0.06, shift: 0.01),
        ["ckls:r0=0.03,kappa=0.5,theta=0.04,sigma=0.2,gamma=0.8,shift=0.01"] = new Ckls(0.03, 0.5, 0.04, sigma: 0.2, gamma: 0.8, shift: 0.01),
        ["black-karasinski:r0=0.03,kappa=0.5,theta=0.04,sigma=0.3"] = new BlackKarasinski(r0: 0.03, kappa: 0.5, theta: 0.04, sigma: 0.3),
        ["one-factor:r0=0.03,c1=0.01/0.02,c2=-0.9,c3=-0.2/0,k1=0.002,k2=0.1/0.05,gamma=0.8,until=0.6"] =
            OneFactor.Piecewise(0.03, until: [0.6], c1: [0.01, 0.02], c2: [-0.9], c3: [-0.2, 0], k1: [0.002], k2: [0.1, 0.05], gamma: 0.8),
        ["gbm:s0=100,rate=0.05,sigma=0.2"] = new Gbm(s0: 100, rate: 0.05, sigma: 0.2),
        [$"hull-white:kappa=0.1,sigma=0.01 {Svensson}"] = new HullWhite(Smooth, kappa: 0.1, sigma: 0.01),
        [$"g2:{Factors},rho=-0.7 {Svensson}"] = new G2(Smooth, kappa1: 0.05, sigma1: 0.008, kappa2: 0.9, sigma2: 0.006, rho: -0.7),
        [$"hjm-gaussian:{Factors} {Svensson}"] = Hjm.Gaussian(Smooth, Two),
        [$"hjm-proportional:{Factors},cap=0.02 {Svensson}"] = Hjm.Proportional(Smooth, Two, cap: 0.02),
        [$"hjm-table:file=FACTORS {Svensson}"] = Hjm.Gaussian(Smooth, Volatility.Table([0, 5], [[0.006, 0.009]])),
        ["fong-vasicek:r0=0.03,v0=0.0004,alpha=1.5,rbar=0.04,gamma=1,vbar=0.0005,xi=0.02,rho=0.5"] =
            new FongVasicek(r0: 0.03, v0: 0.0004, alpha: 1.5, rbar: 0.04, gamma: 1, vbar: 0.0005, xi: 0.02, rho: 0.5),
        ["longstaff-schwartz:x0=1,y0=0.8,alpha=0.015,beta=0.02,gamma=0.6,delta=0.7,eta=0.9,nu=1.1"] =
            new LongstaffSchwartz(x0: 1, y0: 0.8, alpha: 0.015, beta: 0.02, gamma: 0.6, delta: 0.7, eta: 0.9, nu: 1.1),
        [$"bond-gaussian:{Factors} {Svensson}"] = BondVolatilityModel.Deterministic(Smooth, Two),
        [$"bond-table:file=FACTORS {Svensson}"] = BondVolatilityModel.Deterministic(Smooth, Volatility.Table([0, 5], [[0.006, 0.009]])),
        [$"bond-sqrt:{Factors} {Svensson}"] = BondVolatilityModel.SquareRoot(Smooth, Two),
        [$"bond-stochastic:{Factors},v0=1,gamma=0.8,vbar=1.2,xi=0.5,rho=0.3/-0.2 {Svensson}"] =
            BondVolatilityModel.Stochastic(Smooth, Two, v0: 1, gamma: 0.8, vbar: 1.2, xi: 0.5, rho: [0.3, -0.2]),
    };

    private static readonly Dictionary<string, Instrument> Instruments = new()
    {
        ["zcb:maturity=3"] = Instrument.ZeroBond(3),
        ["bond:maturity=3,coupon=0.04,frequency=2"] = Instrument.Bond(maturity: 3, coupon: 0.04, frequency: 2),
        ["bond-option:type=put,expiry=1.5,maturity=3,strike=1.1,coupon=0.04,frequency=2"] =
            Instrument.BondOption(OptionType.Put, expiry: 1.5, maturity: 3, strike: 1.1, coupon: 0.04, frequency: 2),
        ["caplet:expiry=1,maturity=3,strike=0.03"] = Caplet,
        ["floorlet:expiry=1,maturity=3,strike=0.06"] = Instrument.Floorlet(expiry: 1, maturity: 3, strike: 0.06),
        ["cap:start=1,maturity=3,frequency=2,strike=0.03"] = Instrument.Cap(start: 1, maturity: 3, frequency: 2, strike: 0.03),
        ["floor:start=1,maturity=3,frequency=2,strike=0.06"] = Instrument.Floor(start: 1, maturity: 3, frequency: 2, strike: 0.06),
        ["swaption:type=receiver,expiry=1,maturity=3,frequency=2,strike=0.06"] =
            Instrument.Swaption(SwaptionType.Receiver, expiry: 1, maturity: 3, frequency: 2, strike: 0.06),
        ["swap:type=receiver,start=1,maturity=3,frequency=2,strike=0.06"] =
            Instrument.Swap(SwaptionType.Receiver, start: 1, maturity: 3, frequency: 2, strike: 0.06),
        ["european:type=put,expiry=2,strike=95"] = Instrument.European(OptionType.Put, expiry: 2, strike: 95),
        ["american:type=put,expiry=0.5,frequency=4,strike=95"] = Instrument.American(OptionType.Put, expiry: 0.5, frequency: 4, strike: 95),
    };

    private static readonly Dictionary<string, Instrument> Exotics = new()
    {
        ["bermudan:type=receiver,expiry=1.5,maturity=2.5,frequency=2,strike=0.04"] =
            Instrument.Bermudan(SwaptionType.Receiver, expiry: 1.5, maturity: 2.5, frequency: 2, strike: 0.04),
        ["callable-bond:maturity=3,coupon=0.06,frequency=2,expiry=1.9,strike=1.01"] =
            Instrument.CallableBond(maturity: 3, coupon: 0.06, frequency: 2, expiry: 1.9, strike: 1.01),
        ["puttable-bond:maturity=4,coupon=0.03,expiry=2"] = Instrument.PuttableBond(maturity: 4, coupon: 0.03, frequency: 1, expiry: 2),
        ["cms-caplet:expiry=1,maturity=3,tenor=5,index-frequency=2,strike=0.03"] = Instrument.CmsCaplet(1, 3, tenor: 5, 0.03, indexFrequency: 2),
        ["cms-floorlet:expiry=1,maturity=3,tenor=18M,strike=0.06"] = Instrument.CmsFloorlet(1, 3, tenor: 1.5, 0.06),
        ["cms-swap:type=receiver,start=1,maturity=3,frequency=4,tenor=5,index-frequency=2,strike=0.06"] =
            Instrument.CmsSwap(SwaptionType.Receiver, start: 1, maturity: 3, frequency: 4, tenor: 5, strike: 0.06, indexFrequency: 2),
        ["cms-spread:type=put,expiry=1,maturity=3,tenor=10Y/2,index-frequency=4,strike=0.01"] =
            Instrument.CmsSpread(OptionType.Put, 1, 3, firstTenor: 10, secondTenor: 2, strike: 0.01, indexFrequency: 4),
        ["digital-caplet:expiry=1,maturity=3,strike=0.03"] = Instrument.DigitalCaplet(1, 3, 0.03),
        ["digital-floorlet:expiry=1,maturity=3,strike=0.04"] = Instrument.DigitalFloorlet(1, 3, 0.04),
        ["range-accrual:start=1,maturity=3,frequency=2,coupon=0.05,lower=0.02,upper=0.04,tenor=0.25,fixings=4"] =
            Instrument.RangeAccrual(start: 1, maturity: 3, frequency: 2, coupon: 0.05, lower: 0.02, upper: 0.04, tenor: 0.25, fixings: 4),
        ["overnight-caplet:start=1,maturity=3,strike=0.03"] = Instrument.OvernightCaplet(1, 3, 0.03),
        ["ratchet-cap:start=1,maturity=3,frequency=2,strike=0.03,spread=0.001"] = Instrument.RatchetCap(1, 3, 2, strike: 0.03, spread: 0.001),
        ["tarn:maturity=5,frequency=1,strike=0.09,leverage=2,target=0.08"] = Instrument.Tarn(5, 1, strike: 0.09, leverage: 2, target: 0.08),
    };

    private static readonly SimulationOptions Small = new() { Steps = 8, Paths = 64 };
    private readonly Scratch _files = new();

    public static TheoryData<string> ModelTexts => [.. Models.Keys];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(ModelTexts))]
    public void ModelKeys(string text)
    {
        string model = text.Replace("FACTORS", _files.Write("factors.csv", "maturity,a\n0,0.006\n5,0.009\n"), StringComparison.Ordinal);
        SameAs(
            Pricer.Price(Models[text], Caplet, Small),
            $"--model {model} --instrument caplet:expiry=1,maturity=3,strike=0.03 --steps 8 --paths 64"
        );
    }

    [Fact]
    public void ABondFormTakesAFileInPlaceOfSigmaAndKappa()
    {
        const string Rest = $"{Svensson} --instrument caplet:expiry=1,maturity=3,strike=0.03 --steps 8 --paths 64";
        string file = _files.Write("factors.csv", "maturity,a\n0,0.06\n5,0.09\n");
        var table = Volatility.Table([0, 5], [[0.06, 0.09]]);
        SameAs(Pricer.Price(BondVolatilityModel.SquareRoot(Smooth, table), Caplet, Small), $"--model bond-sqrt:file={file} {Rest}");
        var stochastic = Pricer.Price(BondVolatilityModel.Stochastic(Smooth, table, 0.1, 0.8, 0.2, 0.5, [0.3]), Caplet, Small);
        SameAs(stochastic, $"--model bond-stochastic:file={file},v0=0.1,gamma=0.8,vbar=0.2,xi=0.5,rho=0.3 {Rest}");
        Run($"price --model bond-sqrt:sigma=0.05,file={file} {Rest}").Refused("sigma and kappa, or in their place a file");
        Run($"price --model bond-sqrt:sigma=0.05 {Rest}").Refused("needs sigma and kappa");

        // In a job the file lies beside it, and other keys may follow its name.
        const string Job = """
            [[task]]
            command = "simulate"
            model = "bond-stochastic:file=factors.csv,v0=0.1,gamma=0.8,vbar=0.2,xi=0.5,rho=0.3"
            curve = "flat:rate=0.03"
            horizon = 1
            """;
        Run("run --dry-run", _files.Write("job.toml", Job)).Succeeded();
    }

    [Fact]
    public void AModelOfSeveralSigmasOrWithAShift()
    {
        const string Rest = $"{Svensson} --instrument caplet:expiry=1,maturity=3,strike=0.03 --steps 8 --paths 64";
        var piecewise = Pricer.Price(HullWhite.Piecewise(Smooth, 0.1, [0.02, 0.01, 0.005], [73 / 365.0, 184 / 365.0]), Caplet, Small);
        SameAs(piecewise, $"--model hull-white:kappa=0.1,sigma=0.02/0.01/0.005,until=2024-05-24/6M --date 2024-03-12 {Rest}");
        var shifted = Pricer.Price(new Cir(0.03, 0.5, 0.04, 0.06).FittedTo(Smooth), Caplet, Small);
        SameAs(shifted, $"--model cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.06 {Rest}");
    }

    [Fact]
    public void APiecewiseGaussianModelServesAsACurve()
    {
        var curve = OneFactor.Piecewise(0.03, [2], c1: [0.01, 0.002]).InitialCurve;
        SameAs(
            Pricer.Price(new HullWhite(curve, 0.1, 0.01), Caplet, Small),
            "--model hull-white:kappa=0.1,sigma=0.01 --curve one-factor:r0=0.03,c1=0.01/0.002,until=2"
                + " --instrument caplet:expiry=1,maturity=3,strike=0.03 --steps 8 --paths 64"
        );
    }

    [Fact]
    public void InstrumentKeys() =>
        Assert.All(Instruments, pair =>
            SameAs(
                Pricer.Price(new Gbm(100, 0.05, 0.2), pair.Value, Small),
                $"--model gbm:s0=100,rate=0.05,sigma=0.2 --instrument {pair.Key} --steps 8 --paths 64"
            )
        );

    [Fact]
    public void ExoticKeys() =>
        Assert.All(Exotics, pair =>
            SameAs(
                Pricer.Price(new HullWhite(Smooth, 0.1, 0.01), pair.Value, Small),
                $"--model hull-white:kappa=0.1,sigma=0.01 {Svensson} --instrument {pair.Key} --steps 8 --paths 64"
            )
        );

    /// <summary>The forward of a flat 3% is e^0.03 − 1 for yearly periods, and 2(e^0.015 − 1) for half-yearly ones.</summary>
    [Theory]
    [InlineData("cms-caplet:expiry=1,maturity=3,tenor=5,index-frequency=2", 0.030226129231437957)]
    [InlineData("digital-caplet:expiry=1,maturity=2", 0.030454533953516855)]
    [InlineData("ratchet-cap:start=1,maturity=3,frequency=2,spread=0", 0.030226129231437957)]
    public void AnExoticAtTheMoneyIsStruckAtTheForwardOfItsRate(string instrument, double forward)
    {
        double Price(string strike) => (double)Json($"price {HullWhiteModel} --paths 512 --instrument {instrument},strike={strike}")["rows"][0]["price"];
        Check.Near(Price($"{forward}"), Price("atm"), 1e-12);
    }

    /// <summary>Every year from 2025-01-01 to 2028-01-01 has 365 days.</summary>
    [Theory]
    [InlineData("tarn:frequency=1,strike=0.09,leverage=2,target=0.08")]
    [InlineData("cms-swap:type=payer,frequency=2,tenor=5,strike=0.02")]
    [InlineData("bermudan:type=payer,expiry=1,frequency=1,strike=0.03")]
    public void AnExoticInYearsTakesATenorForItsMaturity(string instrument)
    {
        double Price(string maturity) =>
            (double)Json($"price {HullWhiteModel} --date 2025-01-01 --paths 64 --instrument {instrument},maturity={maturity}")["rows"][0]["price"];
        Assert.Equal(Price("3"), Price("3Y"));
    }

    /// <summary>A book of release 1 may have a column of tenors or spreads, which is no term of its swaptions.</summary>
    [Fact]
    public void AColumnOfAnExoticsKeyIsATermOfItsRowsAlone()
    {
        const string Header = "instrument,type,expiry,maturity,frequency,strike,tenor,index frequency,spread (bp),start\n";
        const string Swaption = "swaption,payer,1,3,1,0.03,2Y,,15,\n";
        const string Exotic = "cms-caplet,,1,2,,0.03,18M,2,,\nratchet-cap,,,3,1,0.03,,,25,1\n";
        var alone = Run($"price {HullWhiteModel} --paths 64 --portfolio", _files.Write("plain.csv", Header + Swaption)).Succeeded();
        Assert.Contains("tenor", alone.Error, StringComparison.Ordinal);
        var mixed = Run($"price {HullWhiteModel} --paths 64 --json --portfolio", _files.Write("mixed.csv", Header + Swaption + Exotic));
        Assert.Equal(
            [
                "swaption:type=payer,expiry=1,maturity=3,frequency=1,strike=0.03",
                "cms-caplet:expiry=1,maturity=2,tenor=18m,index-frequency=2,strike=0.03",
                "ratchet-cap:start=1,maturity=3,frequency=1,strike=0.03,spread=0.0025",
            ],
            JsonNode.Parse(mixed.Succeeded().Out)["rows"].AsArray().Select(row => (string)row["instrument"])
        );
        Assert.Contains("no term of that instrument", mixed.Error.ReplaceLineEndings(" "), StringComparison.Ordinal);
    }

    [Fact]
    public void NoEntryOfACatalogueIsLeftOut()
    {
        Assert.Equal(ModelCatalogue.Standalone.Select(entry => entry.Name), Models.Keys.Select(text => text.Split(':')[0]));
        Assert.Equal(
            InstrumentCatalogue.Entries.Select(entry => entry.Name).Order(),
            Instruments.Keys.Concat(Exotics.Keys).Select(text => text.Split(':')[0]).Order()
        );
    }

    [Fact]
    public void SimulationFlags()
    {
        var options = new SimulationOptions
        {
            Scheme = Scheme.Euler,
            Sampler = Sampler.Sobol,
            Bridge = false,
            Variance = VarianceReduction.Antithetic | VarianceReduction.Control,
            Steps = 7,
            Paths = 300,
            Replicates = 5,
            Quadrature = Quadrature.Trapezoid,
            MaturityStep = 0.4,
            Anchor = false,
            ForwardMeasure = true,
            Seed = 9,
        };
        const string Trade = $"{Factors} {Svensson} --instrument caplet:expiry=1,maturity=3,strike=0.03";
        SameAs(
            Pricer.Price(Hjm.Gaussian(Smooth, Two), Caplet, options),
            $"--model hjm-gaussian:{Trade} --scheme euler --sampler sobol --bridge off --variance antithetic,control --steps 7 --paths 300"
                + " --replicates 5 --quadrature trapezoid --maturity-step 0.4 --anchor off --measure forward --seed 9"
        );
        SameAs(
            Pricer.Price(BondVolatilityModel.Deterministic(Smooth, Two), Caplet, new() { VolatilityAtStart = true, Tolerance = 1e-3 }),
            $"--model bond-gaussian:{Trade} --volatility-at start --tolerance 1e-3"
        );
    }

    [Theory]
    [InlineData("maturity,a,b\n2,9,0.2\n", "--curve-column b --curve-units percent --curve-compounding simple", 1 / 1.004)]
    [
        InlineData(
            "date,1Y,2Y\n01/02/2024,0.97,0.9\n02/02/2024,0.97,0.8\n",
            "--curve-kind discount --date-order mdy --curve-date 2024-01-02",
            0.9
        ),
    ]
    public void CurveFlags(string text, string flags, double bond)
    {
        var row = Json(
            $"price --model hull-white:kappa=0.1,sigma=0 --instrument zcb:maturity=2 {flags} --curve",
            _files.Write("curve.csv", text)
        );
        Check.Relative(bond, (double)row["rows"][0]["price"], 1e-15);
    }

    private static void SameAs(PriceEstimate expected, string flags)
    {
        var row = Json("price " + flags)["rows"][0];
        Assert.True(expected.Price > 0);
        Assert.Equal(
            [expected.Price, expected.StandardError, expected.Lower, expected.Upper, expected.Exact, expected.BiasBound],
            "price std_error lower upper exact bias_bound".Split(' ').Select(column => (double?)row[column])
        );
    }
}
