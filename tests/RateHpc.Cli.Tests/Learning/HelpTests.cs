namespace RateHpc.Cli.Tests;

/// <summary>What a newcomer meets before any result: help, and the answer to a slip.</summary>
public sealed class HelpTests
{
    private const string Market = "--quotes sample --instrument";

    public static TheoryData<string> Commands => [.. CommandList.Names];

    [Theory]
    [InlineData("rsik", "risk")]
    [InlineData("bias", "study bias")]
    [InlineData("martingale", "study martingale")]
    [InlineData("study bais", "study bias")]
    [InlineData("price --modle g2", "--model")]
    [InlineData("price --tol 1e-5", "--tolerance")]
    [InlineData("forecast sample --model cri", "cir")]
    [InlineData("price --instrument zcb:maturity=1 --model hull", "hull-white")]
    [InlineData("price --instrument zcb:maturity=1 --model vasicek:kapa=1", "kappa")]
    [InlineData("price --instrument zcb:mat=1", "maturity")]
    [InlineData("price --instrument bermuda", "bermudan")]
    [InlineData($"value {Market} swap:index=estr,type=payr,maturity=2Y,strike=0.02", "payer")]
    [InlineData($"value {Market} swap:index=euribor6,type=payer,maturity=2Y,strike=0.02", "euribor-6m")]
    [InlineData($"value {Market} swap:indx=estr,type=payer,maturity=2Y,strike=0.02", "index")]
    [InlineData($"value {Market} bond:maturity=2Y,coupon=0.02,daycount=imca", "icma")]
    public void ASlipGetsTheNearestName(string line, string meant) => Run(line).Refused($"Did you mean {meant}?");

    [Theory]
    [InlineData("simulate --model trend --horizon 1", "for forecast and backtest")]
    [InlineData("info bermudan", "'ratehpc info' alone")]
    [InlineData($"value {Market} bermudan:type=payer,start=1Y,maturity=5Y,strike=0.03", "With the key index it is a dated trade")]
    [InlineData($"price --vols sample --model hull-white:kappa=0.03 {Market} zcb:maturity=1", "--kappa holds")]
    [InlineData($"price --vols sample --model cir {Market} zcb:maturity=1", "With --vols: --model must be one of hull-white, g2")]
    public void ALikelyMisunderstandingIsNamed(string line, string remedy) => Run(line).Refused(remedy);

    [Theory]
    [InlineData("frobnicate")]
    [InlineData("price --zz 1")]
    public void NothingIsSuggestedForAWordThatIsLikeNoName(string line) =>
        Assert.DoesNotContain("Did you mean", Run(line).Error, StringComparison.Ordinal);

    [Fact]
    public void TheOverviewListsEachCommandOnceUnderItsTask()
    {
        string[] groups = Run("--help").Succeeded().Out.Split("\n\n");
        Assert.All(CommandList.Names, name => Assert.Single(groups, group => group.Contains($"\n  {name}  ", StringComparison.Ordinal)));
        Assert.Single(groups, group => group.StartsWith("Price trades", StringComparison.Ordinal) && group.Contains("\n  risk ", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void HelpHasEveryFlagThatApplies(string name)
    {
        string help = Run($"help {name}").Succeeded().Out;
        var command = CommandList.Find(name);
        Assert.Equal(Run($"{name} --help").Out, help);
        Assert.All(command.Flags.Without("shard"), flag => Assert.Matches($"--{flag.Name}[ ,\n]", help));
        Assert.Equal(command.Splitting is not null, help.Contains("--shard I/N", StringComparison.Ordinal));
    }

    [Fact]
    public void ANewcomersFlagsComeBeforeAnExperts()
    {
        string help = Run("price --help").Out;
        string[] flags = ["--instrument", "--vols FILE", "--tolerance", "--report", "--fixings FILE", "--scheme", "--threads", "--curve-sheet"];
        Assert.Equal(flags, flags.OrderBy(flag => help.IndexOf("  " + flag, StringComparison.Ordinal)));
    }
}
