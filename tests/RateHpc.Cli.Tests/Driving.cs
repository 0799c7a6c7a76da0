using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace RateHpc.Cli.Tests;

internal sealed record Ran(int Status, string Out, string Error)
{
    public Ran Succeeded()
    {
        Assert.True(Status == 0, $"Exit {Status}: {Error}");
        return this;
    }

    /// <summary>Exit 2, with one message that holds these words.</summary>
    public void Refused(params string[] words)
    {
        Assert.True(Status == 2, $"Exit {Status}: {Error}");
        Assert.Single(Error.Split('\n'), line => line.StartsWith("ratehpc: ", StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        foreach (string word in words)
            Assert.Contains(word, Error, StringComparison.Ordinal);
    }
}

/// <summary>Runs the tool, in this process or as its own. A line is split at spaces; the further words are passed whole.</summary>
internal static class Driving
{
    public const string CirModel = "--model cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.06",
        HullWhiteModel = "--model hull-white:kappa=0.1,sigma=0.01 --curve flat:rate=0.03";

    private static readonly Lock Linking = new();

    /// <summary>As the tool does when it starts.</summary>
    [ModuleInitializer]
    public static void UseTheInvariantCulture() => CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

    public static Ran Run(string line, params string[] more)
    {
        var (status, output, error) = ToolRun.Of([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more]);
        return new(status, output, error);
    }

    public static JsonNode Json(string line, params string[] more) => JsonNode.Parse(Run(line, [.. more, "--json"]).Succeeded().Out);

    /// <summary>A result file's rows as JSON text, in which doubles keep every bit.</summary>
    public static string Rows(string path) => JsonView.Rows(ResultFile.Open(path).Batches()).ToJsonString();

    /// <summary>Starts a bash script in which the command ratehpc exists.</summary>
    public static Process Start(string script, string folder)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        string bin = Path.Combine(AppContext.BaseDirectory, "bin"),
            tool = Path.Combine(bin, "ratehpc");
        lock (Linking)
        {
            if (!File.Exists(tool))
                File.CreateSymbolicLink(Path.Combine(Directory.CreateDirectory(bin).FullName, "ratehpc"), "../RateHpc.Cli");
        }
        var start = ToolRun.Redirected("bash", ["-euo", "pipefail", "-c", script]);
        start.WorkingDirectory = folder;
        start.Environment["PATH"] = $"{Path.GetDirectoryName(ToolRun.Installed) ?? bin}:{start.Environment["PATH"]}";
        return Process.Start(start);
    }

    public static Ran Finish(Process process)
    {
        var (status, output, error) = ToolRun.Finish(process);
        return new(status, output, error);
    }

    public static Ran Bash(string script, string folder) => Finish(Start(script, folder));

    /// <summary>A copy of the data folder, so that jobs write beside it and not into the checkout.</summary>
    public static void CopyData(Scratch scratch)
    {
        foreach (
            string file in Directory
                .GetFiles(Repo.At("data"), "*", SearchOption.AllDirectories)
                .Where(file => !file.Contains("jobs", StringComparison.Ordinal) || file.EndsWith(".toml", StringComparison.Ordinal))
        )
        {
            string copy = scratch[Path.GetRelativePath(Repo.Root, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    /// <summary>Forty made-up business days.</summary>
    public static string SmallSeries(string name = "rate") =>
        $"date,{name}\n"
        + string.Concat(
            Enumerable
                .Range(0, 56)
                .Select(day => new DateOnly(2024, 1, 1).AddDays(day))
                .Where(date => date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
                .Select((date, i) => $"{date:O},{3 + i * i * 37 % 101 / 1000m}\n")
        );
}
