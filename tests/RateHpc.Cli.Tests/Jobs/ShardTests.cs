namespace RateHpc.Cli.Tests;

public sealed class ShardTests : IDisposable
{
    private const string Option =
        "--instrument bond-option:type=call,expiry=1,maturity=4,strike=1,coupon=0.03 --instrument zcb:maturity=2,notional=-3";
    private readonly Scratch _files = new();

    public static MatrixTheoryData<string, int> Jobs =>
        new(
            [
                $"price {HullWhiteModel} {Option} --paths 10002 --sampler pseudo --variance antithetic,control",
                $"price {CirModel} {Option} --paths 5000 --sampler sobol --replicates 5 --variance control",
                $"risk {HullWhiteModel} {Option} --instrument bermudan:type=payer,expiry=1,maturity=3,frequency=1,strike=0.03 --paths 600",
                $"risk {CirModel} {Option}",
                "exposure --quotes sample --model hull-white:kappa=0.1,sigma=0.01 --instrument cap:index=euribor-6m,maturity=1Y,strike=atm "
                    + "--paths 1500 --hazard 0.02 --mpor 0.1",
                $"simulate {CirModel} --horizon 1 --steps 4 --paths 1001 --tenors 2",
                "calibrate SERIES --window 20",
                "backtest SERIES --window 25 --horizon 1,5 --paths 100",
                "backtest SERIES --window 25 --horizon 1,5 --paths 100 --model trend,cir",
                "backtest SERIES --window 25 --horizon 3 --paths 102 --model trend --sampler pseudo --variance antithetic",
            ],
            [1, 3, 16]
        );

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Jobs))]
    public void ShardsAtAnyWidthMergeToTheSameBits(string job, int count)
    {
        job = job.Replace("SERIES", _files.Write("rates.csv", SmallSeries()), StringComparison.Ordinal);
        string[] parts = [.. Enumerable.Range(0, count).Select(index => _files[$"{index}.{(index % 2 == 0 ? "parquet" : "arrow")}"])];
        for (int index = 0; index < count; index++)
            Run(
                    $"{job} --shard {index}/{count} --vector-bits {VectorWidth.Available[index % VectorWidth.Available.Length]} -o",
                    parts[index]
                )
                .Succeeded();
        var (whole, merged) = (
            Json(job, "-o", _files["whole.parquet"]),
            Json("merge", [.. parts.Reverse(), "-o", _files["merged.parquet"]])
        );
        Assert.Equal(Rows(_files["whole.parquet"]), Rows(_files["merged.parquet"]));
        Assert.Equal(whole["summary"].ToJsonString(), merged["summary"].ToJsonString());
    }

    [Fact]
    public void MissingRepeatedAndMismatchedShardsAreNamed()
    {
        string Shard(string name, string flags)
        {
            Run($"price {CirModel} --instrument zcb:maturity=1 --steps 2 --paths 999 {flags} -o", _files[name + ".arrow"]).Succeeded();
            return _files[name + ".arrow"];
        }
        string first = Shard("a", "--shard 0/3"),
            second = Shard("b", "--shard 1/3");
        Run("merge", first).Refused("missing", "1/3, 2/3");
        Run("merge", first, second, Shard("again", "--shard 1/3")).Refused("repeated", "b.arrow", "again.arrow");
        Run("merge", first, second, Shard("seed", "--shard 2/3 --seed 2")).Refused("seed.arrow", "seed is 2");
        Run("merge", first, second, Shard("four", "--shard 2/4")).Refused("four.arrow", "2/4");
        Run("merge", Shard("whole", "")).Refused("not a shard");
        Run("merge", first, second, Shard("c", "--shard 2/3"), "-o", first).Refused("overwrite");

        foreach (int index in new[] { 0, 1 })
            Run(
                    $"calibrate --window 20 --shard {index}/2",
                    _files.Write("rates.csv", SmallSeries().Replace("3.037", $"3.03{index}", StringComparison.Ordinal)),
                    "-o",
                    _files[$"fit{index}.arrow"]
                )
                .Succeeded();
        Run("merge", _files["fit0.arrow"], _files["fit1.arrow"]).Refused("input files differ");
    }
}
