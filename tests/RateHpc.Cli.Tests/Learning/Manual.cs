using System.Text.RegularExpressions;

namespace RateHpc.Cli.Tests;

/// <summary>What an example needs beside the tool.</summary>
public enum Need
{
    Nothing,
    Euribor,
    Python,
    Slurm,
}

/// <summary>A bash block of the manual, and the lines of its output that the page shows.</summary>
internal sealed record Example(string Script, string[] Shown)
{
    public Need Need =>
        Script.Contains("euribor.csv", StringComparison.Ordinal) ? Need.Euribor
        : Script.Contains("python3", StringComparison.Ordinal) ? Need.Python
        : Script.Contains("ratehpc submit", StringComparison.Ordinal) ? Need.Slurm
        : Need.Nothing;
}

/// <summary>The pages of the manual, and their blocks of code.</summary>
internal static partial class Manual
{
    public static readonly string[] Pages =
    [
        "README.md",
        "CONTRIBUTING.md",
        "CHANGELOG.md",
        .. Directory.GetFiles(Repo.At("docs"), "*.md", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Repo.Root, path).Replace('\\', '/')),
    ];

    public static string Text(string page) => File.ReadAllText(Repo.At(page));

    public static IEnumerable<string> Blocks(string page, string language) =>
        Fences().Matches(Text(page)).Where(match => match.Groups[1].Value == language).Select(match => match.Groups[2].Value);

    /// <summary>A text block shows the output of the bash block above it, with "..." for what it leaves out.</summary>
    public static List<Example> Examples(string page)
    {
        var examples = new List<Example>();
        foreach (Match block in Fences().Matches(Text(page)))
        {
            if (block.Groups[1].Value == "bash")
                examples.Add(new(block.Groups[2].Value, []));
            if (block.Groups[1].Value == "text")
                examples[^1] = examples[^1] with { Shown = [.. block.Groups[2].Value.Split('\n').Except(["...", ""])] };
        }
        return examples;
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fences();
}
