namespace RateHpc.Cli.Tests;

public sealed class ExplainTests : IDisposable
{
    private const string Text =
        "Yields <b>in percent</b>\nTag;3M;GOV2D;Note\nTitel;;2 year bond;\n01.02.2024;3,1;3,5;a\n08.02.2024;3,2;3,6;b\nTotal;6,3;7,1;\nSource: made up\n";
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void EachDecisionComesWithItsEvidenceInTextJsonTheReportAndTheLibrary()
    {
        string path = _files.Write("rates.csv", Text);
        string[] expected =
        [
            "separator: ';'",
            "date order: dmy (dates with points are day first)",
            "dates: column 1",
            "date format: '08.02.2024' is 2024-02-08",
            "line 1: title",
            "line 2: names of the columns (it also heads the dates)",
            "line 3: further headers",
            "lines 4-5: observations",
            "line 6: not used (numbers, with 'Total'",
            "line 7: not used",
            "'Note': not used (no numbers)",
            "'GOV2D' 2 (in its title '2 year bond')",
            "units of '3M': percent (stated in 'Yields <b>in percent</b>')",
            "spacing of '3M': 1/52 of a year (the median distance is 7 days)",
            "series 'GOV2D': not used",
        ];
        string printed = Run("import --explain --series 3M", path, "--report", _files["page.html"]).Succeeded().Out;
        string library = string.Join('\n', RateFile.Explain(path, new() { Series = "3M" }));
        var decisions = Json("import --explain --series 3M", path)["summary"]["explanation"].AsArray();
        string json = string.Join('\n', decisions.Select(one => $"{one["subject"]}: {one["decision"]} ({one["evidence"]})"));
        foreach (string view in new[] { printed, library, json })
            Assert.All(expected, line => Assert.Contains(line, view, StringComparison.Ordinal));
        Assert.Contains("stated in &#39;Yields &lt;b&gt;", File.ReadAllText(_files["page.html"]), StringComparison.Ordinal);
        Assert.Null(Json("import", path)["summary"]["explanation"]);
    }

    [Fact]
    public void ARefusalComesAfterWhatWasDecidedUpToIt()
    {
        string path = _files.Write("rates.csv", Text.Replace("3,2", "3,2O"));
        Run("import --explain", path).Refused("line 2: names of the columns", "line 5: '3,2O'");
        Assert.Contains("refused: ", RateFile.Explain(path)[^1], StringComparison.Ordinal);
    }
}
