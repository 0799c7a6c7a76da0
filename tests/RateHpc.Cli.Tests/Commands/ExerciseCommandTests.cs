namespace RateHpc.Cli.Tests;

public sealed class ExerciseCommandTests : IDisposable
{
    private const string Bermudan = "--instrument bermudan:type=payer,expiry=1,maturity=4,frequency=1,strike=0.03";
    private const string Book = $"price {HullWhiteModel} --instrument zcb:maturity=2,notional=-3 {Bermudan} --paths 1100 --sampler pseudo";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void TheSummaryHoldsTheLibrarysBoundsAndProbabilities()
    {
        Instrument[] book = [Instrument.ZeroBond(2), Instrument.Bermudan(SwaptionType.Payer, 1, 4, 1, 0.03)];
        var options = new SimulationOptions { Paths = 1100, Sampler = Sampler.Pseudo, Training = 2 };
        var expected = Pricer.PriceAll(new HullWhite(Curve.Flat(0.03), 0.1, 0.01), book, options)[1].Exercise;
        var result = Json($"{Book} --training 2");
        var exercise = Assert.Single(result["summary"]["exercise"].AsArray());
        Assert.Equal(
            [1, expected.LowerBound, expected.UpperBound, expected.DualityGap, expected.GapStandardError.Value],
            "row lower_bound upper_bound duality_gap duality_gap_se".Split(' ').Select(key => (double)exercise[key])
        );
        Assert.Equal(
            expected.Dates.Select(date => (date.Time, date.Probability, date.StandardError.Value)),
            exercise["dates"].AsArray().Select(date => ((double)date["time"], (double)date["probability"], (double)date["std_error"]))
        );
        Assert.Equal([null, expected.DualityGap], result["rows"].AsArray().Select(row => (double?)row["duality_gap"]));
        Assert.Equal(2, (int)result["run"]["training"]);
    }

    [Fact]
    public void TheTextAndTheReportShowBothBoundsAndEachDate()
    {
        string book = _files.Write("book.csv", "name,instrument,maturity,coupon,expiry\n<b>note</b>,callable-bond,4,0.035,2\n");
        string printed = Run($"price {HullWhiteModel} --paths 512 --portfolio {book} --report", _files["page.html"]).Succeeded().Out;
        Assert.Matches(@"lower_bound +upper_bound +duality_gap_bp\n<b>note</b> +1\.002\d+ +1\.002\d+ ", printed);
        Assert.Matches(@"time +probability +probability_se\n +2 +\d\d\.\d\d% .*\n +3 +\d+\.\d\d% ", printed);
        string page = File.ReadAllText(_files["page.html"]);
        Assert.Matches(@"(?s)Probability of exercise by date: &lt;b&gt;note.*<svg.*upper_bound.*<td>1\.002", page);
        Assert.DoesNotContain("<b>note", page, StringComparison.Ordinal);
    }

    [Fact]
    public void AGapWiderThanTheToleranceExitsWith3()
    {
        var ran = Run($"price {HullWhiteModel} {Bermudan} --tolerance 1e-13 --max-paths 2048 --json");
        Assert.Equal(3, ran.Status);
        Assert.Contains("The duality gap alone is wider", ran.Error, StringComparison.Ordinal);
        Assert.False((bool)JsonNode.Parse(ran.Out)["summary"]["tolerance_met"]);
    }

    /// <summary>Another build or a broken machine could train another rule from the same flags.</summary>
    [Fact]
    public void ShardsMergeToTheSameBitsUnlessTheirRulesDiffer()
    {
        string[] parts = [_files["0.arrow"], _files["1.arrow"]];
        Run($"{Book} --shard 0/2 -o", parts[0]).Succeeded();
        Run($"{Book} --shard 1/2 --threads 1 -o", parts[1]).Succeeded();
        var whole = Json(Book);
        var merged = Json("merge", parts);
        Assert.Equal($"{whole["rows"]}{whole["summary"]}", $"{merged["rows"]}{merged["summary"]}");

        var shard = ResultFile.Open(parts[1]);
        var metadata = new Dictionary<string, string>(shard.Metadata);
        metadata[ResultWriter.RunKey] = metadata[ResultWriter.RunKey].Replace((string)whole["run"]["exercise_rules"], "0123", StringComparison.Ordinal);
        ResultWriter.WriteFile(_files["other.arrow"], default, shard.Batches(), () => metadata);
        Run("merge", parts[0], _files["other.arrow"]).Refused("other.arrow", "exercise_rules");
    }

    [Fact]
    public void AJobTakesTheLevelOfTraining()
    {
        const string Job = """
            [[task]]
            command = "price"
            model = "gbm:s0=36,rate=0.06,sigma=0.2"
            instrument = "american:type=put,expiry=1,frequency=2,strike=40"
            paths = 64
            training = 2
            output = "put.arrow"
            """;
        Run("run", _files.Write("job.toml", Job)).Succeeded();
        Assert.Equal(2, (int)ResultFile.Open(_files["put.arrow"]).Run["training"]);
    }
}
