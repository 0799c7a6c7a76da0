using System.Text.RegularExpressions;

namespace RateHpc.Cli.Tests;

/// <summary>A bash block of the manual is run. An sh block needs a download, a cluster or a build, and .ci/run covers those it can.</summary>
public sealed partial class ManualTests : IDisposable
{
    private const string Validation = "docs/validation.md";

    private static readonly string[] Pages =
    [
        "README.md",
        "CONTRIBUTING.md",
        "CHANGELOG.md",
        .. Directory.GetFiles(Repo.At("docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path)),
    ];
    private readonly Scratch _files = new();

    public static TheoryData<string> PagesWithCommands => [.. Pages.Except([Validation]).Where(page => Blocks(page, "bash").Any())];

    public static TheoryData<string> Commands => [.. CommandList.Names];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    [Trait("Category", "Statistics")]
    public void TheCommandsOfAPageRun(string page)
    {
        CopyData(_files);
        var ran = Bash(string.Concat(Blocks(page, "bash")), _files.Folder).Succeeded();
        Assert.NotEmpty(ran.Out);

        // These pages show their output, with "..." for what they leave out.
        bool showsOutput = page is "docs/markets.md" or "docs/products.md" or "docs/risk.md" or "docs/exposure.md";
        var shown = showsOutput ? Blocks(page, "text").SelectMany(block => block.Split('\n')).Except(["..."]) : [];
        Assert.Empty(shown.Except($"{ran.Out}\n{ran.Error}".Split('\n')));
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void ThePapersJobsWriteWhatTheValidationPageNames()
    {
        CopyData(_files);
        Assert.Contains(" 0.129918", Bash(string.Concat(Blocks(Validation, "bash")), _files.Folder).Succeeded().Out, StringComparison.Ordinal);
        string[] reports = Directory.GetFiles(_files["data/jobs"], "*.html");
        var named = TaskNames().Matches(File.ReadAllText(Repo.At(Validation))).Select(match => match.Groups[1].Value);
        Assert.Equal(named.Order(), reports.Select(Path.GetFileNameWithoutExtension).Order());

        // One price makes no chart.
        Assert.Equal([_files["data/jobs/krivko-reference.html"]], reports.Where(page => !File.ReadAllText(page).Contains("<svg", StringComparison.Ordinal)));

        var references = JsonNode.Parse(File.ReadAllText(Repo.At("tests/reference/krivko-tretyakov.json")))["cases"].AsArray();
        foreach (var (table, algorithm) in new[] { (1, "1-leftBond"), (2, "2-offGrid"), (3, "3"), (5, "1-leftBond"), (6, "2-offGrid"), (7, "3") })
        {
            var expected = references.Where(one => ((string)one["id"]).StartsWith($"table7.{table}-5.{algorithm}-M", StringComparison.Ordinal));
            var rows = File.ReadLines(_files[$"data/jobs/krivko-table-7.{table}.csv"]).Skip(1).Select(line => line.Split(','));
            Assert.Equal(expected.Select(one => $"{one["timeSteps"]}"), rows.Select(row => row[1]));
            foreach (var (one, row) in expected.Zip(rows))
            {
                double error = double.Hypot(double.Parse(row[6], null), (double?)one["standardError"] ?? 0);
                Check.Near((double)one["value"], double.Parse(row[4], null), Check.Sigmas * error, (string)one["id"]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Commands))]
    [Trait("Category", "Statistics")]
    public void TheExampleInHelpWorks(string command)
    {
        string help = Run(command + " --help").Succeeded().Out;
        Assert.All(help.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        CopyData(_files);
        string shards =
            command != "merge"
                ? ""
                : $"for i in 0 1; do ratehpc simulate {CirModel} --horizon 1 --paths 600 --shard $i/2 -o part-$i.parquet; done\n";
        Assert.NotEmpty(Bash(shards + help.Split("Example:")[1], _files.Folder).Succeeded().Out);
    }

    [Fact]
    public void EveryFlagModelAndInstrumentIsInTheManual()
    {
        string manual = string.Concat(Pages.Select(page => File.ReadAllText(Repo.At(page))));
        Assert.All(
            CommandList
                .Names.SelectMany(name => CommandList.Find(name).Flags)
                .Select(flag => "--" + flag.Name)
                .Concat(ModelCatalogue.Standalone.Select(entry => entry.Name))
                .Concat(InstrumentCatalogue.Entries.Select(entry => $"`{entry.Name}`"))
                .Distinct(),
            name => Assert.True(manual.Contains(name, StringComparison.Ordinal), name)
        );
    }

    [Fact]
    public void EveryLinkLeadsSomewhere() =>
        Assert.All(Pages, page =>
            Assert.All(Links().Matches(File.ReadAllText(Repo.At(page))), link =>
                Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(Repo.At(page)), link.Groups[1].Value)), $"{page}: {link}")
            )
        );

    [Fact]
    public void TheCodeInTheManualIsTheSamples()
    {
        var samples = Directory
            .GetDirectories(Repo.At("samples"))
            .Select(folder => File.ReadAllText(Path.Combine(folder, "Program.cs")))
            .ToHashSet();
        Assert.Equal(samples, Pages.SelectMany(page => Blocks(page, "csharp")).ToHashSet());
    }

    [Theory]
    [InlineData("PriceSwaption", @"^0\.0\d+ ± \S+ from \d+ paths; closed form 0\.0\d+")]
    [InlineData("FitAndForecast", @"^Ok: kappa \S+, theta 0\.0(29|30)\d\nKappaInterval .*\n(day \d: 0\.0\d+, 90% .*\n){5}That band held 0\.\d\d of 246 ")]
    [InlineData("OwnPayoff", @"^0\.3\d+ ± ")]
    [InlineData("PathPayoff", @"^0\.0027[45]\d+ ± ")]
    public void TheSamplesRun(string name, string pattern) =>
        Assert.Matches(pattern, Bash($"LC_ALL=C.UTF-8 ./{name}", AppContext.BaseDirectory).Succeeded().Out);

    private static IEnumerable<string> Blocks(string page, string language) =>
        Fences()
            .Matches(File.ReadAllText(Repo.At(page)))
            .Where(match => match.Groups[1].Value == language)
            .Select(match => match.Groups[2].Value);

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fences();

    [GeneratedRegex(@"`((?:andersen|problem|cziraky|krivko|carverhill)-[\w.-]+)`")]
    private static partial Regex TaskNames();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex Links();
}
