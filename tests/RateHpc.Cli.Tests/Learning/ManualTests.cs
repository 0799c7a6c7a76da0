using System.Text.RegularExpressions;
using static RateHpc.Cli.Tests.Manual;

namespace RateHpc.Cli.Tests;

/// <summary>The manual's commands are run, and its output, code, flags and links are true.</summary>
public sealed partial class ManualTests : IDisposable
{
    private const string Papers = "docs/papers.md";

    private readonly Scratch _files = new();

    public static TheoryData<string, Need> Examples =>
        [.. Pages.SelectMany(page => Manual.Examples(page).Select(example => (page, example.Need))).Distinct().Except([(Papers, Need.Nothing)])];

    public static TheoryData<string> Commands => [.. CommandList.Names];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    [Trait("Category", "Statistics")]
    public void TheCommandsOfAPageRunAndPrintWhatItShows(string page, Need need)
    {
        bool isForNewcomers = page is "README.md" or "docs/getting-started.md" || page.StartsWith("docs/guides/", StringComparison.Ordinal);
        if (!isForNewcomers)
            CopyData(_files);
        if (need == Need.Euribor)
            File.Copy(Repo.Shared("data/euribor/euribor-daily.csv"), _files["euribor.csv"]);
        foreach (string job in Blocks(page, "toml"))
            _files.Write("job.toml", job);
        foreach (var example in Manual.Examples(page).Where(example => example.Need == need))
        {
            var ran = need switch
            {
                Need.Slurm => Cluster.Run(_files, $"{example.Script}drain\nratehpc info paths.parquet"),
                Need.Python => Bash($"python3() {{ {Programs.Python} \"$@\"; }}\n{example.Script}", _files.Folder).Succeeded(),
                _ => Bash(example.Script, _files.Folder).Succeeded(),
            };
            Assert.NotEmpty(ran.Out);
            Assert.Empty(example.Shown.Except($"{ran.Out}\n{ran.Error}".Split('\n').Select(line => line.TrimEnd())));
        }
    }

    [Fact]
    public void NoCallOfTheToolStandsInABlockThatIsNotRun() =>
        Assert.All(Pages.SelectMany(page => Blocks(page, "sh").Concat(Blocks(page, ""))), block => Assert.DoesNotMatch("(?m)^ratehpc ", block));

    /// <summary>Such a command may stand for many, with FILE or NAME, so it is read and not run.</summary>
    [Fact]
    public void ACommandInASentenceHasOnlyItsOwnFlags()
    {
        string[] lines = [.. Pages.SelectMany(page => InlineCommands().Matches(Text(page))).Select(match => match.Groups[1].Value)];
        Assert.NotEmpty(lines);
        Assert.All(lines, line => CommandLine.Parse(line.Replace("COMMAND", "price", StringComparison.Ordinal).Split(' '), new(TextWriter.Null, TextWriter.Null)));
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void ThePapersJobsWriteWhatTheirPageNames()
    {
        CopyData(_files);
        string script = string.Concat(Manual.Examples(Papers).Where(example => example.Need == Need.Nothing).Select(example => example.Script));
        Assert.Contains(" 0.129918", Bash(script, _files.Folder).Succeeded().Out, StringComparison.Ordinal);
        string[] reports = Directory.GetFiles(_files["data/jobs"], "*.html");
        var named = TaskNames().Matches(Text(Papers)).Select(match => match.Groups[1].Value);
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
        string manual = string.Concat(Pages.Select(Text));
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
    public void EveryLinkLeadsToItsFileAndHeading() =>
        Assert.All(Pages, page =>
            Assert.All(Links().Matches(Text(page)), link =>
            {
                string target = link.Groups[1].Value == "" ? Repo.At(page) : Path.Combine(Path.GetDirectoryName(Repo.At(page)), link.Groups[1].Value);
                Assert.True(Path.Exists(target), $"{page}: {link}");
                Assert.True(!link.Groups[2].Success || AnchorsOf(target).Contains(link.Groups[2].Value), $"{page}: {link}");
            })
        );

    [Fact]
    public void TheCodeInTheManualIsTheSamples()
    {
        var samples = Directory
            .GetDirectories(Repo.At("samples"))
            .Select(folder => File.ReadAllText(Path.Combine(folder, "Program.cs")))
            .ToHashSet();
        Assert.Equal(samples, Pages.SelectMany(page => Blocks(page, "csharp")).ToHashSet());
        Assert.Equal([Text("samples/exposure.py")], Pages.SelectMany(page => Blocks(page, "python")));
        Assert.Equal([Text("samples/scenarios.R")], Pages.SelectMany(page => Blocks(page, "r")));
    }

    [Theory]
    [InlineData("PriceSwaption", @"^0\.0\d+ ± \S+ from \d+ paths; closed form 0\.0\d+")]
    [InlineData("FitAndForecast", @"^Ok: kappa \S+, theta 0\.0(29|30)\d\nKappaInterval .*\n(day \d: 0\.0\d+, 90% .*\n){5}That band held 0\.\d\d of 246 ")]
    [InlineData("OwnPayoff", @"^0\.3\d+ ± ")]
    [InlineData("PathPayoff", @"^0\.0027[45]\d+ ± ")]
    public void TheSamplesRun(string name, string pattern) =>
        Assert.Matches(pattern, Bash($"LC_ALL=C.UTF-8 ./{name}", AppContext.BaseDirectory).Succeeded().Out);

    private static IEnumerable<string> AnchorsOf(string path) =>
        File.ReadLines(path)
            .Where(line => line.StartsWith('#'))
            .Select(line => string.Concat(line.TrimStart('#').Trim().ToLowerInvariant().Replace(' ', '-').Where(mark => char.IsLetterOrDigit(mark) || mark == '-')));

    [GeneratedRegex("`ratehpc ([^`]+)`")]
    private static partial Regex InlineCommands();

    [GeneratedRegex(@"`((?:andersen|problem|cziraky|krivko|carverhill)-[\w.-]+)`")]
    private static partial Regex TaskNames();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Links();
}
