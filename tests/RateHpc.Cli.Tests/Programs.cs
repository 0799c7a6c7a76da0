namespace RateHpc.Cli.Tests;

/// <summary>Other people's programs that some tests need. A test skips, with the reason, where one is absent.</summary>
internal static class Programs
{
    private static readonly Lazy<string> WithPandas = new(() => First(["python3", "/usr/bin/python3"], "-c 'import pandas, matplotlib'"));
    private static readonly Lazy<string> Browser = new(() => First(["chromium", "chromium-browser", "google-chrome"], "--version"));
    private static readonly Lazy<string> OfR = new(() => First(["Rscript"], "--version"));

    /// <summary>The system's, if the first on the path lacks the packages.</summary>
    public static string Python => Needed(WithPandas.Value, "Python with pandas and matplotlib");

    public static string Chromium => Needed(Browser.Value, "Chromium");

    public static string Rscript => Needed(OfR.Value, "R");

    private static string First(string[] programs, string trial) =>
        programs.Select(program => Bash($"{program} {trial} > /dev/null && command -v {program}", Path.GetTempPath()))
            .FirstOrDefault(ran => ran.Status == 0)
            ?.Out.Trim();

    private static string Needed(string path, string name)
    {
        Assert.SkipWhen(path is null, $"Needs {name}.");
        return path;
    }
}
