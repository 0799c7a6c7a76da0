using System.Net;
using System.Text.RegularExpressions;

namespace RateHpc.Cli.Tests;

/// <summary>Every kind of report, as headless Chromium lays it out on a wide and on a narrow screen.</summary>
public sealed partial class BrowserTests : IDisposable
{
    private const int SmallestLegibleText = 9;

    private const string Offline =
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    [Trait("Category", "Statistics")]
    public void EveryReportDrawsItsChartsAndFitsTheScreen()
    {
        string chromium = Programs.Chromium;
        foreach (string kind in ResultKinds.Names)
        {
            string[] paths = kind.StartsWith("paths", StringComparison.Ordinal) ? ["-o", _files["paths.arrow"]] : [];
            Run(ResultKinds.Line(kind, _files), [.. paths, "--report", _files[kind + ".html"]]).Succeeded();
        }
        Run("bench --threads 1 --vector-bits 128 --report", _files["bench.html"]).Succeeded();
        string[] names = [.. ResultKinds.Names, "bench"];
        var pages = Inspect(chromium, names);
        Assert.Equal(2 * names.Length, pages.Count);
        Assert.Empty(pages.SelectMany(page => FaultsOf(page).Select(fault => $"{page["name"]} at {page["width"]}: {fault}")));
    }

    private static IEnumerable<string> FaultsOf(JsonNode page)
    {
        if ((double)page["overflow"] > 0)
            yield return "the page is wider than the screen";
        foreach (string label in page["wrapped"].Texts())
            yield return $"'{label}' is wrapped";
        if (page["charts"].AsArray().Count == 0)
            yield return "it has no chart";
        foreach (var (number, chart) in page["charts"].AsArray().Index())
        {
            if ((int)chart["marks"] == 0 || (int)chart["texts"] == 0)
                yield return $"chart {number} is empty";
            else if ((double)chart["smallestText"] < SmallestLegibleText)
                yield return $"chart {number} has text of {chart["smallestText"]} pixels";
            foreach (string text in chart["cut"].Texts())
                yield return $"chart {number} cuts off '{text}'";
        }
    }

    [GeneratedRegex("""<pre id="found">(.+?)</pre>""")]
    private static partial Regex Found();

    /// <summary>Chromium does not start as root with its sandbox.</summary>
    private JsonArray Inspect(string chromium, string[] names)
    {
        File.Copy(Repo.At("tests/RateHpc.Cli.Tests/Views/inspect-reports.html"), _files["inspect.html"]);
        string flags = $"{Offline} {(Environment.IsPrivilegedProcess ? "--no-sandbox" : "")} --allow-file-access-from-files";
        string page = $"\"file://$PWD/inspect.html#{string.Join(',', names)}\"";
        string document = Bash($"{chromium} {flags} --user-data-dir=\"$PWD/profile\" --dump-dom {page}", _files.Folder).Succeeded().Out;
        return JsonNode.Parse(WebUtility.HtmlDecode(Found().Match(document).Groups[1].Value)).AsArray();
    }
}
