namespace RateHpc.Cli.Tests;

public sealed class MartingaleVolsTests : IDisposable
{
    private const string Study = "study martingale --quotes sample --horizon 10Y --steps 10 --paths 20000";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void ACalibratedFileRepricesItsOwnVols()
    {
        string vols = _files.Write(
            "vols.csv",
            "instrument,expiry,tenor,strike,vol\nswaption,1Y,9Y,atm,0.009\ncap,,3Y,0.015,0.008\nswaption,6Y,4Y,0.04,0.007\n"
        );
        Run("calibrate --quotes sample --piecewise --vols", vols, "-o", _files["model.csv"]).Succeeded();
        var result = Json($"{Study} --model", _files["model.csv"]);
        Assert.True((bool)result["summary"]["passed"]);
        var rows = result["rows"].AsArray().Where(row => (string)row["instrument"] != "bond").ToList();
        Assert.Equal([0.009, 0.008, 0.007], rows.Select(row => (double)row["vol"]));
        foreach (var row in rows)
        {
            double error = (double)row["simulated_vol_se"];
            Assert.InRange(error, 1e-5, 2e-4);
            Check.Near((double)row["vol"], (double)row["model_vol"], 1e-12);
            Check.Near((double)row["vol"], (double)row["simulated_vol"], Check.Sigmas * error);
        }
        var first = Json($"{Study} --model hull-white --piecewise --vols", vols)["rows"].AsArray();
        Assert.Equal(result["rows"].AsArray().Select(row => (double)row["simulated"]), first.Select(row => (double)row["simulated"]));
    }

    /// <summary>Yearly Euler steps at this speed give the rate over twice its variance.</summary>
    [Fact]
    public void PathsThatMissTheModelsVolsFail()
    {
        const string Fast = $"{Study} --vols sample --model vasicek:r0=0.02,kappa=1,theta=0.02,sigma=0.01";
        var coarse = Json($"{Fast} --scheme euler");
        var worst = coarse["rows"].AsArray().MaxBy(row => Math.Abs((double?)row["z"] ?? 0));
        Assert.Equal((false, "swaption"), ((bool)coarse["summary"]["passed"], (string)worst["instrument"]));
        Assert.Equal((double)worst["z"], (double)coarse["summary"]["worst_z"]);
        Assert.True((bool)Json(Fast)["summary"]["passed"]);
    }

    [Fact]
    public void AnOptionThatHardlyPaysGetsNoScore()
    {
        string vols = _files.Write("vols.csv", "expiry,tenor,strike,vol\n1Y,5Y,0.09,0.008\n");
        var ran = Run($"{Study} --model hull-white:kappa=0.03,sigma=0.008 --vols", vols).Succeeded();
        Assert.Contains("1 vol cannot be scored", ran.Error, StringComparison.Ordinal);
        Assert.Matches("^Passed: .*\n- The largest of 10 scores", ran.Out);
    }
}
