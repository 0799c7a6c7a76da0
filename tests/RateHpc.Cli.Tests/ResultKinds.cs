namespace RateHpc.Cli.Tests;

/// <summary>A small run of each kind of result, by the release that brought it. rates.csv stands for <see cref="SmallSeries"/>.</summary>
internal static class ResultKinds
{
    private const string Market = "--quotes sample --vols sample --model hull-white";
    private const string Swap = "--instrument swap:index=euribor-6m,type=payer,maturity=3Y,strike=0.02,notional=1e6";
    private const string Bermudan = "--instrument bermudan:index=euribor-6m,type=payer,expiry=1Y,maturity=3Y,strike=0.02,notional=-1e6";

    public static readonly Dictionary<string, string> OfRelease1 = new()
    {
        ["prices"] =
            $"price {CirModel} --instrument zcb:maturity=1 --instrument caplet:expiry=1,maturity=2,strike=0.03 --steps 4 --paths 1000",
        ["paths"] = $"simulate {CirModel} --horizon 1 --steps 3 --paths 5 --tenors 2",
        ["paths32"] = $"simulate {CirModel} --horizon 1 --steps 3 --paths 5 --float32",
        ["series"] = "import rates.csv",
        ["fits"] = "calibrate rates.csv --window 37",
        ["forecast"] = "forecast rates.csv",
        ["backtest"] = "backtest rates.csv --window 32 --paths 64",
        ["volatilities"] = "pca sample",
        ["bias"] = $"study bias {CirModel} --instrument zcb:maturity=1 --steps 2,4 --scheme euler --paths 1024",
        ["variance"] = $"study variance {CirModel} --instrument zcb:maturity=1 --paths 1024",
        ["rmse"] = $"study rmse {CirModel} --horizon 2 --paths 16,32 --runs 4",
        ["distribution"] = $"study distribution {CirModel} --horizon 1 --steps 1 --paths 100",
        ["martingale"] = $"study martingale {CirModel} --horizon 1 --steps 2 --paths 100",
    };

    private static readonly Dictionary<string, string> Later = new()
    {
        ["trend"] = "backtest rates.csv --window 30 --model vasicek,trend --paths 64",
        ["curves"] = "curve --quotes sample",
        ["fitted-curve"] = "curve --curve sample --fit smith-wilson --ufr 0.033 --last-liquid 20",
        ["vols"] = $"calibrate {Market}",
        ["values"] = $"value --quotes sample {Swap} --instrument bond:maturity=2Y,coupon=0.03",
        ["cashflows"] = $"value --quotes sample {Swap} --cashflows",
        ["exercise"] = $"price {Market} {Swap} {Bermudan} --paths 1024",
        ["risk"] = $"risk {HullWhiteModel} --instrument zcb:maturity=4 --instrument digital-caplet:expiry=1,maturity=2,strike=0.03 --paths 1024",
        ["market-risk"] = $"risk {Market} --instrument swaption:index=euribor-6m,type=payer,expiry=1Y,maturity=3Y,strike=atm",
        ["exposure"] = $"exposure {Market} {Swap} --step 1 --paths 1024 --hazard 0.02",
        ["bands"] = $"simulate {Market} --horizon 1 --steps 3 --paths 256 --level 0.8",
        ["path-errors"] = $"study paths {CirModel} --horizon 1 --steps 2,4 --paths 64",
        ["settling"] = $"study settling {CirModel} --vary kappa=1/2 --vary sigma=0.01/0.02",
        ["repriced-vols"] = $"study martingale {Market} --horizon 1 --steps 2 --paths 256",
    };

    public static IEnumerable<string> Names => OfRelease1.Keys.Concat(Later.Keys);

    public static string Line(string kind, Scratch files)
    {
        string line = OfRelease1.GetValueOrDefault(kind) ?? Later[kind];
        return line.Replace("rates.csv", files.Write("rates.csv", SmallSeries()), StringComparison.Ordinal);
    }
}
