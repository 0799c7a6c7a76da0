namespace RateHpc.Tests;

/// <summary>The references are those of tests/reference/exotics.json under this model.</summary>
[Trait("Category", "Statistics")]
public class ExerciseCoverageTests(ITestOutputHelper output)
{
    private const int Seeds = 300;

    private static readonly Dictionary<string, (Instrument Instrument, long Paths)> Cases = new()
    {
        ["bermudan-hull-white-2"] = (Instrument.Bermudan(SwaptionType.Payer, 1, 10, 1, 0.03), 2048),
        ["callable-bond-hull-white-1"] = (Instrument.CallableBond(10, 0.035, 1, expiry: 2), 2048),
        ["tarn-hull-white-1"] = (Instrument.Tarn(10, 1, 0.09, 2, 0.15), 8192),
    };

    public static TheoryData<string> Ids => [.. Cases.Keys];

    /// <summary>Each seed trains its own rule.</summary>
    [Theory]
    [MemberData(nameof(Ids))]
    public void TheIntervalCoversTheReference(string id)
    {
        var model = new HullWhite(Curve.Flat(0.03), 0.1, 0.01);
        double value = Reference.Case("exotics", id).Number("value");
        var (instrument, paths) = Cases[id];
        int covered = Enumerable
            .Range(1, Seeds)
            .Select(seed => Pricer.Price(model, instrument, new() { Seed = (ulong)seed, Paths = paths, Threads = 1 }))
            .Count(price => price.Lower <= value && value <= price.Upper);
        output.WriteLine($"{id}: {covered} of {Seeds}");
        Assert.InRange(covered, 0.93 * Seeds, Seeds - 1);
    }
}
