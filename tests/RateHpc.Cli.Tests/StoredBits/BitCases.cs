namespace RateHpc.Cli.Tests;

/// <summary>The commands whose bits are stored. A word in capitals stands for a file or a list of flags: see <see cref="Words"/>.</summary>
internal static class BitCases
{
    private const string Kinked = "--curve KINKED",
        Smooth = "--curve svensson:beta0=0.04,beta1=-0.015,beta2=0.01,beta3=-0.005,tau1=1.5,tau2=8",
        Factors = "sigma=0.008/0.006,kappa=0.05/0.9";

    public static readonly Dictionary<string, string> Models = new()
    {
        ["VASICEK"] = "--model vasicek:r0=0.03,kappa=0.5,theta=0.04,sigma=0.012",
        ["CIR"] = "--model cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.06,shift=0.01",
        ["CIR-FELLER"] = "--model cir:r0=0.03,kappa=0.2,theta=0.04,sigma=0.3",
        ["CIR-ABSORBED"] = "--model cir:r0=0.03,kappa=0.2,theta=-0.01,sigma=0.1",
        ["CKLS"] = "--model ckls:r0=0.03,kappa=0.5,theta=0.04,sigma=0.2,gamma=0.8",
        ["CKLS-LOW"] = "--model ckls:r0=0.03,kappa=0.5,theta=0.04,sigma=0.03,gamma=0.25",
        ["BLACK-KARASINSKI"] = "--model black-karasinski:r0=0.03,kappa=0.3,theta=0.04,sigma=0.3",
        ["ONE-FACTOR"] = "--model one-factor:r0=0.03,c1=0.004/0.02,c2=-0.6/-0.5,c3=-0.15/0,k1=0.002,k2=0.15/0.06,gamma=0.8,until=0.6",
        ["GBM"] = "--model gbm:s0=100,rate=0.05,sigma=0.2",
        ["HULL-WHITE"] = $"--model hull-white:kappa=0.1,sigma=0.01 {Kinked}",
        ["G2"] = $"--model g2:{Factors},rho=-0.7 {Kinked}",
        ["HJM-GAUSSIAN"] = $"--model hjm-gaussian:{Factors} {Kinked}",
        ["HJM-PROPORTIONAL"] = $"--model hjm-proportional:sigma=0.1/0.17,kappa=0.05/0.035 {Smooth}",
        ["HJM-TABLE"] = $"--model VOLATILITIES {Smooth}",
        ["FONG-VASICEK"] = "--model fong-vasicek:r0=0.03,v0=0.0004,alpha=1.5,rbar=0.04,gamma=1,vbar=0.0005,xi=0.02,rho=0.5",
        ["LONGSTAFF-SCHWARTZ"] = "--model longstaff-schwartz:x0=1,y0=0.8,alpha=0.015,beta=0.02,gamma=0.8,delta=0.7,eta=0.9,nu=1.1",
        ["BOND-GAUSSIAN"] = $"--model bond-gaussian:{Factors} {Kinked}",
        ["BOND-TABLE"] = $"--model BOND-VOLATILITIES {Smooth}",
        ["BOND-SQRT"] = $"--model bond-sqrt:sigma=0.05,kappa=0.2 {Smooth}",
        ["BOND-STOCHASTIC"] = $"--model bond-stochastic:{Factors},v0=1,gamma=1,vbar=1.2,xi=0.5,rho=0.3/-0.2 {Smooth}",
    };

    public static readonly Dictionary<string, string> Words = new(Models)
    {
        ["BOND"] = "--instrument bond:maturity=1.9,coupon=0.04,frequency=2",
        ["SWAPTION"] = "--instrument swaption:type=payer,expiry=1.43,maturity=3.43,frequency=1,strike=0.035",
        ["BERMUDAN"] = "--instrument bermudan:type=payer,expiry=0.5,maturity=1.5,frequency=2,strike=0.03",
        ["BOOK"] =
            "BOND SWAPTION --instrument zcb:maturity=1.37 --instrument bond-option:type=put,expiry=0.83,maturity=3.1,strike=1,coupon=0.035"
            + " --instrument floorlet:expiry=1.21,maturity=1.71,strike=0.033 --instrument cap:start=0.3,maturity=1.8,frequency=2,strike=0.032",
        ["DATED"] =
            "--instrument swap:index=estr,type=payer,maturity=3Y,strike=0.02 --instrument cap:index=euribor-6m,maturity=2Y,strike=atm"
            + " --instrument swaption:index=euribor-6m,type=payer,expiry=2Y,maturity=5Y,strike=0.025,notional=-7",
        ["BROWNIAN"] = "--model vasicek:r0=0,kappa=0,theta=0,sigma=0.015625 --scheme euler --horizon 4 --steps 4 --paths 300",
    };

    private static readonly string[] Schemes = ["auto", "euler", "milstein", "taylor2", "richardson", "exact", "qe", "split"],
        Estimators = ["cir", "vasicek", "ckls"],
        Methods = ["gmm", "iterated-gmm", "mle"];

    /// <summary>The random numbers themselves. These may change only with the stream version.</summary>
    public static IEnumerable<string> Streams =>
        [
            .. from sampler in new[] { "pseudo", "pseudo --bridge on", "sobol", "sobol --bridge off", "coin", "pseudo32" }
            from seed in new[] { 1, 20_240_229 }
            select $"simulate BROWNIAN --sampler {sampler} --seed {seed}",
            "simulate CIR-FELLER --scheme exact --horizon 4 --steps 4 --paths 300",
        ];

    public static IEnumerable<string> Prices =>
        [
            .. from model in Models.Keys
            from scheme in Schemes
            select $"price {model} BOOK --scheme {scheme} --steps 20 --paths 300",
            .. from model in Models.Keys
            from flags in new[]
            {
                "BOOK --steps 20 --paths 600 --sampler sobol --replicates 3 --variance antithetic,control",
                "BOOK --steps 20 --paths 300 --sampler coin",
                "SWAPTION --steps 8 --paths 300 --variance measure-change",
                "SWAPTION --paths 512 --sampler pseudo",
                "BOND --paths 512",
                "SWAPTION --tolerance 2e-4",
            }
            select $"price {model} {flags}",
            .. from model in Models.Keys
            select $"price {model} BOOK --scheme direct --steps 20 --paths 300",
            .. from rule in new[] { "rectangle", "trapezoid", "simpson" }
            from flags in new[] { "--anchor on", "--anchor off", "--measure forward" }
            select $"price HJM-PROPORTIONAL SWAPTION --scheme euler --steps 7 --paths 300 --quadrature {rule} --maturity-step 0.3 {flags}",
            "price FONG-VASICEK SWAPTION --steps 8 --paths 300 --volatility-at start",
            "price GBM --instrument european:type=call,expiry=2,strike=95 --paths 512 --sampler pseudo",
            "price CIR BOND --tolerance 1e-6",
            "price CIR BOOK --tolerance 1e-4 --scheme euler --sampler pseudo",
            "price HJM-GAUSSIAN SWAPTION --tolerance 2e-5",
            "price HULL-WHITE BOOK",
        ];

    public static IEnumerable<string> Exotics =>
        [
            .. from model in new[] { "G2", "CIR", "HJM-PROPORTIONAL" }
            select $"price {model} --steps 4 --paths 300 --instrument bermudan:type=payer,expiry=0.5,maturity=1.5,frequency=2,strike=0.03"
                + " --instrument tarn:maturity=1.5,frequency=2,strike=0.09,leverage=2,target=0.03"
                + " --instrument cms-spread:type=call,expiry=1,maturity=1.5,tenor=3/1,strike=0",
            "price GBM --instrument american:type=put,expiry=1,frequency=3,strike=95 --paths 300",
        ];

    public static IEnumerable<string> Markets =>
        [
            "curve --quotes sample",
            "curve --quotes sample --fit svensson",
            "curve --quotes sample --fit smith-wilson --ufr 0.033 --last-liquid 20",
            "calibrate --quotes sample --vols sample --piecewise",
            "calibrate --quotes sample --vols sample --model g2",
            "value --quotes sample --vols sample --model hull-white DATED",
            .. from model in new[] { "--model hull-white:kappa=0.03,sigma=0.01/0.004/0.008,until=0.7/1.5", "CIR", "VASICEK" }
            from flags in new[] { "", " --scheme exact --steps 20" }
            select $"price --quotes sample {model} DATED --paths 300{flags}",
        ];

    public static IEnumerable<string> Risks =>
        [
            "risk --quotes sample --vols sample --model hull-white DATED",
            "risk CIR BOND BERMUDAN --instrument digital-caplet:expiry=1,maturity=1.5,strike=0.03 --steps 4 --paths 300",
            "risk HULL-WHITE BERMUDAN --keys 1,2 --paths 300",
            "exposure G2 BOND BERMUDAN --step 0.4 --paths 300 --training 1 --hazard 0.02 --threshold 0.001",
            "exposure --quotes sample --model hull-white:kappa=0.03,sigma=0.01 DATED --step 1 --paths 300 --training 1",
        ];

    public static IEnumerable<string> Paths =>
        [
            .. from model in Models.Keys
            from scheme in Schemes.Except(["richardson"])
            select $"simulate {model} --scheme {scheme} --horizon 2 --steps 9 --every 2 --paths 37 --tenors 0.5,4",
            .. from model in Models.Keys
            select $"simulate {model} --horizon 1 --paths 40 --sampler sobol --variance antithetic --tenors 2 --float32",
        ];

    public static IEnumerable<string> Fits =>
        [
            .. from model in Estimators
            from method in Methods
            from constraint in new[] { "none", "mean-reverting", "nonnegative" }
            select $"calibrate RATES --window 200 --every 90 --model {model} --method {method} --constraint {constraint}",
            "calibrate RATES --lags auto",
            "calibrate RATES --window 100 --every 150 --expanding --shift 0.02",
        ];

    public static IEnumerable<string> Forecasts =>
        [
            .. from model in Estimators
            from method in new[] { "gmm", "mle" }
            from flags in Schemes.Select(scheme => $"--scheme {scheme}").Append("--sampler pseudo --variance antithetic")
            select $"forecast RATES --window 400 --model {model} --method {method} --paths 300 {flags}",
            .. from model in Estimators
            from method in new[] { "gmm", "mle" }
            select $"backtest RATES --every 40 --horizon 1,20 --model {model} --method {method}",
        ];

    public static IEnumerable<string> TrendForecasts =>
        from command in new[] { "forecast RATES --window 400 --horizon 9", "backtest RATES --every 40 --horizon 1,20" }
        from sampler in new[] { "sobol", "pseudo" }
        from variance in new[] { "none", "antithetic" }
        select $"{command} --model trend --paths 300 --sampler {sampler} --variance {variance}";

    public static IEnumerable<string> Studies =>
        [
            .. from model in new[] { "CIR", "HULL-WHITE", "HJM-GAUSSIAN" }
            from study in new[]
            {
                "study bias SWAPTION --steps 2,4 --paths 1024",
                "study variance BOND --steps 4 --paths 1024",
                "study rmse --horizon 3 --paths 16,32 --runs 4",
                "study distribution --horizon 1 --steps 2 --paths 500",
                "study martingale --horizon 2 --steps 4 --paths 500 --tenors 3",
            }
            select $"{study} {model}",
            "study bias SWAPTION --steps 4 --paths 1024 --maturity-step 0.5,0.25 HJM-GAUSSIAN",
            "study paths --horizon 1 --steps 2,4 --paths 100 --tenors 3 HJM-PROPORTIONAL",
            "pca sample",
        ];

    public static IEnumerable<string> Bands =>
        from model in new[] { "CIR", "G2" }
        from paths in new[] { 500, 3000 }
        select $"simulate {model} --horizon 2 --steps 3 --paths {paths}";
}
