namespace RateHpc.Tests;

public class ForecastNoticeTests
{
    private const int Months = 120;

    /// <summary>Fifty years of a monthly rate with 4κθ/σ² = 0.1, which spends most of its time near zero.</summary>
    private static readonly double[] NearFloor = History();

    /// <summary>A fit by likelihood has the mean θ + (r − θ)e^(−κt), with κ = −β and θ = −α/β.</summary>
    [Theory]
    [InlineData(Scheme.Milstein, true)]
    [InlineData(Scheme.Qe, false)]
    [InlineData(Scheme.Auto, false)]
    public void ASchemeThatMissesTheMeanAtTheFloorIsWarnedOf(Scheme scheme, bool misses)
    {
        var result = Forecast(FitMethod.Mle, scheme, Months);
        double beta = result.Parameters["beta"];
        double theta = -result.Parameters["alpha"] / beta;
        double mean = theta + (NearFloor[^1] - theta) * Math.Exp(beta * Months / 12);
        var last = result.Steps[^1];
        Assert.Equal(misses, Math.Abs(last.Mean - mean) > Check.Sigmas * last.StandardError);
        Assert.Equal(misses, result.Notices.Any(IsBiasWarning));
    }

    [Theory]
    [InlineData(FitMethod.Gmm, Scheme.Auto, false)]
    [InlineData(FitMethod.Gmm, Scheme.Euler, false)]
    [InlineData(FitMethod.Gmm, Scheme.Milstein, true)]
    [InlineData(FitMethod.Mle, Scheme.Euler, true)]
    public void TheSchemeOfTheFitIsNotWarnedOf(FitMethod method, Scheme scheme, bool isWarned) =>
        Assert.Equal(isWarned, Forecast(method, scheme, Months).Notices.Any(IsBiasWarning));

    private static ForecastResult Forecast(FitMethod method, Scheme scheme, int horizon) =>
        Forecaster.Run(
            NearFloor,
            new()
            {
                Window = NearFloor.Length,
                Horizon = horizon,
                TrackRecord = 0,
                Fitting = new()
                {
                    Method = method,
                    Dt = 1.0 / 12,
                    Shift = 0,
                },
                Simulation = new() { Scheme = scheme, Paths = 1 << 14 },
            }
        );

    private static double[] History()
    {
        var options = new SimulationOptions
        {
            Scheme = Scheme.Exact,
            Steps = 600,
            Paths = 1,
        };
        var set = Simulator.Paths(new Cir(0.01, 0.5, 0.008, 0.4), new() { Horizon = 50, Simulation = options });
        return [.. set.SelectMany(batch => batch.Rate.ToArray())];
    }

    private static bool IsBiasWarning(Notice notice) => notice is { Kind: NoticeKind.UnmeasuredBias, IsWarning: true };
}
