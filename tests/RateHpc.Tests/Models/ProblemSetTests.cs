using MathNet.Numerics.Statistics;

namespace RateHpc.Tests;

public class ProblemSetTests
{
    private const string File = "problem-set-2024";

    public static TheoryData<string> Cases(string kind) => Reference.Ids(File, kind);

    [Theory]
    [MemberData(nameof(Cases), "settlingTime")]
    public void SettlingTimes(string id)
    {
        var one = Reference.Case(File, id);
        foreach (var (row, kappa) in one["kappaByRow"].Numbers().Index())
        {
            foreach (var (sigma, value) in one["sigmaByColumn"].Numbers().Zip(one["value"][row].Numbers()))
                Check.Near(
                    value,
                    Settling.Time(new Vasicek(0.04, kappa, 0.05, sigma), 0.975, 1e-4),
                    one.Number("tolerance")
                );
        }
    }

    [Theory]
    [MemberData(nameof(Cases), "law")]
    public void Laws(string id)
    {
        var one = Reference.Case(File, id);
        var law = Reference.ShortRate(id, one["parameters"]).Formulas.LawAt((double?)one["horizon"] ?? double.PositiveInfinity);
        foreach (
            var (key, ours) in new[]
            {
                ("mean", law.Mean),
                ("sd", law.Deviation),
                ("lower95", law.Quantile(0.025)),
                ("upper95", law.Quantile(0.975)),
            }
        )
            Check.Near(one["value"].Number(key), ours, one.Number("tolerance"), key);
    }

    [Theory]
    [MemberData(nameof(Cases), "step")]
    public void SingleSteps(string id)
    {
        var one = Reference.Case(File, id);
        foreach (var (scheme, value) in one["value"].AsObject())
        {
            var paths = new GivenPaths(
                Reference.ShortRate(id, one["parameters"]),
                Enum.Parse<Scheme>(scheme, true),
                one.Number("step"),
                1
            );
            Check.Near(
                (double)value,
                paths.Run(1, (_, _, factor) => factor == 0 ? one.Number("normal") : 0)[0].Rate,
                one.Number("tolerance"),
                scheme
            );
        }
    }

    /// <summary>A first-order step misses about rate²·h·T/2 of the drift's growth, which at 512 steps is far inside the error bar.</summary>
    [Theory]
    [InlineData(Scheme.Exact)]
    [InlineData(Scheme.Euler)]
    [InlineData(Scheme.Milstein)]
    public void BlackScholes(Scheme scheme)
    {
        var one = Reference.Case(File, "blackScholes-call");
        var estimate = Pricer.Price(
            new Gbm(100, 0.05, 0.2),
            Instrument.European(OptionType.Call, 2, 95),
            new() { Scheme = scheme, Steps = scheme == Scheme.Exact ? 1 : 512 }
        );
        Check.Near(one.Number("value"), estimate.Exact, one.Number("tolerance"));
        Check.Priced(one.Number("value"), estimate);
    }

    [Theory]
    [MemberData(nameof(Cases), "histogramSse")]
    public void HistogramErrors(string id)
    {
        var one = Reference.Case(File, id);
        var rows = Enumerable
            .Range(0, 200)
            .Select(seed =>
                DistributionStudy.Of(
                    Reference.ShortRate(id, one["parameters"]),
                    new()
                    {
                        Steps = 1,
                        Paths = 2000,
                        Seed = (ulong)seed,
                    },
                    3,
                    100,
                    0.95,
                    Zoo.Alone
                )
            )
            .ToList();
        Check.Near(
            one.Number("value"),
            rows.Select(row => row.Histogram.SquaredError).Mean(),
            Check.Sigmas * double.Hypot(one.Number("standardError"), one.Number("sdOfOneRun") / Math.Sqrt(200))
        );
        Check.Near(0.5, rows.Average(row => row.KsPValue), Check.Sigmas / Math.Sqrt(12 * 200), "p-values are uniform");
    }
}
