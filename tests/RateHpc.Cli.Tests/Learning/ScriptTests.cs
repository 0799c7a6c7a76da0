using System.Text.RegularExpressions;

namespace RateHpc.Cli.Tests;

/// <summary>The Python and R scripts in samples, run in an empty folder.</summary>
[Trait("Category", "Statistics")]
public sealed partial class ScriptTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void PandasFindsThePeakThatTheToolGives()
    {
        string printed = Bash($"{Programs.Python} '{Repo.At("samples/exposure.py")}'", _files.Folder).Succeeded().Out;
        var found = Json("exposure --quotes sample --vols sample --model hull-white --portfolio sample --hazard 0.02");
        var peak = found["rows"].AsArray().MaxBy(row => (double)row["epe"]);
        string cva = $"CVA {(double)found["summary"]["cva"]:N0} +/- {(double)found["summary"]["cva_se"]:N0}";
        Assert.Equal($"{cva}; epe peaks at {(double)peak["epe"]:N0} on {peak["date"]}\n", printed);
        AssertIsPlot("exposure.png");
    }

    /// <summary>The sample curve's rate at 50 years is 2.74%.</summary>
    [Fact]
    public void RFindsTheCurvesPriceInThePaths()
    {
        var printed = Estimate().Match(Bash($"{Programs.Rscript} '{Repo.At("samples/scenarios.R")}'", _files.Folder).Succeeded().Out);
        double error = double.Parse(printed.Groups[2].Value, null);
        Assert.InRange(error, 1e-3, 1e-2);
        Check.Near(Math.Exp(-50 * 0.0274), double.Parse(printed.Groups[1].Value, null), Check.Sigmas * error);
        AssertIsPlot("scenarios.png");
    }

    [GeneratedRegex(@"worth (\S+) \+/- (\S+)")]
    private static partial Regex Estimate();

    private void AssertIsPlot(string name) => Assert.Equal("PNG"u8, File.ReadAllBytes(_files[name]).AsSpan(1, 3));
}
